using System.Globalization;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>
/// Reads a data file in one pass: rows, then the table's shape, then the rows wanted, then the series.
/// </summary>
internal static class DataReader
{
    private const int HeadRows = 300;
    private const int HeadCells = 30_000;

    public static CaseData Read(Stream stream, Reading reading)
    {
        try
        {
            return ReadByContent(stream.CanSeek && stream.Position == 0 ? stream : Buffered(stream, reading), reading);
        }
        catch (IOException e)
        {
            throw new InputException($"Cannot read {reading.FileName}: {e.Message}");
        }
    }

    // By its first bytes, since exports often carry the wrong extension.
    private static CaseData ReadByContent(Stream stream, Reading reading)
    {
        if (stream.Length > Reading.MostBytes)
        {
            throw reading.TooLarge(
                "Its bytes pass", Reading.MostBytes, "Save the part that you need as a file of its own.");
        }
        byte[] start = new byte[4];
        if (stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == 0)
            throw reading.Mistake("The file is empty.");
        stream.Position = 0;
        return start switch
        {
            [(byte)'P', (byte)'K', < 8, _] => ReadWorkbook(stream, isZip: true, reading),
            [0xD0, 0xCF, 0x11, 0xE0] => ReadWorkbook(stream, isZip: false, reading),
            [0x1F, 0x8B, _, _] => throw reading.Mistake("It is compressed with gzip. Unpack it first."),
            _ => ReadTable(TextRows.Read(stream, reading), reading) ?? throw NoTable(reading),
        };
    }

    private static MemoryStream Buffered(Stream stream, Reading reading)
    {
        var copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            if (copy.Length + count > Reading.MostUnpackedBytes)
            {
                throw reading.TooLarge(
                    "The bytes of the stream pass", Reading.MostUnpackedBytes, "Save it as a file first.");
            }
            copy.Write(buffer, 0, count);
        }
        copy.Position = 0;
        return copy;
    }

    private static CaseData ReadWorkbook(Stream stream, bool isZip, Reading reading)
    {
        using var workbook = new WorkbookRows(stream, isZip, reading);
        IReadOnlyList<string> names = workbook.Sheets;
        int[] sheets = [.. Enumerable.Range(0, names.Count)];
        if (reading.Options.Sheet is { } wanted)
        {
            sheets = [.. sheets.Where(sheet => CellText.Fold(names[sheet]) == CellText.Fold(wanted))
                .Concat(sheets.Where(sheet => (sheet + 1).ToString(CultureInfo.InvariantCulture) == wanted)).Take(1)];
            if (sheets.Length == 0)
                throw reading.Mistake($"There is no sheet '{wanted}'. {Suggestion.Hint(wanted, names)}");
        }

        foreach (int sheet in sheets)
        {
            string place = names.Count > 1 ? $"{reading.FileName}[{CellText.Shown(names[sheet])}]" : reading.FileName;
            var attempt = new Reading(place, reading.Options, reading.Cancellation);
            attempt.Note($"The table is on the sheet {CellText.Shown(names[sheet])}" +
                (sheets.Length > 1 ? $"; --sheet chooses among {CellText.Few(names.Select(CellText.Shown))}." : "."));
            // A cover sheet may hold a date or two.
            using IEnumerator<Row> rows = workbook.Read(sheet).GetEnumerator();
            if (sheets.Length > 1 && TableShape.Find(Head(rows), attempt) is not { IsSubstantial: true }) continue;
            if (ReadTable(workbook.Read(sheet), attempt) is { } data) return data;
        }
        throw NoTable(reading);
    }

    private static List<Row> Head(IEnumerator<Row> rows)
    {
        var head = new List<Row>();
        for (int filled = 0, cells = 0; filled < HeadRows && (cells < HeadCells || filled < 20) && rows.MoveNext();)
        {
            Row row = rows.Current;
            // Of a run of blank lines or comments only the last can matter.
            if (head.Count > 0 && ((row.IsBlank && head[^1].IsBlank) || (row.IsComment && head[^1].IsComment)))
                head.RemoveAt(head.Count - 1);
            else (filled, cells) = (filled + 1, cells + row.Cells.Length);
            head.Add(row);
        }
        return head;
    }

    private static CaseData? ReadTable(IEnumerable<Row> source, Reading reading)
    {
        using IEnumerator<Row> rest = source.GetEnumerator();
        List<Row> head = Head(rest);
        if (TableShape.Find(head, reading) is not { } shape) return null;
        int first = shape.Sample[0].Line;
        reading.Note(shape.Headers.Rows switch
        {
            [] => $"The data start on line {first}, with no header.",
            [var only] => $"The header is on line {only.Line}, and the data start on line {first}.",
            var all => $"The header is on lines {all[0].Line} to {all[^1].Line}, and the data start on line {first}.",
        });

        (List<Row> rows, bool overflowed) =
            RowFilter.Keep(head.Where(row => row.Line >= first).Concat(Remaining(rest)), shape.Headers, reading);
        SeriesFinder finder = shape.TimesAcross.Count > 0
            ? new TimesAcross(shape, rows, reading)
            : new TimesDown(shape, rows, reading);
        // Too many rows usually mean several regions, which building the first of them explains best.
        CaseData data = new SeriesBuilder(shape, finder, reading).Build();
        return !overflowed ? data
            : throw reading.TooLarge(
                "The cells of the rows to keep pass", Reading.MostCells, "Keep fewer with --where HEADER=VALUE.");
    }

    private static IEnumerable<Row> Remaining(IEnumerator<Row> rows)
    {
        while (rows.MoveNext()) yield return rows.Current;
    }

    private static InputException NoTable(Reading reading) =>
        reading.Mistake("It has no rows of data. A table needs a date or a time, and a number, on each row.");
}
