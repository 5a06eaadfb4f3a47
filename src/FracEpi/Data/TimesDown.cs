namespace FracEpi.Data;

/// <summary>A table with a row for each time, and a column for each series or a column that names them.</summary>
internal sealed class TimesDown : SeriesFinder
{
    private readonly TimeSource time;
    private readonly int[] valueColumns;

    public TimesDown(TableShape shape, List<Row> rows, Reading reading) : base(shape, rows, reading)
    {
        time = TimeSource.Find(shape, reading);
        reading.Note($"Times are in {string.Join(" and ", time.Columns.Select(shape.Headers.Describe))}.");
        DropRowsWithoutTime();
        rows.ForEach(CheckWidth);
        valueColumns = [.. LabelColumns.Where(column => rows.Select(row => reading.KindOf(row[column]))
            .Where(kind => kind is not CellKind.Missing).Take(50).ToArray() is { Length: > 0 } kinds
            && 2 * kinds.Count(kind => kind is CellKind.Number) >= kinds.Length)];
    }

    public override string TimeHeader => time.Header;

    public override IEnumerable<int> LabelColumns => Enumerable.Range(0, Headers.Names.Count).Except(time.Columns);

    private Headers Headers => Shape.Headers;

    protected override SeriesCells? Find(string name, string header)
    {
        if (header == "*")
        {
            throw Reading.Mistake(
                "'*' is for files whose dates run across, and here they run down. Give the column's header.");
        }
        if (Headers.Find(header) is { } column)
        {
            return !time.Columns.Contains(column) ? Series(name, Headers.Describe(column), column, Rows)
                : !Reading.Options.Columns.ContainsKey(name) ? null
                : throw Reading.Mistake(
                    $"'{header}' is the time column. Choose another, or name the time column with --time.");
        }
        // In a long table one column names the quantity and another holds its value.
        int[] values = valueColumns.Length == 1 ? valueColumns
            : [.. valueColumns.Where(c => CellText.Key(Headers.Names[c]) is "value" or "count")];
        if (values is not [var value] || Labelled(header) is not var (label, rows)) return null;
        string source = $"{Headers.Describe(value)} where {CellText.Shown(Headers.Names[label])} is {header}";
        return Series(name, source, value, rows);
    }

    protected override IEnumerable<SeriesCells> Everything()
    {
        // An unnamed first column beside named ones numbers the rows.
        int[] columns = [.. valueColumns.Where(column => column > 0 || Headers.IsNamed(0) || Headers.Rows.Count == 0)];
        var uses = Headers.Names.CountBy(name => name).ToDictionary();
        return columns.Select(column => Series(
            uses[Headers.Names[column]] == 1 ? Headers.Names[column] : $"{Headers.Names[column]} {column + 1}",
            $"column {column + 1}", column, Rows));
    }

    protected override InputException NotFound(string header) =>
        Headers.NotFound(header, LabelColumns.OrderBy(column => !valueColumns.Contains(column))
            .Select(column => Headers.Names[column]));

    private SeriesCells Series(string name, string source, int column, List<Row> rows) =>
        new(name, source, [.. rows.Select(row => (time.Of(row), row.At(column)))]);

    private void DropRowsWithoutTime()
    {
        var isTime = new Dictionary<string, bool>();
        int last = Rows.FindLastIndex(HasTime);
        Row[] skipped = [.. Rows.Where(row => !HasTime(row))];
        foreach (Row row in skipped) CheckHarmless(row, isFooter: last >= 0 && row.Line > Rows[last].Line);
        if (last < 0) throw Reading.Mistake($"No row has a date or a time in {Headers.Describe(time.Columns[0])}.");
        if (skipped.Length == 0) return;
        Rows.RemoveAll(row => !HasTime(row));
        Reading.Note($"Skipped as notes or totals: {CellText.Counted(skipped.Length, "row")} without a time " +
            $"(line {CellText.Few(skipped.Select(row => $"{row.Line}"), 3)}).");

        bool HasTime(Row row) => isTime.TryGetValue(time.Of(row).Text, out bool known) ? known
            : isTime[time.Of(row).Text] = Reading.KindOf(time.Of(row).Text) is CellKind.Number or CellKind.Date;
    }

    // A row without a time may be a remark, a total or a repeated header. Anything else would be lost data.
    private void CheckHarmless(Row row, bool isFooter)
    {
        Cell cell = time.Of(row);
        CellKind[] kinds = [.. LabelColumns.Where(column => Shape.Kinds[column] is CellKind.Number)
            .Select(column => Reading.KindOf(row[column]))];
        if (row.Cells.Any(CellText.NamesSummary) && !cell.Text.Any(char.IsDigit)) return;
        if (Headers.Rows.Any(header => header.Cells.SequenceEqual(row.Cells))) return;
        if (!kinds.Contains(CellKind.Number))
        {
            if (isFooter || !kinds.Contains(CellKind.Text) || !CellText.NamesTime(cell.Text)) return;
            throw Reading.Mistake(
                cell, "A second table, with other headers, starts here.", "Keep one table in a file or sheet.");
        }
        if (isFooter && cell.Text.Length > 0 && char.IsLetter(cell.Text[0]) && !cell.Text.Any(char.IsDigit)) return;
        if (isFooter && cell.Text.Length == 0)
        {
            Reading.Warnings.Add(
                new("no-time", $"Line {row.Line} has values but no time. It is taken for a total, and left out."));
            return;
        }
        throw Reading.Mistake(
            cell,
            Reading.IsMissing(cell.Text)
                ? "This row has values but no time."
                : $"'{CellText.Shown(cell.Text)}' is neither a date nor a number.",
            "Give the row its date or time, or start the line with # to leave it out.");
    }
}
