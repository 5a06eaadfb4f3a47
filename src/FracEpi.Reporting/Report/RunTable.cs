using FracEpi.Analysis;
using FracEpi.Exploration;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// Runs of one model side by side: R0, the course of one state, and how near each ends to equilibrium.
/// </summary>
internal sealed class RunTable(
    IEnumerable<(Prose Label, Run Run)> runs, string watched, CancellationToken cancellation)
{
    private const int MostStatesSolvedFor = 16;

    private readonly Entry[] entries = [.. runs.Select(item => new Entry(
        item.Label,
        Measure.HasR0(item.Run.Model) ? new QuickR0(item.Run.Model).Evaluate(item.Run.Model.Values) : double.NaN,
        item.Run.Peak(watched),
        item.Run.At(item.Run.Model.End)[watched],
        Distance(item.Run, cancellation)))];

    public Table ToTable()
    {
        List<(Cell Header, Func<Entry, Cell> Value)> columns = [("", entry => entry.Label)];
        if (entries.DistinctBy(entry => entry.R0).Count() > 1) columns.Add((Notation.R0, entry => new(entry.R0, 5)));
        columns.Add((Prose.Of($"Peak of {watched:name}"), entry => new(entry.Peak.Value, 5)));
        columns.Add(("Time of peak", entry => new(entry.Peak.Time, 4)));
        columns.Add((Prose.Of($"Final {watched:name}"), entry => new(entry.Final, 5)));
        bool settles = entries.Any(entry => !double.IsNaN(entry.Distance));
        if (settles) columns.Add(("Distance", entry => new(entry.Distance, 3)));
        return new Table(
            [.. columns.Select(column => column.Header)],
            [.. entries.Select(Cell[] (entry) => [.. columns.Select(column => column.Value(entry))])])
        {
            Caption = settles
                ? Prose.Of($"The distance is the largest gap between a state's final value and its stable equilibrium.")
                : null,
        };
    }

    /// <summary>Sets the first run against the last, if there are two.</summary>
    public IEnumerable<Prose> Contrast()
    {
        if (entries is not [var low, .., var high]) yield break;
        yield return low.Peak.Value == high.Peak.Value
            ? Prose.Of(
                $"With {low.Label}, {watched:name} ends at {low.Final:4}, against {high.Final:4} with {high.Label}.")
            : $"With {low.Label}, the peak of {watched:name} is {low.Peak.Value:4}, against {high.Peak.Value:4} with "
                + $"{high.Label}.";
        if (low.Distance > 2 * high.Distance || high.Distance > 2 * low.Distance)
            yield return $"Their final distances from equilibrium are {low.Distance:3} and {high.Distance:3}.";
    }

    // NaN unless the run has exactly one place to settle.
    private static double Distance(Run run, CancellationToken cancellation)
    {
        Model model = run.Model;
        if (model.States.Count > MostStatesSolvedFor || model.DependsOnTime) return double.NaN;
        IReadOnlyDictionary<string, double> final = run.At(model.End);
        return Equilibria.Of(model, cancellation).Points.Where(point => point.IsStable).ToArray()
            is [{ IsIsolated: true, State.Count: > 0 } only]
            ? only.State.Max(state => Math.Abs(final[state.Key] - state.Value))
            : double.NaN;
    }

    private sealed record Entry(Prose Label, double R0, Peak Peak, double Final, double Distance);
}
