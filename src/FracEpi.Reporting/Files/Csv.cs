using System.Buffers;
using System.Text;
using FracEpi.Support;

namespace FracEpi.Reporting;

/// <summary>Writes a table as comma-separated UTF-8, row by row, with numbers at full precision.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void Write(Table table, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        WriteRow(writer, table.Header);
        foreach (IReadOnlyList<Cell> row in table.Rows) WriteRow(writer, row);
    }

    private static void WriteRow(TextWriter writer, IReadOnlyList<Cell> row)
    {
        for (int i = 0; i < row.Count; i++)
        {
            if (i > 0) writer.Write(',');
            writer.Write(row[i].Value is { } number ? NumberText.Exact(number) : Quoted(row[i].ToString()));
        }
        writer.Write('\n');
    }

    private static string Quoted(string text)
    {
        // A spreadsheet would run such text as a formula. The apostrophe keeps it text.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]) text = "'" + text;
        return !text.AsSpan().ContainsAny(NeedQuotes)
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
