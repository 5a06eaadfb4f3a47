using System.Globalization;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Lines up the columns of a table or matrix in a fixed-width font.</summary>
internal static class TextTable
{
    public static string[] Lines(Table table)
    {
        IReadOnlyList<Cell>[] rows = [.. table.Rows];
        bool[] numeric = [.. table.Header.Select((_, column) => Table.IsNumeric(rows, column))];
        return Aligned(
            [.. rows.Prepend(table.Header).Select(row => row.Select(cell => cell.ToString()).ToArray())], numeric);
    }

    public static string[] Lines(Grid matrix)
    {
        string[][] entries = [.. matrix.Rows.Select(row => row.Select(entry => entry.ToString()).ToArray())];
        return [.. Aligned(entries, [.. Enumerable.Repeat(true, matrix.Columns)]).Select(line => $"[ {line} ]")];
    }

    private static string[] Aligned(string[][] rows, bool[] toRight)
    {
        int[] widths =
            [.. toRight.Select((_, column) => rows.Max(row => WidthOf(row.ElementAtOrDefault(column) ?? "")))];
        return [.. rows.Select(row => string.Join("   ", row.Select(Padded)))];

        string Padded(string cell, int column)
        {
            string padding = new(' ', widths[column] - WidthOf(cell));
            return (toRight[column] ? padding + cell : cell + padding).ReplaceLineEndings(" ");
        }
    }

    // Accents take no column, and East Asian characters take two.
    private static int WidthOf(string text) => text.Sum(c => c switch
    {
        < '\u0300' => 1,
        (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') => 2,
        _ => char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark ? 0 : 1,
    });
}
