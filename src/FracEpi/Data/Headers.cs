using System.Globalization;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>The names of a table's columns, from none, one or several header rows.</summary>
internal sealed class Headers
{
    private readonly Reading reading;
    private readonly string[][] parts;

    public Headers(IReadOnlyList<Row> rows, int width, Reading reading)
    {
        (Rows, this.reading) = (rows, reading);
        Row? main = rows.Reverse().MaxBy(row => (
            row.Cells.Where(cell => CellText.WithoutUnit(cell).Length > 0).Distinct().Count(),
            row.Cells.Any(CellText.NamesTime)));
        parts = [.. Enumerable.Range(0, width).Select(column => rows
            .Select(row => row.Line < main!.Line ? Spanning(row, column) : row[column])
            .Where(part => part.Length > 0).Select(part => part.ReplaceLineEndings(" ")).ToArray())];

        string[] plain = [.. Enumerable.Range(0, width).Select(column => main?[column].ReplaceLineEndings(" ") ?? "")];
        var uses = plain.CountBy(name => name).ToDictionary();
        Names = [.. plain.Select((name, column) => name.Length > 0 && uses[name] == 1 ? name
            : parts[column].Length > 0 ? string.Join(' ', parts[column]) : $"column{column + 1}")];
    }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>
    /// Each column's name: from the most telling header row, or from all of them where that repeats itself.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    public bool IsNamed(int column) => parts[column].Length > 0;

    /// <summary>"column 3 (deaths)".</summary>
    public string Describe(int column) =>
        $"column {column + 1}{(IsNamed(column) ? $" ({CellText.Shown(Names[column])})" : "")}";

    /// <summary>The column with this header or number.</summary>
    public int Get(string header) => Find(header) ?? throw NotFound(header, Names);

    /// <summary>The column with this header or number, or null. A closer match wins; a tie is refused.</summary>
    public int? Find(string header)
    {
        header = header.Trim();
        string key = CellText.Key(header);
        Func<int, bool>[] tests =
        [
            column => Names[column] == header,
            column => (column + 1).ToString(CultureInfo.InvariantCulture) == header,
            column => CellText.Fold(Names[column]) == CellText.Fold(header),
            column => key.Length > 0 && Spellings(column).Any(spelling => CellText.Key(spelling) == key),
            column => key.Length > 0 && CellText.Key(CellText.WithoutUnit(Names[column])) == key,
        ];
        foreach (Func<int, bool> test in tests)
        {
            int[] found = [.. Enumerable.Range(0, Names.Count).Where(test)];
            if (found.Length == 1) return found[0];
            if (found.Length > 1)
            {
                throw reading.Mistake(
                    $"'{header}' could be {CellText.Few(found.Select(Describe))}. Give the column's number instead.");
            }
        }
        return null;
    }

    public InputException NotFound(string header, IEnumerable<string> choices) => reading.Mistake(
        $"There is no column '{header}'. " +
        $"{Suggestion.Hint(header, choices.Select(CellText.Shown))}{reading.EncodingHint}");

    // A group's name stands over its first column only, as merged cells are saved.
    private static string Spanning(Row row, int column) =>
        row.Cells.Take(column + 1).LastOrDefault(cell => cell.Length > 0) ?? "";

    // Any run of the header's rows, such as "Patient database New Confirmed".
    private IEnumerable<string> Spellings(int column) =>
        from start in Enumerable.Range(0, parts[column].Length)
        from count in Enumerable.Range(1, parts[column].Length - start)
        select string.Join(' ', parts[column], start, count);
}
