namespace FracEpi.Data;

/// <summary>Where the table is among a file's first rows, what its columns hold, and which way time runs.</summary>
internal sealed class TableShape
{
    private const int MostHeaderRows = 6;

    private readonly Reading reading;
    private readonly IReadOnlyList<Row> head;
    private readonly Dictionary<int, CellKind[]> kindsByLine;

    private TableShape(IReadOnlyList<Row> head, Reading reading)
    {
        (this.head, this.reading) = (head, reading);
        kindsByLine = head.Where(row => !row.IsBlank && !row.IsComment)
            .ToDictionary(row => row.Line, row => row.Cells.Select(reading.KindOf).ToArray());
    }

    public Headers Headers { get; private set; } = null!;

    /// <summary>The first rows of data.</summary>
    public IReadOnlyList<Row> Sample { get; private set; } = [];

    /// <summary>What most of each column's cells are.</summary>
    public IReadOnlyList<CellKind> Kinds { get; private set; } = [];

    /// <summary>The header's times where they run across the file, else empty.</summary>
    public IReadOnlyList<Cell> TimesAcross { get; private set; } = [];

    /// <summary>Whether it has several times and values, as a list of notes has not.</summary>
    public bool IsSubstantial => TimesAcross.Count > 0 || (Sample.Count > 1 && ValueColumns.Count() > 1);

    private bool WantsRow => reading.Options.Columns.Values.Contains("*");

    /// <summary>Null if no row holds data.</summary>
    public static TableShape? Find(IReadOnlyList<Row> head, Reading reading)
    {
        var shape = new TableShape(head, reading);
        Row[] rows = [.. head.Where(row => shape.kindsByLine.ContainsKey(row.Line))];
        return shape.FindAcross(rows) || shape.FindDown(rows) ? shape : null;
    }

    private CellKind KindAt(Row row, int column) => kindsByLine[row.Line].ElementAtOrDefault(column);

    private int Count(Row row, CellKind kind) => kindsByLine[row.Line].Count(k => k == kind);

    private bool Holds(Row row, IEnumerable<int> columns, CellKind kind) =>
        columns.Any(column => KindAt(row, column) == kind);

    private bool FindAcross(Row[] rows)
    {
        for (int at = 0; at + 1 < rows.Length; at++)
        {
            int[] columns = TimesIn(rows[at]);
            Row[] below = rows[(at + 1)..];
            if (columns.Length < 2 || below.Take(3).Any(row => Holds(row, columns, CellKind.Date))) continue;
            Row[] data = [.. below.SkipWhile(row => !Holds(row, columns, CellKind.Number))];
            // A line such as "Period, from, to" stands above a table that has its own dates.
            if (data.Length == 0 || (columns.Length == 2 && below.Any(row => Count(row, CellKind.Date) > 0))) continue;
            TimesAcross = [.. columns.Select(rows[at].At)];
            Settle([rows[at]], data);
            return true;
        }
        return false;
    }

    private int[] TimesIn(Row row)
    {
        int[] dates = Columns(CellKind.Date), numbers = Columns(CellKind.Number);
        if (dates.Length > numbers.Length) return dates;
        // Numbers are times only if they are years, or the header or the user says so.
        bool announced = WantsRow || row.Cells.Any(CellText.NamesTime)
            || numbers.All(column => row[column] is ['1' or '2', '8' or '9' or '0', _, _]);
        return announced && numbers.Length > 2 && numbers[0] > 0 && dates.Length == 0 && IsLabelled(row, numbers[0])
            ? numbers
            : [];

        int[] Columns(CellKind kind) =>
            [.. Enumerable.Range(0, row.Cells.Length).Where(column => KindAt(row, column) == kind)];
    }

    // True for the first row with several numbers, if the next has a name where a column of times would have one.
    private bool IsLabelled(Row row, int firstNumber)
    {
        Row[] from =
            [.. head.Where(r => kindsByLine.ContainsKey(r.Line)).SkipWhile(r => Count(r, CellKind.Number) < 3)];
        return from is [var first, var next, ..] && first == row
            && Count(next, CellKind.Date) == 0 && Holds(next, Enumerable.Range(0, firstNumber), CellKind.Text)
            && (WantsRow || !row.Cells.Intersect(next.Cells).Any(CellText.NamesTime));
    }

