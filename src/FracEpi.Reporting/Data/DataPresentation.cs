using System.Text.Json;
using FracEpi.Data;

namespace FracEpi.Reporting;

/// <summary>What was decided about a data file, and what came of it.</summary>
internal sealed class DataPresentation(CaseData data) : Presentation
{
    private const int RowsAtEachEnd = 5;
    private const int MostColumns = 6;
    private const int MostPanels = 12;

    /// <summary>A date axis, or else the model's time.</summary>
    public static Axis TimeAxis(CaseData data, Model? model = null) =>
        data.Dates is not null ? new Axis("Date", AxisScale.Date) : model is null ? new Axis("Time") : Axis.OfTime(model);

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
        return new Document(Path.GetFileName(data.FileName))
            .Paragraph($"{CellText.Counted(count, "row")} from {data.Label(data.Times[0])} to {data.Label(data.Times[^1])}{spacing}.")
            .Bullets(data.Notes.Select(note => Prose.Of($"{note}")))
            .Add(new Table(["Series", "Read from", "Values", "Missing", "Least", "Greatest"], data.Series.Select(Summary)))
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
            foreach (DataSeries series in data.Series) json.Numbers(series.Name, series.Values.Select(value => value ?? double.NaN));
        });
        json.Strings("notes", data.Notes);
        json.Warnings(data.Warnings);
    }

    private static Cell[] Summary(DataSeries series)
    {
        double present = series.Values.Count(value => value is not null);
        return [series.Name, series.Source, present, series.Values.Count - present, series.Values.Min(), series.Values.Max()];
    }

    private Table Preview()
    {
        int count = data.Times.Count;
        Table table = Rows([.. data.Series.Take(MostColumns)]);
        if (count <= 4 * RowsAtEachEnd) return table;
        return table with { Rows = [.. table.Rows.Take(RowsAtEachEnd), ["…"], .. table.Rows.Skip(count - RowsAtEachEnd)] };
    }

    private Table Rows(IReadOnlyList<DataSeries> series) => new(
        [TimeHeader(data), .. series.Select(one => (Cell)one.Name)],
        data.Times.Select(IReadOnlyList<Cell> (time, row) => [TimeCell(data, time), .. series.Select(one => (Cell)one.Values[row])]));
}
