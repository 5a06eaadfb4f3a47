using FracEpi.Data;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>An observable at a model time. What is new is counted from <paramref name="Since"/>.</summary>
internal readonly record struct Query(int Observable, double Time, double Since);

/// <summary>A value that the fit uses, from a row of the data.</summary>
internal readonly record struct Observation(int Row, Query Query, double Value);

/// <summary>
/// Pairs a model's observables with the series of the data, and picks the values that a loss can use.
/// </summary>
internal sealed class Observations
{
    private readonly Model model;
    private readonly List<Warning> warnings = [];

    public Observations(Model model, CaseData data, FitOptions options)
    {
        (this.model, Data, Timeline) = (model, data, new Timeline(model, data, options.Start));
        Pairs = [.. from observable in ObservablesOf(model)
                    let series = data.Series.FirstOrDefault(s => s.Name == observable.Name)
                        ?? data.Series.FirstOrDefault(
                            s => IsNamedAfter(s, observable) && ObservablesOf(model).All(o => o.Name != s.Name))
                    where series is not null
                    select (observable, series)];
        if (Pairs.Count == 0)
        {
            throw new InputException($"No series of {data.FileName} is named after an observable of the model. " +
                $"Add --column {ObservablesOf(model)[0].Name}=HEADER.");
        }
        CheckUnit();
        CheckOrigin();
        Used = [.. Pairs.SelectMany((_, index) => Usable(index, options.Loss)).OrderBy(observation => observation.Row)];
    }

    public CaseData Data { get; }

    public Timeline Timeline { get; }

    /// <summary>A query's observable is an index here.</summary>
    public IReadOnlyList<(Observable Observable, DataSeries Series)> Pairs { get; }

    /// <summary>By rising time.</summary>
    public IReadOnlyList<Observation> Used { get; }

    public IReadOnlyList<Warning> Warnings => warnings;

    public static IReadOnlyList<Observable> ObservablesOf(Model model)
    {
        if (model.Definition.Observables is { Length: > 0 } all) return all;
        string state = model.Infected.Count > 0 ? model.Infected[^1] : model.States[0];
        throw new InputException(
            $"The model does not say what the data measure. Add a line such as 'observe cases = {state}' for those " +
            "now in a state, or 'observe cases = new(RATE)' for new cases in each reporting interval.");
    }

    public static bool Uses(Observable observable, string operation) =>
        observable.Value.Nodes().Any(node => node is Call call && call.Name == operation);

    /// <summary>An observable over an interval, in the data's times.</summary>
    public Query At(int observable, double time, double since) =>
        new(observable, Timeline.ToModel(time), Timeline.ToModel(since));

    /// <summary>An observable as a row of the data reports it.</summary>
    public Query AtRow(int observable, int row)
    {
        double time = Data.Times[row];
        DataSeries series = Pairs[observable].Series;
        // Months differ in length, but a gap of two intervals is a missing row, whose cases are not in the next.
        double since = series.Since is not null && series.Values[row] is not null ? series.Since[row]
            : row > 0 && time - Data.Times[row - 1] < 1.5 * Data.Interval ? Data.Times[row - 1]
            : time - Data.Interval;
        return At(observable, time, since);
    }

    private static bool IsNamedAfter(DataSeries series, Observable observable) =>
        CellText.Key(CellText.WithoutUnit(series.Name)) == CellText.Key(observable.Name);

    private void CheckUnit()
    {
        if (Data.Dates is not null || model.TimeUnit is not { } unit) return;
        string[] named = [.. Timeline.Units.Where(
            other => CellText.Words(Data.TimeHeader).Any(word => word == other || word + "s" == other))];
        if (named is [var found] && found != unit)
        {
            Warn(
                "time-unit", $"The data's times look like {found}, but are taken as the model's {unit}. Use one unit.");
        }
    }

    // Such as calendar years, or a mistyped --start, against a model that starts at 0.
    private void CheckOrigin()
    {
        (double first, double last) = (Timeline.ToModel(Data.Times[0]), Timeline.ToModel(Data.Times[^1]));
        if (first <= model.End || first - model.Start <= 2 * (last - first)) return;
        Warn("late-data",
            $"The data begin at time {NumberText.Short(first)}, long after the model's start at " +
            $"{NumberText.Short(model.Start)}. If that is not meant, change " +
            (Data.Dates is null ? "its time line." : "--start."));
    }

