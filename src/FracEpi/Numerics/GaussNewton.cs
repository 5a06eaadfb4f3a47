namespace FracEpi.Numerics;

/// <summary>A loss, with its slope and a non-negative curvature in each of the outputs that it depends on.</summary>
internal sealed record Misfit(double Value, double[] Slopes, double[] Curvatures);

/// <summary>A point at which the outputs could be computed.</summary>
internal sealed record Trial(double[] X, double[] Outputs, Misfit Misfit)
{
    public double Value => Misfit.Value;

    /// <summary>How much further the loss was expected to fall when the search stopped here.</summary>
    public double Remaining { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// Minimises a loss of many outputs over a box, by the trust-region form of Levenberg and Marquardt's method with
/// differenced derivatives. Variables should be scaled so that a change of 1 is large. Safe to share between threads.
/// </summary>
/// <param name="Outputs">Null where they cannot be computed, which the search treats as an infinite loss.</param>
/// <param name="Loss">The loss of given outputs.</param>
/// <param name="Lower">The box. A variable whose bounds are equal is held.</param>
/// <param name="Upper">The box.</param>
internal sealed record GaussNewton(
    Func<double[], double[]?> Outputs, Func<double[], Misfit> Loss, double[] Lower, double[] Upper)
{
    private const double ForwardStep = 2e-6, CentralStep = 5e-5, KinkStep = 1e-4;
    private const int MostTurns = 3;
    private const double LeastRadius = 1e-11, MostRadius = 3;

    /// <summary>The same problem with one variable held at a value.</summary>
    public GaussNewton Holding(int variable, double value)
    {
        double[] lower = [.. Lower], upper = [.. Upper];
        lower[variable] = upper[variable] = value;
        return this with { Lower = lower, Upper = upper };
    }

    /// <summary>The loss at the nearest point of the box, or null.</summary>
    public Trial? At(double[] x)
    {
        double[] inside = new double[x.Length];
        for (int j = 0; j < x.Length; j++) inside[j] = Math.Clamp(x[j], Lower[j], Upper[j]);
        return Outputs(inside) is { } outputs && Loss(outputs) is var misfit && double.IsFinite(misfit.Value)
            ? new Trial(inside, outputs, misfit)
            : null;
    }

    /// <summary>Descends until the loss is expected to fall by less than the tolerance.</summary>
    public Trial Minimise(Trial start, double tolerance, int mostIterations, bool central = false)
    {
        Trial current = start;
        double radius = 0.5, remaining = double.PositiveInfinity;
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            var model = new BoxQuadratic(
                Jacobian(current.X, current.Outputs, central), current.Misfit, current.X, Lower, Upper);
            remaining = model.Fall(model.Step(model.DampingFor(MostRadius)));
            if (!(remaining > tolerance)) break;
            if (Advance(model, current, tolerance, ref radius) is { } next)
            {
                current = next;
                continue;
            }
            // A best fit often sits on a kink, such as a switch time that meets a data time. The rest can still move.
            int blocked = model.Steepest;
            if (!IsKink(current, blocked, model.Curvature(blocked))) break;
            Trial rest = Holding(blocked, current.X[blocked])
                .Minimise(current, tolerance, mostIterations - iteration, central);
            if (rest.Value > current.Value - tolerance) return rest;
            (current, radius) = (rest, 0.1);
        }
        return current with { Remaining = remaining };
    }

    /// <summary>For each variable, the slopes of the outputs: zero if it is held or they cannot be found.</summary>
    public double[][] Jacobian(double[] x, double[] outputs, bool central) =>
        [.. x.Select((_, j) => Slopes(x, outputs, j, central) ?? new double[outputs.Length])];

    // Shrinks the radius until a step lowers the loss. Null if none does.
    private Trial? Advance(BoxQuadratic model, Trial from, double tolerance, ref double radius)
    {
        while (radius > LeastRadius)
        {
            double damping = model.DampingFor(radius);
            double[] step = model.Step(damping);
            double expected = model.Fall(step), length = BoxQuadratic.Length(step);
            if (!(expected > tolerance / 100)) return null;
            Trial? straight = At(Moved(from.X, step, 1));
            Trial? next = straight is null ? null : Followed(model, damping, from, straight, 0.75 * expected);
            double gain = next is null ? -1 : (from.Value - next.Value) / expected;
            radius = gain < 0.1 ? length / 3 : gain > 0.6 ? Math.Clamp(2.5 * length, radius, MostRadius) : radius;
            if (gain > 0)
                return ReferenceEquals(next, straight) ? Stretched(from, next!, step, model.Slope(step)) : next;
            if (length < 2 * KinkStep && IsKink(from, model.Steepest, model.Curvature(model.Steepest))) return null;
        }
        return null;
    }

    // Whether the loss rises to both sides of a variable, and far faster than its curvature explains.
    private bool IsKink(Trial at, int j, double curvature)
    {
        double[] unit = [.. at.X.Select((_, k) => k == j ? KinkStep : 0)];
        return At(Moved(at.X, unit, 1))?.Value - at.Value is > 0 and var ahead
            && At(Moved(at.X, unit, -1))?.Value - at.Value is > 0 and var behind
            && ahead + behind > (5 * curvature * KinkStep * KinkStep) + 1e-6;
    }

    // A straight step leaves a curved valley. Steering it back, as geodesic acceleration does, lets it be far longer.
    private Trial Followed(BoxQuadratic model, double damping, Trial from, Trial to, double enough)
    {
        for (int turn = 0; turn < MostTurns && from.Value - to.Value < enough; turn++)
        {
            double[] taken = Moved(to.X, from.X, -1), bent = model.Bent(damping, taken, from.Outputs, to.Outputs);
            double change = BoxQuadratic.Length(Moved(bent, taken, -1)) / BoxQuadratic.Length(taken);
            if (!(change < 1) || At(Moved(from.X, bent, 1)) is not { } turned || to.Value - turned.Value < enough / 10)
                break;
            to = turned;
        }
        return to;
    }

    // Large residuals make the model's curvature wrong, and its steps too long or too short by a steady factor.
    // A parabola through the two ends corrects that for the price of one evaluation.
    private Trial Stretched(Trial from, Trial to, double[] step, double slope)
    {
        double bend = to.Value - from.Value - slope, best = bend > 0 ? Math.Min(-slope / (2 * bend), 4) : 4;
        return Math.Abs(best - 1) > 0.25 && At(Moved(from.X, step, best)) is { } better && better.Value < to.Value
            ? better
            : to;
    }

    private static double[] Moved(double[] x, double[] step, double share) =>
        [.. x.Select((value, j) => value + (share * step[j]))];

    private double[]? Slopes(double[] x, double[] outputs, int j, bool central)
    {
        double h = Math.Min(central ? CentralStep : ForwardStep, (Upper[j] - Lower[j]) / 4);
        if (h == 0) return null;
        if (x[j] + (2 * h) > Upper[j]) h = -h;
        if (Shifted(h) is not { } near) return Shifted(-h) is { } back ? Combine(-h, (1, back), (-1, outputs)) : null;
        if (central && Shifted(-h) is { } behind) return Combine(2 * h, (1, near), (-1, behind));
        // At a bound, the one-sided formula of the same order.
        if (central && Shifted(2 * h) is { } far) return Combine(2 * h, (4, near), (-3, outputs), (-1, far));
        return Combine(h, (1, near), (-1, outputs));

        double[]? Shifted(double by)
        {
            double[] moved = [.. x];
            moved[j] += by;
            return moved[j] >= Lower[j] && moved[j] <= Upper[j] ? Outputs(moved) : null;
        }
    }

    private static double[] Combine(double divisor, params ReadOnlySpan<(double Weight, double[] Values)> terms)
    {
        double[] sum = new double[terms[0].Values.Length];
        foreach ((double weight, double[] values) in terms)
        {
            for (int i = 0; i < sum.Length; i++) sum[i] += weight * values[i];
        }
        for (int i = 0; i < sum.Length; i++) sum[i] /= divisor;
        return sum;
    }
}
