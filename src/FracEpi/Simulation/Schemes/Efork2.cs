using FracEpi.Numerics;
using static System.Math;

namespace FracEpi.Simulation.Schemes;

/// <summary>
/// The two-stage explicit fractional Runge–Kutta scheme. Its order is 2 at α = 1, and only about 1 − α below that.
/// Without its memory it solves the ordinary system, sped up by h^(α−1)/Γ(α + 1).
/// </summary>
internal sealed class Efork2 : Scheme
{
    private readonly double[][] atStart, atStage, increments;
    private readonly double[] first, second, stage;
    private readonly double reach, stageTime, stageShare, firstWeight, secondWeight;
    private readonly bool hasMemory;

    public Efork2(GridSolution grid, bool withMemory) : base(grid)
    {
        double alpha = Kernels[0].Power;
        (double g1, double g2, double g3) =
            (GammaFunction.Of(alpha + 1), GammaFunction.Of((2 * alpha) + 1), GammaFunction.Of((3 * alpha) + 1));
        double stagePower = g2 * g2 / (g3 * g1);
        (reach, stageTime, stageShare) = (Pow(grid.Width, alpha), Pow(stagePower, 1 / alpha), stagePower / g1);
        secondWeight = g3 * g1 * g1 / (g2 * g2 * g2);
        firstWeight = (1 / g1) - secondWeight;

        // At order 1 the past has no part in the derivative.
        hasMemory = withMemory && alpha < 1;
        (atStart, atStage, increments) = hasMemory
            ? (MemoryWeights(0), MemoryWeights(stageTime), Series())
            : ([], [], []);
        (first, second, stage) = (new double[Size], new double[Size], new double[Size]);
    }

    public override void Advance(int n, Span<double> y)
    {
        Grid.Rates(n, y, first);
        for (int i = 0; i < Size; i++)
        {
            first[i] = (reach * first[i]) - Memory(atStart, i, n);
            stage[i] = y[i] + (stageShare * first[i]);
        }
        Grid.Rates(n + stageTime, stage, second);
        for (int i = 0; i < Size; i++)
        {
            double increment =
                (firstWeight * first[i]) + (secondWeight * ((reach * second[i]) - Memory(atStage, i, n)));
            if (hasMemory) increments[i][n] = increment;
            y[i] += increment;
        }
    }

    private double Memory(double[][] weights, int state, int n) =>
        hasMemory ? Convolve(weights[state], increments[state].AsSpan(0, n)) : 0;

    private double[][] MemoryWeights(double x) =>
        Weights((k, g) => (Pow(k + x + 1, 1 - g) - Pow(k + x, 1 - g)) / GammaFunction.Of(2 - g));
}