    private List<Observation> Usable(int index, Loss loss)
    {
        (Observable observable, DataSeries series) = Pairs[index];
        string name = observable.Name;
        bool isNew = Uses(observable, "new");
        List<Observation> values = [.. Enumerable.Range(0, Data.Times.Count)
            .Where(row => series.Values[row] is not null)
            .Select(row => new Observation(row, AtRow(index, row), series.Values[row]!.Value))];
        if (values.Count == 0)
        {
            throw new InputException(
                $"{Data.FileName} has no value of {name} in {series.Source} for the times that are kept.");
        }

        string remedy = Data.Dates is null ? "start the model's time earlier" : "give an earlier --start";
        int early =
            values.RemoveAll(v => v.Query.Time < model.Start || (isNew && v.Query.Time == model.Start && v.Value != 0));
        if (values.Count == 0)
            throw new InputException($"Every value of {name} lies before the model starts. To use them, {remedy}.");
        if (early > 0)
        {
            Warn("before-start",
                $"Left out, as before the model starts: {CellText.Counted(early, "value")} of {name}. " +
                $"To use all, {remedy}.");
        }

        if (loss is not Loss.Squares) KeepCounts(name, values);
        if (isNew) CheckIncidence(name, series, values);
        else CheckLevel(observable, series, values);
        return values;
    }

    private void KeepCounts(string name, List<Observation> values)
    {
        if (values.RemoveAll(v => v.Value < 0) is > 0 and var negative)
        {
            Warn("negative-values",
                $"A loss for counts leaves out {CellText.Counted(negative, "negative value")} of {name}. " +
                "The squares loss keeps them.");
        }
        if (values.Find(v => !double.IsInteger(v.Value)) is { Value: > 0 } fraction)
        {
            Warn("not-counts",
                $"This loss is for counts, but {name} has values such as {NumberText.Short(fraction.Value)}. " +
                "If they are rates or averages, the intervals are wrong: use --loss squares.");
        }
    }

    private void CheckIncidence(string name, DataSeries series, List<Observation> values)
    {
        if (series.Since is not null) return;
        double[] counts = [.. values.Select(v => v.Value)];
        if (counts.Length >= 10 && counts[^1] > counts[0] && counts.SequenceEqual(counts.Order()))
        {
            Warn("cumulative",
                $"The model's {name} counts what is new, but the data never fall. " +
                $"If they are running totals, add --differences {name}.");
        }
        int gaps = values.Count(v => v.Row > 0 && Data.Times[v.Row] - Data.Times[v.Row - 1] >= 1.5 * Data.Interval);
        // Weekly counts in a daily table leave no gap in the rows, only empty cells.
        if (TimeColumn.UsualGap(values.Select(v => Data.Times[v.Row])) >= 1.5 * Data.Interval) gaps = values.Count - 1;
        if (gaps > 0)
        {
            Warn("uneven-reports",
                $"After {CellText.Counted(gaps, "gap")} in the reports, " +
                $"{name} is still taken to cover one usual interval. " +
                $"If it covers the whole gap, give running totals and --differences {name}.");
        }
    }

    private void CheckLevel(Observable observable, DataSeries series, List<Observation> values)
    {
        string name = observable.Name;
        int falls = values.Skip(1).Zip(values).Count(pair => pair.First.Value < pair.Second.Value);
        if (series.Since is not null)
        {
            Warn("cumulative",
                $"--differences makes {name} the growth in each interval, but the model's {name} has no new(…). " +
                $"Observe new(RATE), or leave out --differences {name}.");
        }
        else if (Uses(observable, "total") && falls > Math.Max(2, values.Count / 4))
        {
            Warn("cumulative",
                $"The model's {name} is a running total, but the data fall {CellText.Counted(falls, "time")}. " +
                "If they count what is new in each interval, observe new(…) in place of total(…).");
        }
    }

    private void Warn(string code, string message) => warnings.Add(new Warning(code, message));
}
