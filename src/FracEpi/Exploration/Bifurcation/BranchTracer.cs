using FracEpi.Analysis;
using FracEpi.Support;

namespace FracEpi.Exploration;

/// <summary>
/// Finds all equilibria at each value, halves every interval across which they change, and joins them into branches.
/// Unlike continuation from one point, this also finds branches that touch no other.
/// </summary>
internal sealed class BranchTracer(Model model, SweepAxis axis, CancellationToken cancellation)
{
    private const int MostValues = 100_000, MostHalvings = 400;

    // As shares of the varied value: how closely a change is located, and within what changes count as one. A branch
    // is marginal for a short way round a bifurcation, so most come as several.
    private const double Precision = 1e-10, Together = 1e-6;

    private double smallest;

    public BifurcationDiagram Trace(int threads, IProgress<double>? progress)
    {
        double[] values = CheckedValues();
        smallest = 1e-3 * values.Zip(values.Skip(1), (a, b) => b - a).Min();
        var grid = new Slice[values.Length];
        ForEach(grid.Length, 0, i => grid[i] = Slice.At(model, axis.Name, values[i], cancellation));
        Slice[] usable = Array.FindAll(grid, slice => slice.Failure is null);
        if (usable.Length == 0) throw new ComputationException($"No equilibria could be sought. {grid[0].Failure}");

        var matcher = new Matcher(model, usable);
        var added = new List<Slice>[usable.Length - 1];
        ForEach(added.Length, 0.5, i => Halve(matcher, usable[i], usable[i + 1], added[i] = []));
        List<Slice> slices = [.. usable.Concat(added.SelectMany(more => more)).OrderBy(slice => slice.Value)];
        List<BifurcationPoint> points = Bifurcations(matcher, slices);
        return new(model, axis)
        {
            Branches = Branches(matcher, slices),
            Bifurcations = points,
            Warnings = [.. Warnings(grid)],
        };

        void ForEach(int count, double before, Action<int> work) => Workers.Share(
            count, threads, done => progress?.Report(before + (0.5 * done / count)), _ => work, cancellation);
    }

    private double[] CheckedValues()
    {
        if (axis.Count > MostValues)
        {
            throw new InputException(
                $"A bifurcation diagram takes at most {NumberText.Count(MostValues)} values. A hundred are plenty.");
        }
        if (model.States.Count > Equilibria.MostStates)
            throw new InputException($"Equilibria need at most {NumberText.Count(Equilibria.MostStates)} states.");
        axis.Check(model);
        model.Varying([axis.Name]);
        return axis.Values.Distinct().Order().ToArray() is { Length: > 1 } values
            ? values
            : throw new InputException(
                $"A bifurcation diagram needs a range of values, as in --vary {axis.Name}=LO:HI:101.");
    }

    private bool AreWithin(double share, Slice left, Slice right) =>
        right.Value - left.Value <= share * Math.Max(smallest, Math.Max(-left.Value, right.Value));

    private void Halve(Matcher matcher, Slice left, Slice right, List<Slice> added)
    {
        if (added.Count >= MostHalvings || AreWithin(Precision, left, right)) return;
        if (!matcher.Differ(left, right) && !matcher.AreFar(left, right)) return;
        Slice middle = Slice.At(model, axis.Name, (left.Value + right.Value) / 2, cancellation);
        if (middle.Failure is not null) return;
        added.Add(middle);
        Halve(matcher, left, middle, added);
        Halve(matcher, middle, right, added);
    }

    // Also takes out the slices among changes that count as one.
    private List<BifurcationPoint> Bifurcations(Matcher matcher, List<Slice> slices)
    {
        List<BifurcationPoint> points = [];
        for (int first = 0; first + 1 < slices.Count; first++)
        {
            if (!matcher.Differ(slices[first], slices[first + 1])) continue;
            int[] changes = [first, .. Enumerable.Range(first + 1, slices.Count - first - 2)
                .TakeWhile(i => AreWithin(Together, slices[first], slices[i + 1]))
                .Where(i => matcher.Differ(slices[i], slices[i + 1]))];
            (Slice left, Slice right) = (slices[first], slices[changes[^1] + 1]);
            // Where an equilibrium appears is known more sharply than where one turns marginal.
            int[] sharp = Array.FindAll(changes, i => slices[i].Points.Count != slices[i + 1].Points.Count);
            double value = Middle(sharp.Length > 0 ? sharp : changes);
            slices.RemoveRange(first + 1, changes[^1] - first);

            // A change at an end of the range is seen from one side only, and mostly means a rate of zero.
            if (AreWithin(Together, slices[0], right) || AreWithin(Together, left, slices[^1])) continue;
            points.AddRange(
                new Crossing(matcher, left, right).Points(value).Select(point => point with { R0 = R0At(value) }));
        }
        return points;

        double Middle(int[] changes) => (slices[changes[0]].Value + slices[changes[^1] + 1].Value) / 2;
    }

    private double? R0At(double value)
    {
        if (!Measure.HasR0(model)) return null;
        double r0 = new QuickR0(model).Evaluate(model.With(axis.Name, value).Values);
        return double.IsNaN(r0) ? null : r0;
    }

    private static EquilibriumBranch[] Branches(Matcher matcher, List<Slice> slices)
    {
        List<(List<double> Values, List<Equilibrium> Points)> branches = [];
        foreach ((int index, Slice slice) in slices.Index())
        {
            var pairs = index == 0
                ? []
                : matcher.Match(slices[index - 1], slice).FindAll(pair => pair.From.Stability == pair.To.Stability);
            foreach (Equilibrium point in slice.Points)
            {
                Equilibrium? before = pairs.Find(pair => ReferenceEquals(pair.To, point)).From;
                if (before is null) branches.Add(([], []));
                var branch = before is null
                    ? branches[^1]
                    : branches.FindLast(open => ReferenceEquals(open.Points[^1], before));
                branch.Values.Add(slice.Value);
                branch.Points.Add(point);
            }
        }
        return [.. branches.Where(branch => branch.Values.Count > 1)
            .Select(branch => new EquilibriumBranch(branch.Values, branch.Points))];
    }

    private IEnumerable<Warning> Warnings(Slice[] grid)
    {
        if (Array.FindAll(grid, slice => slice.Failure is not null) is [var first, ..] failed)
        {
            yield return new("failed-runs",
                $"{NumberText.Count(failed.Length)} of {NumberText.Count(grid.Length)} values were left out. " +
                $"With {axis.Name} = {NumberText.Short(first.Value)}: {first.Failure}");
        }
        // A rate that is zero at an end of the range often leaves a continuum there, which the diagram does not show.
        Slice[] inner = Array.FindAll(grid.Length > 2 ? grid[1..^1] : grid, slice => slice.Failure is null);
        if (inner.Any(slice => slice.Points.Any(point => !point.IsIsolated)))
            yield return new("continuum", "Some equilibria form a continuum, for which the diagram shows one point.");
        else if (!Array.TrueForAll(inner, slice => slice.Found.IsComplete))
            yield return new("incomplete", "The equilibria come from a numerical search, which can miss some.");
        if (model.DependsOnTime)
        {
            yield return new(
                "time-dependent", "The rates depend on time. The diagram takes them as they are at the start.");
        }
    }
}
