namespace FracEpi.Exploration;

/// <summary>Names what happens between two slices that lie just either side of a change.</summary>
internal sealed class Crossing(Matcher matcher, Slice left, Slice right)
{
    // Equilibria that are about to meet are nearer than this. One that leaves through a boundary is near none.
    private const double Near = 0.02;

    private readonly List<(Equilibrium From, Equilibrium To)> pairs = matcher.Match(left, right);

    public IEnumerable<BifurcationPoint> Points(double value)
    {
        List<Event> found =
        [
            .. Meetings(left, pairs.Select(pair => pair.From)),
            .. Meetings(right, pairs.Select(pair => pair.To)),
        ];
        foreach ((Equilibrium from, Equilibrium to) in pairs.Where(pair => pair.From.Stability != pair.To.Stability))
        {
            if (!found.Exists(known => known.At == from || known.At == to))
                found.Add(new(KindOfChange(from, to), from, to));
        }
        return found.Where((one, i) => !found.Take(i).Any(earlier => AreSame(earlier, one)))
            .Select(one => new BifurcationPoint(one.Kind, value, Between(one.At.State, one.Other.State)));
    }

    private static Dictionary<string, double> Between(
        IReadOnlyDictionary<string, double> a, IReadOnlyDictionary<string, double> b) =>
        a.Keys.ToDictionary(state => state, state => (a[state] + b.GetValueOrDefault(state, a[state])) / 2);

    // Both arms of a pitchfork end in one point.
    private bool AreSame(Event a, Event b) => a.Kind == b.Kind && matcher.Distance(a.At, b.At) < 1e-4;

    // An equilibrium that exists on this side alone ends in its nearest neighbour, which either goes on or ends too.
    private IEnumerable<Event> Meetings(Slice side, IEnumerable<Equilibrium> continued)
    {
        Equilibrium[] ending = [.. side.Points.Except(continued)];
        foreach ((int index, Equilibrium point) in ending.Index())
        {
            Equilibrium? nearest = side.Points.Where(other => !ReferenceEquals(other, point))
                .MinBy(other => matcher.Distance(point, other));
            if (nearest is null || matcher.Distance(point, nearest) > Near) continue;
            int partner = Array.IndexOf(ending, nearest);
            if (partner < 0) yield return new(BifurcationKind.BranchPoint, nearest, nearest);
            else if (partner > index) yield return new(BifurcationKind.Fold, point, nearest);
        }
    }

    private static BifurcationKind KindOfChange(Equilibrium from, Equilibrium to)
    {
        if (from.Stability is Stability.Marginal || to.Stability is Stability.Marginal)
            return BifurcationKind.StabilityChange;
        if (Growing(from) != Growing(to)) return BifurcationKind.BranchPoint;
        return Growing(from) == 0 ? BifurcationKind.Hopf : BifurcationKind.StabilityChange;

        static int Growing(Equilibrium point) => point.Eigenvalues.Count(value => value is { Imaginary: 0, Real: > 0 });
    }

    private sealed record Event(BifurcationKind Kind, Equilibrium At, Equilibrium Other);
}
