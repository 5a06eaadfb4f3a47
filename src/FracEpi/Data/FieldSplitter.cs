using System.Text;
using System.Text.RegularExpressions;

namespace FracEpi.Data;

/// <summary>
/// Divides a record into cells. It is more forgiving than a CSV library may be, since titles and footers follow no
/// rules: a quote counts only at the start of a cell, and spaces around it do not matter.
/// </summary>
internal static partial class FieldSplitter
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>The cells, and whether the last one opens a quote that the text does not close.</summary>
    public static string[] Split(string text, char separator, out bool isOpen)
    {
        isOpen = false;
        if (separator == Blanks)
            return [.. BlankSeparated().Matches(text).Select(match => match.Groups[1].Value.Trim('"'))];

        var cells = new List<string>(text.AsSpan().Count(separator) + 1);
        for (int at = 0; at <= text.Length; at++)
        {
            while (at < text.Length && text[at] == ' ') at++;
            string quoted = "";
            // Spreadsheets write ="007" to keep a cell as text.
            if (text.AsSpan(at) is ['=', '"', ..]) at++;
            if (text.AsSpan(at) is ['"', ..]) quoted = ReadQuoted(text, ref at, out isOpen);
            int end = text.IndexOf(separator, at) is >= 0 and var next ? next : text.Length;
            var rest = text.AsSpan(at, end - at);
            cells.Add(CellText.Trim(quoted.Length == 0 ? rest : string.Concat(quoted, rest)).ToString());
            at = end;
        }
        return [.. cells];
    }

    private static string ReadQuoted(string text, ref int at, out bool isOpen)
    {
        var cell = new StringBuilder();
        while (true)
        {
            int close = text.IndexOf('"', at + 1);
            isOpen = close < 0;
            cell.Append(text.AsSpan((at + 1)..(isOpen ? text.Length : close)));
            at = isOpen ? text.Length : close + 1;
            if (at == text.Length || text[at] != '"') return cell.ToString();
            cell.Append('"');
        }
    }

    // A quoted text, a spelled date, a date with its time of day, or a word. A remark after "# " is dropped.
    [GeneratedRegex("""
        \G(?!\s+\#\s)\s*("[^"]*"
        |(?:\d\d?\.?\ \p{L}{3,9}\.?|\p{L}{3,9}\.?\ \d\d?,)\ \d{4}(?!\S)
        |\S+(?:\ \d\d?:\d\d\S*(?:\ [AP]M)?)?)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex BlankSeparated();
}
