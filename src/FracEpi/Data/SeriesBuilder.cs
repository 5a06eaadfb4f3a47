using System.Collections.Concurrent;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Turns cells into values at rising times: merged, differenced and cut to the period asked for.</summary>
internal sealed class SeriesBuilder
{
    private readonly TableShape shape;
    private readonly SeriesFinder finder;
    private readonly Reading reading;
    private readonly List<SeriesCells> found;
    private readonly TimeColumn clock;
    private readonly double from, to;
    private readonly ConcurrentDictionary<string, bool> namesWhole = [];

    public SeriesBuilder(TableShape shape, SeriesFinder finder, Reading reading)
    {
        (this.shape, this.finder, this.reading) = (shape, finder, reading);
        found = finder.FindAll();
        clock = new TimeColumn(finder.TimeHeader, TimeCells, Others, reading);
        from = reading.Options.From is { } first ? clock.Parse(first, "--from").First : double.NegativeInfinity;
        to = reading.Options.To is { } last ? clock.Parse(last, "--to").Last : double.PositiveInfinity;
        // A last date includes all the hours of that day.
        if (clock.IsDated && double.IsInteger(to)) to = Math.BitDecrement(to + 1);
    }

    private IEnumerable<Cell> TimeCells => found.SelectMany(series => series.Entries, (_, entry) => entry.Time);

    private IEnumerable<Cell> Others =>
        shape.Sample.SelectMany(row => Enumerable.Range(0, Math.Min(row.Cells.Length, 50)).Select(row.At));

    public CaseData Build()
    {
        double[] all = [.. TimeCells.Select(cell => clock[cell]).Distinct()];
        double[] times = [.. all.Where(time => time >= from && time <= to).Order()];
        if (times.Length == 0)
        {
            throw reading.Mistake(
                $"No row lies between --from and --to. The file runs from {Label(all.Min())} to {Label(all.Max())}.");
        }
        if (found.Exists(series => !IsSorted(series))) reading.Note("The rows are sorted by time.");
        if (clock.IsDated) ReportStrayDates(times);

        HashSet<SeriesCells> cumulative = [.. reading.Options.Differences.Select(Named)];
        return new CaseData(
            reading, clock, times, [.. found.Select(series => Build(series, times, cumulative.Contains(series)))]);
    }

    private SeriesCells Named(string name) =>
        found.Find(series => series.Name == name)
        ?? found.Find(series => CellText.Key(series.Name) == CellText.Key(name))
        ?? throw reading.Mistake(
            $"--differences names '{name}', which is not a series. {Suggestion.Hint(name, found.Select(s => s.Name))}");

    private bool IsSorted(SeriesCells series)
    {
        double[] times = [.. series.Entries.Select(entry => clock[entry.Time]).Distinct()];
        return times.SequenceEqual(times.Order());
    }

    private DataSeries Build(SeriesCells series, double[] times, bool isCumulative)
    {
        var numbers = new NumberColumn(series.Entries.Select(entry => entry.Value), Others, reading);
        ILookup<double, (Cell Time, Cell Value)> entries = series.Entries.ToLookup(entry => clock[entry.Time]);
        double?[] values = [.. times.Select(ValueAt)];
        if (reading.Options.Duplicates is DuplicateRule.Sum) ReportUnevenSums(series.Name, times, entries);
        double[]? since = null;
        if (isCumulative)
        {
            var before = entries.Select(group => group.Key).Where(time => time < from).OrderDescending()
                .Select(time => (Time: time, Total: ValueAt(time))).FirstOrDefault(entry => entry.Total is not null);
            since = Difference(times, values, before);
            reading.Note($"{series.Name} is the growth of a running total since the value before" +
                (before.Total is null ? ", so its first value is missing." : "."));
        }
        if (values.All(value => value is null))
        {
            reading.Warnings.Add(
                new("no-values", $"{CellText.Shown(series.Name)} has no value at the times that are kept."));
        }
        ReportNegatives(series.Name, times, values);
        return new DataSeries(series.Name, series.Source, values, since);

        double? ValueAt(double time) => entries[time].ToArray() switch
        {
            [] => null,
            [var only] => numbers.Read(only.Value),
            var several => Merge(several, numbers),
        };
    }

    private static double[] Difference(double[] times, double?[] values, (double Time, double? Total) before)
    {
        double[] since = new double[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            if (values[i] is not { } total) continue;
            (since[i], values[i]) = (before.Time, total - before.Total);
            before = (times[i], total);
        }
        return since;
    }

