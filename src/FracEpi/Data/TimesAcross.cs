using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>A table with a column for each time, and a row for each region or quantity.</summary>
internal sealed class TimesAcross : SeriesFinder
{
    private readonly IReadOnlyList<Cell> times;

    public TimesAcross(TableShape shape, List<Row> rows, Reading reading) : base(shape, rows, reading)
    {
        times = shape.TimesAcross;
        foreach (Cell odd in LabelColumns.Where(column => column > times[0].Column).Select(times[0].Row.At))
        {
            if (odd.Text is not [>= '0' and <= '9', ..]) continue;
            throw reading.Mistake(
                odd, $"'{CellText.Shown(odd.Text)}' is not a date like its neighbours.", "Correct it.");
        }
        reading.Note($"Times run across, in columns {times[0].Column + 1} to {times[^1].Column + 1}.");
        int notes = rows.RemoveAll(row => !times.Any(time => reading.KindOf(row[time.Column]) is CellKind.Number));
        if (notes > 0) reading.Note($"Skipped: {CellText.Counted(notes, "row")} without numbers.");
        if (rows.Count == 0) throw reading.Mistake("The rows that are kept hold no numbers.");
        rows.ForEach(CheckWidth);
    }

    public override string TimeHeader => times[0].Row.Cells.FirstOrDefault(CellText.NamesTime) ?? "";

    public override IEnumerable<int> LabelColumns =>
        Enumerable.Range(0, Shape.Headers.Names.Count).Except(times.Select(time => time.Column));

    protected override SeriesCells? Find(string name, string header) =>
        header == "*" ? Series(name, Rows) : Labelled(header) is var (_, rows) ? Series(name, rows) : null;

    protected override IEnumerable<SeriesCells> Everything()
    {
        int[] labels = [.. LabelColumns.Where(column => Shape.Kinds[column] is CellKind.Text)];
        return Rows.GroupBy(
            row => string.Join(", ", labels.Select(column => row[column]).Where(label => label.Length > 0)))
            .Select(group => Series(group.Key.Length > 0 ? group.Key : "values", [.. group]));
    }

    protected override InputException NotFound(string header) => Reading.Mistake(
        $"Dates run across this file, so a series is a row, and none is labelled '{header}'. " +
        "Pick one with --where HEADER=VALUE and --column NAME=*, or give its label. " +
        Suggestion.Hint(header, Everything().Select(series => CellText.Shown(series.Name))));

    private SeriesCells Series(string name, List<Row> rows) => new(
        name,
        $"line {CellText.Few(rows.Select(row => $"{row.Line}"))}",
        [.. rows.SelectMany(row => times.Select(time => (time, row.At(time.Column))))]);
}
