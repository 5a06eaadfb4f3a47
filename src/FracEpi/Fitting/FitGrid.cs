using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>
/// The times at which a fit is shown: the rows of the data, the forecast, and a fine grid for curves.
/// </summary>
internal sealed class FitGrid
{
    private const int CurvePoints = 241;
    private const int MostForecastRows = 20_000;

    private readonly Observations observations;
    private readonly int[] rows;
    private readonly double[] times;
    private readonly int tableLength;

    public FitGrid(Observations observations, Model model, double forecast)
    {
        this.observations = observations;
        (CaseData data, Timeline timeline) = (observations.Data, observations.Timeline);
        double start = timeline.ToData(model.Start), last = data.Times[^1];
        double end =
            timeline.ToData(Math.Max(timeline.ToModel(last) + forecast, model.FixedEnd ?? double.NegativeInfinity));
        double steps = Math.Ceiling(((end - last) / data.Interval) - 1e-9);
        if (steps > MostForecastRows)
        {
            throw new InputException($"The forecast would pass the limit of {NumberText.Count(MostForecastRows)} " +
                "reporting intervals. Shorten it.");
        }

        rows =
            [.. Enumerable.Range(0, data.Times.Count).Where(row => timeline.ToModel(data.Times[row]) >= model.Start)];
        double[] table = [.. rows.Select(row => data.Times[row]), .. data.NextTimes((int)steps)];
        // What is new needs a whole interval behind it.
        double first = observations.Pairs.Any(pair => Observations.Uses(pair.Observable, "new"))
            ? Math.Min(start + data.Interval, table[0])
            : start;
        var curve = Enumerable.Range(0, CurvePoints)
            .Select(i => double.Lerp(first, table[^1], i / (CurvePoints - 1.0)));
        (times, tableLength) = ([.. table, .. curve], table.Length);
        Queries = [.. observations.Pairs.SelectMany((_, index) => times.Select((time, i) =>
            i < rows.Length ? observations.AtRow(index, rows[i])
            : observations.At(index, time, i < table.Length ? table[i - 1] : time - data.Interval)))];
    }

    /// <summary>All times of the first observable, then of the next.</summary>
    public Query[] Queries { get; }

    public FittedSeries[] Series(Bands bands, double[]? orderOne)
    {
        var used = observations.Used.ToDictionary(one => (one.Query.Observable, one.Row), one => (double?)one.Value);
        return [.. observations.Pairs.Select((pair, index) =>
        {
            int offset = index * times.Length;
            FittedValue[] all = [.. times.Select((time, i) =>
                bands.At(offset + i, time, i < rows.Length ? used.GetValueOrDefault((index, rows[i])) : null))];
            return new FittedSeries(pair.Observable.Name, all[..tableLength], all[tableLength..])
            {
                OrderOneCurve = orderOne?[(offset + tableLength)..(offset + times.Length)],
            };
        })];
    }
}
