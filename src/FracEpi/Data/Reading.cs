using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>One reading of one file: what was asked for, and what has been decided so far.</summary>
internal sealed class Reading(string fileName, DataOptions options, CancellationToken cancellation)
{
    public const long MostBytes = 2L << 30;
    public const int MostLineLength = 1 << 20;
    public const int MostUnpackedBytes = 256 << 20;
    public const int MostCompression = 200;

    /// <summary>Cells held in memory, which are those of the rows that <c>--where</c> keeps.</summary>
    public const int MostCells = 1_000_000;

    public string FileName => fileName;

    public DataOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public List<string> Notes { get; } = [];

    public List<Warning> Warnings { get; } = [];

    /// <summary>What divides the cells of a line. Null for a workbook.</summary>
    public char? Separator { get; set; }

    /// <summary>Whether the encoding is a guess, which may be why a name is not found.</summary>
    public bool GuessedEncoding { get; set; }

    public string EncodingHint =>
        GuessedEncoding ? " The file is not UTF-8: if its letters look wrong, name its --encoding." : "";

    public void Note(string sentence)
    {
        if (!Notes.Contains(sentence)) Notes.Add(sentence);
    }

    public bool IsMissing(string text) =>
        CellText.IsMissing(text) || options.Missing.Contains(text, StringComparer.OrdinalIgnoreCase);

    public CellKind KindOf(string text) =>
        IsMissing(text) ? CellKind.Missing
        : NumberColumn.IsNumber(text) ? CellKind.Number
        : DateText.IsDate(text) ? CellKind.Date
        : CellKind.Text;

    public InputException Mistake(string message) => new($"{fileName}: {message}");

    public InputException Mistake(Cell cell, string message, string fix) => new([new Diagnostic(
        fileName, cell.Row.Line, cell.Offset + 1, cell.Text.Length, cell.Row.Text, message, fix)]);

    public InputException TooLarge(string what, double limit, string fix) =>
        Mistake($"{what} the limit of {NumberText.Count(limit)}. {fix}");
}

internal enum CellKind { Missing, Number, Date, Text }
