using FracEpi.Exploration;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// Draws a sweep: curves for one varied name, heat maps for two, and for more each name's effect over all the others.
/// </summary>
internal static class SweepFigure
{
    private const int MostPoints = 2000, MostCells = 200, MostMarkers = 25;

    public static Figure Of(SweepResult sweep)
    {
        int[] moving = Moving(sweep);
        if (moving is [int x, int y]) return HeatMaps(sweep, x, y);
        Panel[][] byAxis = Array.ConvertAll(moving, axis => Profiles(sweep, axis, isSpread: moving.Length > 1));
        var figure = new Figure([.. sweep.Measures.SelectMany((_, m) => byAxis.Select(panels => panels[m]))]);
        return moving.Length is > 1 and <= 4 ? figure with { Columns = moving.Length } : figure;
    }

    public static Prose? Caption(SweepResult sweep) =>
        Moving(sweep).Length > 2
            ? Prose.Of($"Each measure against each name: its mean and its range over all values of the others.")
            : null;

    public static Axis AxisOf(SweepAxis axis) =>
        new(NameStyle.Label(axis.Name), axis.IsLogarithmic ? AxisScale.Log : AxisScale.Linear);

    private static int[] Moving(SweepResult sweep) =>
        [.. Enumerable.Range(0, sweep.Axes.Count)
            .Where(i => sweep.Axes[i].Values.Any(value => value != sweep.Axes[i][0])).DefaultIfEmpty(0)];

    // The values to draw, rising: all of them, or evenly many with both ends.
    private static double[] Drawn(SweepAxis axis, int most) => [.. Enumerable.Range(0, Math.Min(most, axis.Count))
        .Select(i => axis[axis.Count <= most ? i : (int)((long)i * (axis.Count - 1) / (most - 1))]).Distinct().Order()];

    private static Panel[] Profiles(SweepResult sweep, int axis, bool isSpread)
    {
        double[] x = Drawn(sweep.Axes[axis], MostPoints);
        Tally[][] tallies = [.. sweep.Measures.Select(_ => new Tally[x.Length])];
        foreach (SweepRow row in sweep.Rows)
        {
            if (Array.BinarySearch(x, row.Values[axis]) is not (>= 0 and int at)) continue;
            for (int m = 0; m < tallies.Length; m++)
                tallies[m][at] = tallies[m][at].With(row.Values[sweep.Axes.Count + m]);
        }
        return [.. sweep.Outcome.Batch.Measures.Zip(tallies, (measure, tally) =>
            new Panel(AxisOf(sweep.Axes[axis]), new Axis(""), [.. Curve(measure, x, tally, isSpread)])
            {
                Title = measure.Label().ToLabel(),
            })];
    }

    private static IEnumerable<Mark> Curve(Measure measure, double[] x, Tally[] tally, bool isSpread)
    {
        double[] mean = Array.ConvertAll(tally, point => point.Sum / point.Count);
        double[] least = Array.ConvertAll(tally, point => point.Least ?? double.NaN);
        double[] greatest = Array.ConvertAll(tally, point => point.Greatest ?? double.NaN);
        if (measure.Kind is MeasureKind.R0 && least.Any(r0 => r0 <= 1) && greatest.Any(r0 => r0 >= 1))
            yield return new ReferenceLine(1);
        if (isSpread) yield return new Band(x, least, greatest) { Label = "Range" };
        yield return new Line(x, mean) { Label = isSpread ? "Mean" : null };
        if (x.Length <= MostMarkers) yield return new Markers(x, mean);
    }

    private static Figure HeatMaps(SweepResult sweep, int across, int up)
    {
        (double[] x, double[] y) = (Drawn(sweep.Axes[across], MostCells), Drawn(sweep.Axes[up], MostCells));
        double[][,] grids = Grids(sweep, across, up, x, y);
        Mark[] threshold = Threshold(sweep, across, up, x, y) is { } line
            ? [line with { Label = $"{Notation.R0.ToLabel()} = 1" }]
            : [];
        Panel[] panels = [.. sweep.Outcome.Batch.Measures.Zip(grids, (measure, grid) => new Panel(
            AxisOf(sweep.Axes[across]),
            AxisOf(sweep.Axes[up]),
            [new HeatMap(x, y, grid, measure.Label().ToLabel()), .. threshold]))];
        return new Figure(panels) { Columns = Math.Min(2, panels.Length) };
    }

    // R0 needs no simulation, so the contour gets a sweep of its own, which also makes it smooth on a coarse grid.
    private static Line? Threshold(SweepResult sweep, int across, int up, double[] x, double[] y)
    {
        if (!Measure.HasR0(sweep.Model)) return null;
        int count = sweep.Model.States.Count <= 20 ? 100 : 25;
        SweepAxis[] axes = [.. sweep.Axes.Select(axis => SweepAxis.Of(axis.Name, axis[0]))];
        (axes[across], axes[up]) = (Finer(sweep.Axes[across], x), Finer(sweep.Axes[up], y));
        string measure = axes.Any(axis => axis.Name == "R0") ? "r0" : "R0";
        SweepResult r0 = sweep.Model.Sweep(new SweepOptions { Vary = axes, Measures = [measure] });
        (x, y) = (Drawn(axes[across], count), Drawn(axes[up], count));
        return Contour.At(x, y, Grids(r0, across, up, x, y)[0], 1);

        SweepAxis Finer(SweepAxis axis, double[] drawn) => axis.IsLogarithmic
            ? SweepAxis.Logarithmic(axis.Name, drawn[0], drawn[^1], count)
            : SweepAxis.Linear(axis.Name, drawn[0], drawn[^1], count);
    }

    private static double[][,] Grids(SweepResult sweep, int across, int up, double[] x, double[] y)
    {
        double[][,] grids = [.. sweep.Measures.Select(_ => new double[x.Length, y.Length])];
        foreach (SweepRow row in sweep.Rows)
        {
            (int i, int j) = (Array.BinarySearch(x, row.Values[across]), Array.BinarySearch(y, row.Values[up]));
            if (i < 0 || j < 0) continue;
            for (int m = 0; m < grids.Length; m++) grids[m][i, j] = row.Values[sweep.Axes.Count + m];
        }
        return grids;
    }

    private readonly record struct Tally(int Count, double Sum, double? Least, double? Greatest)
    {
        public Tally With(double value) =>
            double.IsNaN(value)
                ? this
                : new(Count + 1, Sum + value, Math.Min(Least ?? value, value), Math.Max(Greatest ?? value, value));
    }
}
