using System.Buffers;

namespace FracEpi.Data;

/// <summary>One record of a file, with its cells trimmed.</summary>
/// <param name="Line">The line on which it starts, or the row of a sheet, from 1.</param>
/// <param name="Text">The record as written, to show beside a mistake.</param>
/// <param name="Cells">The cells' texts.</param>
/// <param name="Stored">Which cells a workbook holds as numbers: no writing convention applies to them.</param>
internal sealed record Row(int Line, string Text, string[] Cells, bool[]? Stored = null)
{
    private static readonly SearchValues<char> Ruling = SearchValues.Create("-=_+: ");

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The number of cells up to the last that holds anything.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>Empty, a ruled line or a code fence.</summary>
    public bool IsBlank => Array.TrueForAll(Cells, cell => !cell.AsSpan().ContainsAnyExcept(Ruling))
        || Text.StartsWith("```", StringComparison.Ordinal);

    public bool IsComment => this[0] is ['#' or '%', ..] or ['/', '/', ..] && !CellText.IsSpreadsheetError(this[0]);

    public Cell At(int column) => new(this, column, this[column]);
}

/// <summary>A cell that knows its place.</summary>
internal readonly record struct Cell(Row Row, int Column, string Text)
{
    public bool IsStored => Row.Stored is { } stored && Column < stored.Length && stored[Column];

    /// <summary>Where the cell starts in its row's text, from 0.</summary>
    public int Offset
    {
        get
        {
            int start = 0, next = 0;
            foreach (string cell in Row.Cells.Take(Column + 1))
            {
                start = Math.Max(next, Row.Text.IndexOf(cell, next, StringComparison.Ordinal));
                next = Math.Min(Row.Text.Length, start + cell.Length + 1);
            }
            return start;
        }
    }
}
