using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;
using FracEpi.Simulation.Systems;

namespace FracEpi.Simulation.Schemes;

/// <summary>A fixed-step scheme's values, joined by straight lines. Its last step may reach past the end.</summary>
internal sealed class GridSolution(Dynamics dynamics, double width, int steps) : Curves
{
    private readonly double start = dynamics.Start, end = dynamics.End;

    /// <summary>For each state, its value at each grid point.</summary>
    public double[][] Values { get; } =
        [.. dynamics.Initial.Select(initial => (double[])[initial, .. new double[steps]])];

    public double Width => width;

    public override int Steps => steps;

    public Dynamics Dynamics => dynamics;

    public override double TimeOf(int step) => step == steps ? end : start + (step * width);

    /// <summary>The rates at a point, with the time given in steps from the start.</summary>
    public void Rates(double step, ReadOnlySpan<double> states, Span<double> rates)
    {
        Jump.EvaluateAt(dynamics, start + (step * width), states);
        for (int i = 0; i < rates.Length; i++) rates[i] = LaneMath.Lane(dynamics.Rates[i], 0);
    }

    public override void Fill(double time, Span<double> values, int first = 0)
    {
        double position = (time - start) / width, nearest = Math.Round(position);
        if (Math.Abs(position - nearest) < 1e-9) position = nearest;
        int step = Math.Min((int)position, steps - 1);
        for (int i = 0; i < values.Length; i++)
            values[i] = double.Lerp(Values[first + i][step], Values[first + i][step + 1], position - step);
    }

    public override Peak Extreme(int unknown, double sign = 1)
    {
        var best = new Peak(Values[unknown][0], start);
        for (int step = 1; step <= steps; step++)
        {
            double value = step < steps ? Values[unknown][step] : ValueAt(unknown, end);
            if (sign * value > sign * best.Value) best = new Peak(value, TimeOf(step));
        }
        return best;
    }
}
