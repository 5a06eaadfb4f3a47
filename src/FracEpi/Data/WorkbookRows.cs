using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Streams the rows of an Excel workbook, sheet by sheet.</summary>
internal sealed class WorkbookRows : IDisposable
{
    private const long MostSheetCells = 50_000_000;

    private readonly Reading reading;
    private readonly IExcelDataReader reader;

    public WorkbookRows(Stream stream, bool isZip, Reading reading)
    {
        this.reading = reading;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        reader = Guarded(() =>
        {
            if (isZip) CheckPacking(stream);
            return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        });
        Sheets = Guarded(() =>
        {
            var names = new List<string>();
            do names.Add(reader.Name ?? ""); while (reader.NextResult());
            return names;
        });
    }

    public IReadOnlyList<string> Sheets { get; }

    public IEnumerable<Row> Read(int sheet)
    {
        long size = Guarded(() =>
        {
            reader.Reset();
            for (int i = 0; i < sheet; i++) reader.NextResult();
            return (long)reader.RowCount * reader.FieldCount;
        });
        if (size > MostSheetCells)
            throw reading.TooLarge("The cells of the sheet pass", MostSheetCells, "Save the table alone, as CSV.");
        var merged = (reader.MergeCells ?? []).ToLookup(range => range.FromRow + 1);
        var carried = new (object? Value, int LastLine)[reader.FieldCount];
        for (int line = 1; Guarded(reader.Read); line++)
        {
            // A label in a cell that is merged downwards belongs to each of its rows.
            object?[] values =
                [.. carried.Select((above, column) => line <= above.LastLine ? above.Value : reader.GetValue(column))];
            foreach (CellRange range in merged[line])
            {
                if (values.ElementAtOrDefault(range.FromColumn) is (string or DateTime) and var label)
                    carried[range.FromColumn] = (label, range.ToRow + 1);
            }
            string[] cells = [.. values.Select(TextOf)];
            yield return new Row(
                line, string.Join(" | ", cells), cells, [.. values.Select(value => value is double or int)]);
        }
    }

    public void Dispose() => reader.Dispose();

    private static string TextOf(object? value) => value switch
    {
        double number => NumberText.Exact(number),
        DateTime date => Days.Iso(date),
        _ => CellText.Trim(Convert.ToString(value, CultureInfo.InvariantCulture)).ToString(),
    };

    // The archive's directory gives each part's size, and the unpacker stops there, so nothing need be unpacked.
    private void CheckPacking(Stream stream)
    {
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            double unpacked = archive.Entries.Sum(entry => (double)entry.Length);
            if (unpacked > Reading.MostUnpackedBytes)
            {
                throw reading.TooLarge(
                    "Unpacked, its bytes would pass", Reading.MostUnpackedBytes, "Save the sheet as CSV.");
            }
            if (unpacked > Reading.MostCompression * Math.Max(stream.Length, 50_000.0))
            {
                throw reading.TooLarge(
                    "Its compression ratio passes", Reading.MostCompression, "Save the sheet as CSV.");
            }
            if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
            {
                throw reading.Mistake(
                    "It is an archive but no Excel workbook. Unpack it, or save the table as CSV or xlsx.");
            }
        }
        stream.Position = 0;
    }

    // The library reports a damaged file with whatever exception its parsers happen to meet.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not InputException)
        {
            throw reading.Mistake(
                "The workbook is damaged or locked by a password. Open it, and save it again as xlsx or CSV.");
        }
    }
}
