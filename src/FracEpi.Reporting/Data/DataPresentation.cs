using System.Text.Json;
using FracEpi.Data;

namespace FracEpi.Reporting;

/// <summary>What was decided about a data file, and what came of it.</summary>
internal sealed class DataPresentation(CaseData data) : Presentation
{
    private const int RowsAtEachEnd = 5;
    private const int PreviewWidth = 85;
    private const int MostPanels = 12;

    /// <summary>A date axis, or else the model's time.</summary>
    public static Axis TimeAxis(CaseData data, Model? model = null) =>
        data.Dates is not null ? new("Date", AxisScale.Date) : model is null ? new("Time") : Axis.OfTime(model);

    public static Cell TimeHeader(CaseData data) => data.Dates is null ? "time" : "date";

    public static Cell TimeCell(CaseData data, double time) => data.Dates is null ? time : data.Label(time);

    public static void WriteTimes(Utf8JsonWriter json, CaseData data, IEnumerable<double> times)
    {
        if (data.Dates is null) json.Numbers("time", times);
        else json.Strings("time", times.Select(data.Label));
    }

    internal override Document ToDocument()
    {
        int count = data.Times.Count;
        string unit = data.Dates is null ? "" : data.Interval == 1 ? " day" : " days";
        Prose spacing = count > 1 ? Prose.Of($", usually {data.Interval:4}{unit} apart") : Prose.Of($"");
        string period = $"from {data.Label(data.Times[0])} to {data.Label(data.Times[^1])}";
        Cell[] header = ["Series", "Read from", "Values", "Missing", "Least", "Greatest"];
        return new Document(Path.GetFileName(data.FileName))
            .Paragraph($"{CellText.Counted(count, "row")} {period}{spacing}.")
            .Bullets(data.Notes.Select(note => Prose.Of($"{note}")))
            .Add(new Table(header, data.Series.Select(Summary)))
            .Add(Preview())
            .Figure(ToFigure)
            .Warnings(data.Warnings);
    }

    internal override Table ToTable() => Rows(data.Series);

    internal override Figure ToFigure() => new([.. data.Series.Take(MostPanels).Select(series => new Panel(
        TimeAxis(data),
        new Axis(series.Name),
        [new Markers(data.Times, [.. series.Values.Select(value => value ?? double.NaN)]) { Pen = Pen.Ink }]))]);

    internal override void WriteJson(Utf8JsonWriter json)
    {
        WriteTimes(json, data, data.Times);
        json.Object("series", () =>
        {
            foreach (DataSeries series in data.Series)
                json.Numbers(series.Name, series.Values.Select(value => value ?? double.NaN));
        });
        json.Strings("notes", data.Notes);
        json.Warnings(data.Warnings);
    }

    private static Cell[] Summary(DataSeries series)
    {
        double missing = series.Values.Count(value => value is null), present = series.Values.Count - missing;
        return [series.Name, series.Source, present, missing, series.Values.Min(), series.Values.Max()];
    }

    private Table Preview()
    {
        // As many series as fit a terminal: the table above lists them all.
        int width = 0;
        Table table = Rows([.. data.Series.TakeWhile((series, at) =>
            (width += Math.Max(series.Name.Length, 8) + 3) <= PreviewWidth || at == 0)]);
        if (data.Times.Count <= 4 * RowsAtEachEnd) return table;
        return table with { Rows = [.. table.Rows.Take(RowsAtEachEnd), ["…"], .. table.Rows.TakeLast(RowsAtEachEnd)] };
    }

    private Table Rows(IReadOnlyList<DataSeries> series) => new(
        [TimeHeader(data), .. series.Select(one => (Cell)one.Name)],
        data.Times.Select(
            IReadOnlyList<Cell> (time, row) => [TimeCell(data, time), .. series.Select(one => (Cell)one.Values[row])]));
}
