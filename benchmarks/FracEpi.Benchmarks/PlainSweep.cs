using System.Numerics.Tensors;
using FracEpi.Numerics;
using static System.Math;

namespace FracEpi.Benchmarks;

/// <summary>
/// The usual method, written by hand for seir-general-incidence alone: the Adams predictor–corrector on an even grid,
/// forwards for the states and backwards for the right-sided adjoints, with each update averaged with the last control.
/// Its sums are vectorised, and it leaves out R, on which nothing depends.
/// </summary>
internal sealed class PlainSweep
{
    private readonly int steps;
    private readonly double order, width, b, mu, beta, c, sigma, tau, leaveE, leaveI;
    private readonly double[] initial, control, rectangle, trapezoid, first;

    public PlainSweep(Model model, int steps)
    {
        (this.steps, order, width) = (steps, model.Order, (model.End - model.Start) / steps);
        (b, mu, beta, c, sigma, tau) =
            (model["b"], model["mu"], model["beta"], model["c"], model["sigma"], model["tau"]);
        (leaveE, leaveI) = (sigma + mu + model["delta"] + model["epsilon"], mu + model["gamma"] + model["d"]);
        (initial, control) = ([model["S"], model["E"], model["I"]], new double[steps + 1]);
        double g = order;
        rectangle = Reversed(k => (g + 1) * (Pow(k + 1, g) - Pow(k, g)));
        trapezoid = Reversed(k => Pow(k + 2, g + 1) + Pow(k, g + 1) - (2 * Pow(k + 1, g + 1)));
        first = Reversed(n => Pow(n, g + 1) - ((n - g) * Pow(n + 1, g)));

        double[] Reversed(Func<int, double> weight) => [.. Enumerable.Range(0, steps).Reverse().Select(weight)];
    }

    private delegate (double, double, double) Rates(int n, double[] y);

    public (double Cost, int Sweeps) Solve()
    {
        for (int sweeps = 1; ; sweeps++)
        {
            double[][] y = Integrate(initial, StateRates);
            double[][] adjoints = Integrate([0, 0, 0], (n, p) => AdjointRates(y[steps - n], control[steps - n], p));
            double change = 0, cost = 0;
            for (int n = 0; n <= steps; n++)
            {
                double weight = n == 0 || n == steps ? width / 2 : width;
                cost += weight * (y[n][1] + y[n][2] + (tau / 2 * control[n] * control[n]));
                double law = Clamp(y[n][0] * adjoints[steps - n][0] / tau, 0, 1);
                (change, control[n]) = (Max(change, Abs(law - control[n])), (law + control[n]) / 2);
            }
            if (change < 1e-4 || sweeps == 200) return (cost, sweeps);
        }
    }

    private (double, double, double) StateRates(int n, double[] y)
    {
        double incidence = beta * y[0] * y[2] / (1 + (c * y[2] * y[2]));
        return (b - incidence - ((mu + control[n]) * y[0]), incidence - (leaveE * y[1]),
            (sigma * y[1]) - (leaveI * y[2]));
    }

    private (double, double, double) AdjointRates(double[] y, double v, double[] p)
    {
        double damping = 1 + (c * y[2] * y[2]), byS = beta * y[2] / damping,
            byI = beta * y[0] * (2 - damping) / (damping * damping);
        return ((byS * (p[1] - p[0])) - ((mu + v) * p[0]), 1 - (leaveE * p[1]) + (sigma * p[2]),
            1 + (byI * (p[1] - p[0])) - (leaveI * p[2]));
    }

    private double[][] Integrate(double[] start, Rates rates)
    {
        double reach = Pow(width, order) / GammaFunction.Of(order + 2);
        double[][] y = new double[steps + 1][],
            past = [new double[steps + 1], new double[steps + 1], new double[steps + 1]];
        y[0] = start;
        for (int n = 0; n < steps; n++)
        {
            (past[0][n], past[1][n], past[2][n]) = rates(n, y[n]);
            double[] next = y[n + 1] = new double[3];
            for (int i = 0; i < 3; i++) next[i] = start[i] + (reach * Convolve(rectangle, past[i].AsSpan(0, n + 1)));
            (past[0][n + 1], past[1][n + 1], past[2][n + 1]) = rates(n + 1, next);
            for (int i = 0; i < 3; i++)
            {
                double between = Convolve(trapezoid, past[i].AsSpan(1, n));
                next[i] = start[i] + (reach * ((first[^(n + 1)] * past[i][0]) + between + past[i][n + 1]));
            }
        }
        return y;

        static double Convolve(double[] weights, ReadOnlySpan<double> values) =>
            TensorPrimitives.Dot(weights.AsSpan(^values.Length), values);
    }
}
