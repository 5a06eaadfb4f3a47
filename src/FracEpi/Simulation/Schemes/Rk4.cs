namespace FracEpi.Simulation.Schemes;

/// <summary>The classical Runge–Kutta scheme, of order 4, for ordinary derivatives.</summary>
internal sealed class Rk4(GridSolution grid) : Scheme(grid)
{
    private static readonly (double Node, double Weight)[] Stages =
        [(0, 1.0 / 6), (0.5, 1.0 / 3), (0.5, 1.0 / 3), (1, 1.0 / 6)];

    private readonly double[] stage = new double[grid.Values.Length], rates = new double[grid.Values.Length];

    public override void Advance(int n, Span<double> y)
    {
        foreach ((double node, double weight) in Stages)
        {
            for (int i = 0; i < Size; i++)
                stage[i] = Grid.Values[i][n] + (node * Grid.Width * Kernels[i].Memory * rates[i]);
            Grid.Rates(n + node, stage, rates);
            for (int i = 0; i < Size; i++) y[i] += weight * Grid.Width * Kernels[i].Memory * rates[i];
        }
    }
}
