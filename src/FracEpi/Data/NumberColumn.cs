using System.Text.RegularExpressions;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Reads the numbers of one column, all with the same decimal mark.</summary>
internal sealed partial class NumberColumn
{
    private readonly Reading reading;
    private readonly DecimalMark mark;

    /// <param name="cells">The whole column.</param>
    /// <param name="others">Cells from the rest of the file, consulted when the column leaves the mark open.</param>
    /// <param name="reading">Receives the decision.</param>
    public NumberColumn(IEnumerable<Cell> cells, IEnumerable<Cell> others, Reading reading)
    {
        this.reading = reading;
        Cell[] written = [.. cells.Where(cell => !reading.IsMissing(cell.Text))];
        Cell[] marked = [.. written.Where(cell => !cell.IsStored && cell.Text.AsSpan().ContainsAny('.', ','))];
        mark = reading.Options.DecimalMark ?? Decide(written, marked, others);
        if (marked.Length > 0
            && (mark is DecimalMark.Comma || marked.Any(cell => cell.Text.Contains(',', StringComparison.Ordinal))))
        {
            reading.Note(mark is DecimalMark.Comma
                ? "A comma is the decimal mark and a point groups thousands, as in 1.234,5."
                : "A point is the decimal mark and a comma groups thousands, as in 1,234.5.");
        }
    }

    public static bool IsNumber(string text) => ParseAnyhow(text) is not null;

    /// <summary>The value under either mark, for a first look at a column.</summary>
    public static double? ParseAnyhow(string text) => Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma);

    public static double? Parse(string text, DecimalMark mark)
    {
        if (text.Length is 0 or > 64 || char.IsAsciiLetter(text[0])) return null;
        if (text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            text = CellText.Fold(text);
            if (mark is DecimalMark.Comma)
                text = string.Concat(text.Select(c => c switch { ',' => '.', '.' => ',', _ => c }));
            if (Grouped().IsMatch(text)) text = string.Concat(text.Where(c => c is not (',' or ' ' or '\'')));
        }
        return NumberText.TryParse(text, out double value) ? value : null;
    }

    /// <summary>The cell's value, or null if it is marked as missing.</summary>
    public double? Read(Cell cell)
    {
        if (reading.IsMissing(cell.Text)) return null;
        double value = Parse(cell.Text, cell.IsStored ? DecimalMark.Point : mark) ?? throw reading.Mistake(
            cell,
            $"'{CellText.Shown(cell.Text)}' is not a number" +
                (IsNumber(cell.Text) ? $" with a decimal {(mark is DecimalMark.Point ? "point" : "comma")}." : "."),
            $"Correct it or, if it stands for no value, add --missing {CellText.Argument(cell.Text)}.");
        // A code such as -999 is often saved as -999.0.
        return reading.Options.Missing.Any(code => Parse(code, DecimalMark.Point) == value) ? null : value;
    }

    // The one mark with which a text reads as a number, if there is just one.
    private static DecimalMark? OnlyMarkOf(Cell cell) =>
        (Parse(cell.Text, DecimalMark.Point), Parse(cell.Text, DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    private DecimalMark? ShownBy(Cell[] cells)
    {
        var witnesses = cells.Select(cell => (Cell: cell, Mark: OnlyMarkOf(cell)))
            .Where(witness => witness.Mark is not null).DistinctBy(witness => witness.Mark).ToArray();
        if (witnesses is not [var first, var second]) return witnesses.FirstOrDefault().Mark;
        throw reading.Mistake(
            second.Cell,
            $"'{second.Cell.Text}' has another decimal mark than '{first.Cell.Text}' on line {first.Cell.Row.Line}.",
            "Write the whole column in one way.");
    }

    // A number like 1.234 is either one and a bit or over a thousand, and needs every sign to point one way.
    private DecimalMark Decide(Cell[] written, Cell[] marked, IEnumerable<Cell> others)
    {
        DecimalMark? shown = ShownBy(marked);
        int first = Array.FindIndex(marked, cell => OnlyMarkOf(cell) is null && IsNumber(cell.Text));
        if (first < 0) return shown ?? DecimalMark.Point;
        Cell open = marked[first];
        bool hasPoint = open.Text.Contains('.', StringComparison.Ordinal);
        HashSet<DecimalMark> signs =
            [.. others.Where(cell => !cell.IsStored).Select(OnlyMarkOf).Append(shown).OfType<DecimalMark>()];

        if (shown is null && LooksLikeCounts(written, marked))
            signs.Add(hasPoint ? DecimalMark.Comma : DecimalMark.Point);
        if (signs.Count == 1) return signs.First();
        if (signs.Count == 0 && (reading.Separator == ',' || (hasPoint && reading.Separator != ';')))
        {
            reading.Note($"{open.Text} is read as {NumberText.Exact(Parse(open.Text, DecimalMark.Point)!.Value)}. " +
                "If the file has decimal commas, add --decimal comma.");
            return DecimalMark.Point;
        }
        throw reading.Mistake(
            open,
            $"'{open.Text}' is ambiguous: its mark may start a fraction or group thousands, and the file " +
                (signs.Count == 0 ? "does not show which." : "has signs of both."),
            "Add --decimal point or --decimal comma.");
    }

    // Whole numbers that stop in the hundreds, or stand beside a last zero that a fraction would have dropped.
    private static bool LooksLikeCounts(Cell[] written, Cell[] marked)
    {
        int longestWhole = written.Max(cell => cell.Text.All(char.IsDigit) ? cell.Text.Length : 0);
        return longestWhole == 3 || (longestWhole is 1 or 2 && marked.Any(cell => cell.Text[^1] == '0'));
    }

    // Groups of three, or of two as in India, with one kind of mark between them.
    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}([, '])(?:\d{2,3}\1)*\d{3}(?:\.\d*)?$")]
    private static partial Regex Grouped();
}
