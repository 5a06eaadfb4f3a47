namespace FracEpi.Exploration;

/// <summary>Names what happens between two slices that lie just either side of a change.</summary>
internal sealed class Crossing(Matcher matcher, Slice left, Slice right)
{
    // Equilibria that are about to meet are nearer than this. One that leaves through a boundary is near none.
    private const double Near = 0.02;

    private readonly List<(Equilibrium From, Equilibrium To)> pairs = matcher.Match(left, right);

    public IEnumerable<BifurcationPoint> Points(double value)
    {
        List<(BifurcationKind Kind, Equilibrium At, Equilibrium Other)> found =
            [.. Meetings(left, [.. pairs.Select(pair => pair.From)]), .. Meetings(right, [.. pairs.Select(pair => pair.To)])];
        foreach ((Equilibrium from, Equilibrium to) in pairs.Where(pair => pair.From.Stability != pair.To.Stability))
        {
            if (!found.Exists(point => ReferenceEquals(point.At, from) || ReferenceEquals(point.At, to))) found.Add((KindOfChange(from, to), from, to));
        }
        return found
            .Where((point, i) => !found.Take(i).Any(earlier => earlier.Kind == point.Kind && matcher.Distance(earlier.At, point.At) < 1e-4))
            .Select(point => new BifurcationPoint(point.Kind, value, point.At.State.ToDictionary(
                state => state.Key, state => (state.Value + point.Other.State.GetValueOrDefault(state.Key, state.Value)) / 2)));
    }

    // An equilibrium that exists on this side alone ends in its nearest neighbour, which either goes on or ends too.
    private IEnumerable<(BifurcationKind, Equilibrium, Equilibrium)> Meetings(Slice side, Equilibrium[] continued)
    {
        Equilibrium[] ending = [.. side.Points.Except(continued)];
        foreach ((int index, Equilibrium point) in ending.Index())
        {
            Equilibrium? nearest = side.Points.Where(other => !ReferenceEquals(other, point)).MinBy(other => matcher.Distance(point, other));
            if (nearest is null || matcher.Distance(point, nearest) > Near) continue;
            int partner = Array.IndexOf(ending, nearest);
            if (partner < 0) yield return (BifurcationKind.BranchPoint, nearest, nearest);
            else if (partner > index) yield return (BifurcationKind.Fold, point, nearest);
        }
    }

    private static BifurcationKind KindOfChange(Equilibrium from, Equilibrium to)
    {
        if (from.Stability is Stability.Marginal || to.Stability is Stability.Marginal) return BifurcationKind.StabilityChange;
        if (Growing(from) != Growing(to)) return BifurcationKind.BranchPoint;
        return Growing(from) == 0 ? BifurcationKind.Hopf : BifurcationKind.StabilityChange;

        static int Growing(Equilibrium point) => point.Eigenvalues.Count(value => value is { Imaginary: 0, Real: > 0 });
    }
}