    private double? Merge((Cell Time, Cell Value)[] entries, NumberColumn numbers)
    {
        DuplicateRule rule = reading.Options.Duplicates ?? throw Repeated(entries);
        if (rule is DuplicateRule.Sum) RefuseTotals([.. entries.Select(entry => entry.Value.Row)]);
        reading.Note(rule is DuplicateRule.Sum
            ? "Rows that share a time are added. The sum is missing where one of them is."
            : $"Of rows that share a time, the {(rule is DuplicateRule.First ? "first" : "last")} is kept.");
        return rule is DuplicateRule.Sum
            ? entries.Aggregate((double?)0, (sum, entry) => sum + numbers.Read(entry.Value))
            : numbers.Read(entries[rule is DuplicateRule.First ? 0 : ^1].Value);
    }

    private void RefuseTotals(Row[] rows)
    {
        foreach (int column in finder.LabelColumns.Where(column => shape.Kinds[column] is CellKind.Text))
        {
            Row[] totals = Array.FindAll(rows, row => namesWhole.GetOrAdd(row[column], CellText.NamesWhole));
            if (totals.Length == 0 || totals.Length == rows.Length) continue;
            Cell total = totals[0].At(column);
            throw reading.Mistake(
                total,
                $"'{CellText.Shown(total.Text)}' looks like a total of other rows, so their sum would count twice.",
                $"Keep it alone, with --where {CellText.Argument($"{shape.Headers.Names[column]}={total.Text}")}, " +
                "or give a --where for each value to add.");
        }
    }

    private void ReportUnevenSums(string name, double[] times, ILookup<double, (Cell, Cell)> entries)
    {
        double[] rising = [.. times.Where(entries.Contains).OrderBy(Rows)];
        if (rising is not [var fewest, .., var most] || Rows(fewest) == Rows(most)) return;
        reading.Warnings.Add(new("uneven-sums",
            $"{CellText.Shown(name)} is the sum of {CellText.Counted(Rows(most), "row")} at {Label(most)}, but of " +
            $"{NumberText.Count(Rows(fewest))} at {Label(fewest)}. Absent rows count as zero."));

        int Rows(double time) => entries[time].Count();
    }

    private InputException Repeated((Cell Time, Cell Value)[] entries)
    {
        (Cell first, Cell second) = (entries[0].Value, entries[1].Value);
        string time = Label(clock[entries[0].Time]);
        int[] differing =
            [.. finder.LabelColumns.Where(column => column != first.Column && first.Row[column] != second.Row[column])];
        int label = differing.Where(column => shape.Kinds[column] is CellKind.Text)
            .OrderBy(column => entries.Count(entry => entry.Value.Row[column].Length == 0)).FirstOrDefault(-1);
        if (label < 0)
        {
            return reading.Mistake(
                entries[1].Time,
                $"The time {time} is a duplicate: it is also on line {entries[0].Time.Row.Line}.",
                "Remove one, choose rows with --where HEADER=VALUE, or add --duplicates sum, first or last.");
        }
        string[] groups = [.. entries.Select(entry => entry.Value.Row[label]).Distinct()];
        string header = shape.Headers.Names[label];
        return reading.Mistake(
            second.Row.At(label),
            $"Several rows have the time {time}, with different values of {CellText.Shown(header)}: " +
                $"{CellText.Few(groups.Select(group => group.Length > 0 ? CellText.Shown(group) : "(empty)"))}.",
            $"Choose one, as in --where {CellText.Argument($"{header}={groups[0]}")}, " +
            "or add them up with --duplicates sum.");
    }

    // A slip in a year sorts its row to one end, where it would set the start or the horizon of a fit.
    private void ReportStrayDates(double[] times)
    {
        if (times.Length < 5) return;
        double far = Math.Max(times[^2] - times[1], 10 * clock.Gap);
        foreach ((double end, double next) in new[] { (times[0], times[1]), (times[^1], times[^2]) })
        {
            if (Math.Abs(end - next) <= far) continue;
            reading.Warnings.Add(new("stray-date",
                $"{Label(end)}, on line {TimeCells.First(cell => clock[cell] == end).Row.Line}, is far from the " +
                $"nearest other date, {Label(next)}. If it is a slip, correct it, or leave it out with " +
                (end < next ? "--from." : "--to.")));
        }
    }

    private void ReportNegatives(string name, double[] times, double?[] values)
    {
        string[] negatives = [.. times.Zip(values).Where(pair => pair.Second < 0)
            .Select(pair => $"{NumberText.Short(pair.Second!.Value)} at {Label(pair.First)}")];
        if (negatives.Length == 0) return;
        reading.Warnings.Add(new("negative-values",
            $"{CellText.Shown(name)} has {CellText.Counted(negatives.Length, "negative value")} " +
            $"({CellText.Few(negatives, 3)}), as corrections of earlier reports give. The squares loss uses them " +
            "as they are; the Poisson and negative binomial losses leave them out."));
    }

    private string Label(double time) => Days.Label(time, clock.IsDated);
}
