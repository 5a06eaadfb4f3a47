using System.Text;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Streams the rows of a text file, having found its encoding and separator from its beginning.</summary>
internal static class TextRows
{
    private const int SampleBytes = 1 << 18;
    private const int SampleLines = 300;
    private const int SampleLineLength = 2000;
    private const int MostLinesInCell = 200;

    // Where two fit, the earlier is right: "1;2,5" has a decimal comma, and "1, 2" has no cell "1,".
    private static readonly (char Mark, string Name)[] Separators =
        [('\t', "tabs"), (';', "semicolons"), ('|', "bars"), (',', "commas"), (FieldSplitter.Blanks, "spaces")];

    public static IEnumerable<Row> Read(Stream stream, Reading reading)
    {
        byte[] head = new byte[Math.Min(SampleBytes, stream.Length)];
        stream.ReadExactly(head);
        stream.Position = 0;
        Encoding encoding = ChooseEncoding(head, head.Length == stream.Length, reading);
        string sample = encoding.GetString(head);
        if (sample.Count(c => c is < '\t' and not '\0' or > '\r' and < '\x1A') > 2 + (sample.Length / 100))
            throw reading.Mistake("It is neither text nor an Excel workbook. Save the table as CSV or xlsx.");
        if (CellText.Trim(sample) is ['{', ..] or ['[', '{' or '[' or '\r' or '\n', ..] or ['<', '!' or '?' or 'h', ..])
            throw reading.Mistake("It is a web page, XML or JSON, not a table. Download or save the data as CSV.");

        (char separator, string name) = ChooseSeparator(sample, reading);
        reading.Separator = separator;
        reading.Note($"The file is {encoding.WebName.ToUpperInvariant()} text" +
            $"{(reading.GuessedEncoding ? " (a guess, which --encoding changes)" : "")}, separated by {name}.");
        return Records(stream, encoding, separator, reading);
    }

    private static Encoding ChooseEncoding(byte[] head, bool isWholeFile, Reading reading)
    {
        if (reading.Options.Encoding is not { } name)
        {
            Encoding found = InputFile.DetectEncoding(head, isWholeFile);
            reading.GuessedEncoding = found.IsSingleByte;
            return found;
        }
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new InputException($"There is no encoding '{name}'. Try utf-8, windows-1251, shift_jis or gb18030.");
        }
    }

    // The right separator gives lines that hold a time and a value.
    private static (char, string) ChooseSeparator(string sample, Reading reading)
    {
        string[] lines = [.. sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#').Take(SampleLines)
            .Select(line => line[..Math.Min(line.Length, SampleLineLength)])];
        int[] scores = [.. Separators.Select(separator => lines.Count(line => HoldsData(line, separator.Mark)))];
        int best = scores.Max();
        if (best > 0) return Separators[Array.FindIndex(scores, score => 2 * score > best)];
        // With no data to go by, any separator that occurs gives the most helpful message.
        return Separators.FirstOrDefault(separator => sample.AsSpan().Contains(separator.Mark), Separators[3]);

        bool HoldsData(string line, char separator)
        {
            int values = 0, gaps = 0;
            foreach (string cell in FieldSplitter.Split(line, separator, out _))
            {
                CellKind kind = reading.KindOf(cell);
                if (kind is CellKind.Number or CellKind.Date) values++;
                if (kind is CellKind.Missing) gaps++;
                if (values > 0 && values + gaps > 1) return true;
            }
            return false;
        }
    }

    private static IEnumerable<Row> Records(Stream stream, Encoding encoding, char separator, Reading reading)
    {
        using IEnumerator<string> lines = Lines(stream, encoding, reading).GetEnumerator();
        for (int number = 1; lines.MoveNext(); number++)
        {
            string text = lines.Current;
            var row = new Row(number, text, FieldSplitter.Split(text, separator, out bool isOpen));
            for (; isOpen && !row.IsComment; number++)
            {
                if (number - row.Line == MostLinesInCell || text.Length > Reading.MostLineLength || !lines.MoveNext())
                {
                    throw reading.Mistake(
                        row.At(row.Cells.Length - 1), "A quote opens here and never closes.", "Close it or remove it.");
                }
                text = $"{text}\n{lines.Current}";
                row = row with { Cells = FieldSplitter.Split(text, separator, out isOpen) };
            }
            if (number > row.Line && text.Split('\n').Skip(1).Any(line => StartsLikeData(line, row.Cells.Length)))
            {
                Cell cell = row.At(Math.Max(0, Array.FindIndex(row.Cells, cell => cell.AsSpan().Contains('\n'))));
                throw reading.Mistake(
                    cell, "A quote opens here and swallows the rows below.", "Close it or remove it.");
            }
            if (!text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)) yield return row;
        }

        // Two stray quotes would otherwise hide the rows between them in one cell.
        bool StartsLikeData(string line, int width) => FieldSplitter.Split(line, separator, out _) is var cells
            && cells.Length >= width && reading.KindOf(cells[0]) is CellKind.Number or CellKind.Date;
    }

    // StreamReader.ReadLine would take a file without line ends into memory whole.
    private static IEnumerable<string> Lines(Stream stream, Encoding encoding, Reading reading)
    {
        using var reader = new StreamReader(stream, encoding, true, 1 << 16, leaveOpen: true);
        char[] buffer = new char[Math.Min(Reading.MostLineLength, stream.Length + 2)];
        int start = 0, end = 0;
        bool finished = false;
        while (start < end || !finished)
        {
            int length = buffer.AsSpan(start..end).IndexOfAny('\r', '\n');
            if (!finished && (length < 0 || start + length + 1 == end))
            {
                if (end - start == buffer.Length)
                {
                    throw reading.TooLarge(
                        "The characters of one line pass", buffer.Length, "Check that it is a table.");
                }
                buffer.AsSpan(start..end).CopyTo(buffer);
                (start, end) = (0, end - start);
                end += reader.ReadBlock(buffer.AsSpan(end));
                finished = end < buffer.Length;
                continue;
            }
            if (length < 0) length = end - start;
            yield return new string(buffer, start, length);
            start += length;
            start += buffer.AsSpan(start..end) is ['\r', '\n', ..] ? 2 : 1;
        }
    }
}
