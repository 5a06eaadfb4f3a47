using FracEpi.Numerics;
using static System.Math;

namespace FracEpi.Simulation.Schemes;

/// <summary>
/// Toufik and Atangana's scheme, which extrapolates the rate along a line through its last two values. Its order is 2
/// on smooth solutions under Caputo, and 1 under a non-singular kernel, whose instant term it takes a step late.
/// </summary>
internal sealed class ToufikAtangana : Scheme
{
    private readonly double[][] ofCurrent, ofPrevious, past;
    private readonly double[] rates, reach;
    private readonly int skipped;

    /// <param name="grid">Where the solution goes.</param>
    /// <param name="asReprinted">Whether to follow <see cref="SimulationMethod.DeressaDuressa"/>.</param>
    public ToufikAtangana(GridSolution grid, bool asReprinted) : base(grid)
    {
        skipped = asReprinted ? 1 : 0;
        ofCurrent = Weights((k, g) => (Pow(k + 1, g) * (k + 2 + g)) - (Pow(k, g) * (k + 2 + (2 * g))));
        ofPrevious = Weights((k, g) => Pow(k + 1, g + 1) - (Pow(k, g) * (k + 1 + g)));
        (past, rates, reach) = (Series(), new double[Size], Reach());
        for (int i = 0; asReprinted && i < Size; i++) reach[i] /= GammaFunction.Of(Kernels[i].Power);
    }

    public override void Advance(int n, Span<double> y)
    {
        Grid.Rates(n, y, rates);
        for (int i = 0; i < Size; i++)
        {
            // The series starts with f₋₁, which is taken to be f₀.
            if (n == 0) past[i][0] = rates[i];
            past[i][n + 1] = rates[i];
            double sum = Convolve(ofCurrent[i], past[i].AsSpan(1 + skipped, n + 1 - skipped))
                - Convolve(ofPrevious[i], past[i].AsSpan(skipped, n + 1 - skipped));
            y[i] = Grid.Values[i][0] + (Kernels[i].Instant * rates[i]) + (reach[i] * sum);
        }
    }
}
