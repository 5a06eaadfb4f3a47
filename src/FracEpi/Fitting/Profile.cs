using FracEpi.Numerics;

namespace FracEpi.Fitting;

/// <summary>One end of a profile-likelihood interval.</summary>
/// <param name="Position">The profiled quantity there.</param>
/// <param name="Kind">Why the interval ends there.</param>
/// <param name="Best">The best fit met on the way, which may beat the one it started from.</param>
internal sealed record ProfileEnd(double Position, EndKind Kind, Trial Best);

internal enum EndKind
{
    /// <summary>The likelihood has fallen by the 95% threshold.</summary>
    Crossed,

    /// <summary>A range ends first.</summary>
    Cut,

    /// <summary>The model could not be solved further out, or the threshold was not found.</summary>
    Lost,
}

/// <summary>
/// The best fit with a quantity at or near a target, and the value it reached. Null if there is none.
/// </summary>
internal delegate (Trial Fit, double Reached)? Refit(double target, double[][] starts);

/// <summary>Moves one quantity away from the best fit, refitting the rest, until the data object.</summary>
/// <param name="Best">The best fit.</param>
/// <param name="Centre">The quantity at the best fit.</param>
/// <param name="Spread">Its standard error in the normal approximation.</param>
/// <param name="Drift">How the coordinates move with it in that approximation.</param>
/// <param name="Refit">Fits the rest.</param>
internal sealed record Profile(Trial Best, double Centre, double Spread, double[] Drift, Refit Refit)
{
    private const int MostProbes = 40;
    private const double Accuracy = 2e-3;

    /// <summary>The better start, refitted well enough for an interval's end.</summary>
    public static Trial? Descend(GaussNewton problem, double[][] starts) =>
        starts.Select(problem.At).OfType<Trial>().MinBy(trial => trial.Value) is { } start
            ? problem.Minimise(start, 2e-4, 60)
            : null;

    /// <summary>Finds the end that lies towards a limit.</summary>
    /// <param name="limit">As far as the quantity may go.</param>
    /// <param name="known">Other fits and the quantity at each. The furthest acceptable one is the start.</param>
    public ProfileEnd Towards(double limit, IEnumerable<(Trial Fit, double Position)> known)
    {
        double side = Math.Sign(limit - Centre), reach = Math.Abs(limit - Centre);
        Probe last = new(0, 0, Best, Centre), before = last;
        Probe inside = known
            .Select(pair => new Probe(side * (pair.Position - Centre), RootDeviance(pair.Fit), pair.Fit, pair.Position))
            .Where(probe => probe.Z < Likelihood.Z95 && probe.Distance > Spread)
            .Append(last).MaxBy(probe => probe.Distance)!;
        Probe? outside = null;
        Trial best = Best;
        double distance = inside.Distance + Math.Min(Likelihood.Z95 * Spread, 0.5);
        for (int count = 0; count < MostProbes && inside.Distance < reach; count++)
        {
            (before, last) = (last, Try(Math.Min(distance, reach), side, inside));
            if (last.Fit?.Value < best.Value) best = last.Fit;
            if (Math.Abs(last.Z - Likelihood.Z95) < Accuracy && last.Distance < reach)
            {
                double remainder = Math.Clamp(Secant(before, last) - last.Distance, -Spread / 100, Spread / 100);
                return new(last.Reached + (side * remainder), EndKind.Crossed, best);
            }
            if (last.Z < Likelihood.Z95)
            {
                // A quantity that cannot follow its target has met the ranges of the unknowns.
                if (side * (last.Reached - Centre) < last.Distance - Math.Min(Spread, 0.1))
                    return new(last.Reached, EndKind.Cut, best);
                (inside, outside) = (last, outside?.Distance > last.Distance ? outside : null);
            }
            else if (last.Distance - inside.Distance < 1e-3 * last.Distance)
            {
                return new(inside.Reached, last.Fit is null ? EndKind.Lost : EndKind.Crossed, best);
            }
            else
            {
                outside = last;
            }
            distance = Next(Secant(before, last), inside.Distance, outside?.Distance);
        }
        return inside.Distance >= reach ? new(limit, EndKind.Cut, best) : new(inside.Reached, EndKind.Lost, best);
    }

    // The root of twice the fall in log-likelihood is close to linear in the distance, so the secant needs few probes.
    private static double Secant(Probe a, Probe b) =>
        (Likelihood.Z95 - b.Z) * (b.Distance - a.Distance) / (b.Z - a.Z) is var step && double.IsFinite(step)
            ? b.Distance + step
            : b.Distance;

    private static double Next(double secant, double inside, double? outside)
    {
        if (outside is not { } far) return secant > inside ? Math.Min(secant, 3 * inside) : 3 * inside;
        // A fit from far away may have failed by bad luck, so the far end is tried again once it is near.
        if (far - inside < 1e-3 * far) return far;
        return secant > inside && secant < far ? secant : (inside + far) / 2;
    }

    private Probe Try(double distance, double side, Probe inside)
    {
        double[] from = inside.Fit!.X;
        double[] ahead = [.. from.Select((x, j) => inside.Distance == 0
            ? x + (side * distance * Drift[j])
            : double.Lerp(Best.X[j], x, distance / inside.Distance))];
        return Refit(Centre + (side * distance), [ahead, from]) is var (fit, reached)
            ? new Probe(distance, RootDeviance(fit), fit, reached)
            : new Probe(distance, double.PositiveInfinity, null, double.NaN);
    }

    private double RootDeviance(Trial fit) => Math.Sqrt(2 * Math.Max(0, fit.Value - Best.Value));

    private sealed record Probe(double Distance, double Z, Trial? Fit, double Reached);
}