    private bool FindDown(Row[] rows)
    {
        Kinds = Profile([.. rows.Where(row => Count(row, CellKind.Number) + Count(row, CellKind.Date) > 0)]);
        int[] records = [.. Enumerable.Range(0, rows.Length).Where(at => IsRecord(rows[at]))];
        if (records.Length == 0) return false;

        // Details of an export may look like records, but they are fewer and stand above a full row of names.
        int names = Array.FindIndex(rows, row => Count(row, CellKind.Text) > 1 && !IsRecord(row)
            && ValueColumns.All(column => KindAt(row, column) is CellKind.Text));
        int above = records.Count(at => at < names);
        int first = 2 * above <= records.Length && !HasNamesAbove(rows, records[0]) ? records[above] : records[0];
        Row[] data = [.. rows[first..].Where(IsRecord)];
        Kinds = Profile(data);
        Settle(HeaderAbove(data), data);
        return true;
    }

    private bool HasNamesAbove(Row[] rows, int at) => at > 0 && rows[at - 1].Cells.Any(CellText.NamesTime)
        && Count(rows[at], CellKind.Text) <= Kinds.Count(kind => kind is CellKind.Text)
        && rows[at - 1].Width >= rows[at].Width && rows[at].Width > 1;

    private IEnumerable<int> ValueColumns =>
        Enumerable.Range(0, Kinds.Count).Where(column => Kinds[column] is CellKind.Number or CellKind.Date);

    // Generous, so that a first row with a slip in it is refused later instead of being taken for a header.
    private bool IsRecord(Row row)
    {
        int values = 0, texts = 0;
        foreach (int column in ValueColumns)
        {
            CellKind kind = KindAt(row, column);
            if (kind is CellKind.Date && Kinds[column] is CellKind.Date) return true;
            if (kind is CellKind.Text && CellText.NamesTime(row[column])) return false;
            if (kind is CellKind.Number or CellKind.Date) values++;
            if (kind is CellKind.Text) texts++;
        }
        return values > 0 && (values >= texts || KindAt(row, ValueColumns.First()) is CellKind.Number);
    }

    // The commonest kind of each column's cells. A tie goes to numbers.
    private CellKind[] Profile(Row[] rows)
    {
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        return [.. Enumerable.Range(0, width).Select(column => rows
            .Select(row => KindAt(row, column)).Where(kind => kind is not CellKind.Missing)
            .CountBy(kind => kind).OrderBy(count => count.Key).DefaultIfEmpty().MaxBy(count => count.Value).Key)];
    }

    private List<Row> HeaderAbove(Row[] data)
    {
        Row first = data[0];
        Row[] above = [.. head.Where(row => row.Line < first.Line).Reverse()];
        // A row of one cell is a title, and words between spaces are a sentence unless there is one for each column.
        List<Row> header = [.. above.Where(row => !row.IsComment).SkipWhile(row => row.IsBlank || row.Width == 1)
            .TakeWhile((row, at) => !row.IsBlank && row.Width > 1 && !IsRecord(row)
                && (at == 0 || reading.Separator != FieldSplitter.Blanks || row.Width == first.Width))
            .Take(MostHeaderRows).Reverse()];
        return header switch
        {
            [] => NamesInComment(above.FirstOrDefault(row => !row.IsBlank), first.Cells.Length),
            [var only] => [Aligned(only, data)],
            _ => header,
        };
    }

    // Scripts write the names as a last comment: "# t I".
    private static List<Row> NamesInComment(Row? row, int width)
    {
        if (row is not { IsComment: true }) return [];
        string[] names = [row[0].TrimStart('#', '%', '/', ' '), .. row.Cells[1..]];
        if (names[0].Length == 0 && names.Length > width) names = names[1..];
        return names.Length == width ? [row with { Cells = names }] : [];
    }

    private Row Aligned(Row header, Row[] data)
    {
        // Names that hold a space are told apart by wider gaps.
        if (reading.Separator == FieldSplitter.Blanks && header.Width > data[0].Width)
        {
            const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            return header with { Cells = header.Text.Split("  ", Tidy) };
        }
        // R writes its quoted row names without a header cell.
        bool hasRowNames = data.All(row => row.Cells.Length == header.Cells.Length + 1 && row.Text is ['"', ..]);
        return hasRowNames ? header with { Cells = ["", .. header.Cells] } : header;
    }

    private void Settle(List<Row> header, Row[] data)
    {
        int width = header.Count > 0 ? header.Max(row => row.Cells.Length) : data.Max(row => row.Cells.Length);
        (Headers, Sample) = (new Headers(header, width, reading), data);
        CellKind[] kinds = Profile(data);
        Kinds = [.. Enumerable.Range(0, width).Select(kinds.ElementAtOrDefault)];
    }
}
