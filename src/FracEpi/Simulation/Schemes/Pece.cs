using static System.Math;

namespace FracEpi.Simulation.Schemes;

/// <summary>
/// The Adams predictor–corrector of Diethelm, Ford and Freed. Its order is 1 + g on smooth solutions.
/// </summary>
internal sealed class Pece : Scheme
{
    private readonly double[][] rectangle, trapezoid, past;
    private readonly double[] rates, reach;

    public Pece(GridSolution grid) : base(grid)
    {
        rectangle = Weights((k, g) => (g + 1) * (Pow(k + 1, g) - Pow(k, g)));
        trapezoid = Weights((k, g) => Pow(k + 2, g + 1) + Pow(k, g + 1) - (2 * Pow(k + 1, g + 1)));
        (past, rates, reach) = (Series(), new double[Size], Reach());
    }

    public override void Advance(int n, Span<double> y)
    {
        Grid.Rates(n, y, rates);
        for (int i = 0; i < Size; i++)
        {
            past[i][n] = rates[i];
            y[i] = Grid.Values[i][0] + (Kernels[i].Instant * rates[i])
                + (reach[i] * Convolve(rectangle[i], past[i].AsSpan(0, n + 1)));
        }
        Grid.Rates(n + 1, y, rates);
        for (int i = 0; i < Size; i++)
        {
            double g = Kernels[i].Power, first = Pow(n, g + 1) - ((n - g) * Pow(n + 1, g));
            double sum = (first * past[i][0]) + Convolve(trapezoid[i], past[i].AsSpan(1, n)) + rates[i];
            y[i] = Grid.Values[i][0] + (Kernels[i].Instant * rates[i]) + (reach[i] * sum);
        }
    }
}
