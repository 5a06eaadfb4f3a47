using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace FracEpi.Tests.Data;

/// <summary>Reads tables that tests write inline.</summary>
internal static class Tables
{
    public static CaseData Read(string text, DataOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static CaseData Read(byte[] bytes, DataOptions? options = null) =>
        CaseData.Read(new MemoryStream(bytes), "cases.csv", options);

    public static string Refusal(string text, DataOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, DataOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(bytes, options)).Message;

    public static DataOptions Column(string header) =>
        new() { Columns = new Dictionary<string, string> { ["cases"] = header } };

    public static string[] Labels(this CaseData data) => [.. data.Times.Select(data.Label)];

    /// <summary>
    /// A minimal xlsx file. A date is stored as a serial number with a date format, as Excel stores it.
    /// </summary>
    public static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return Zip([
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Related}'><sheets>" +
                string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' " +
                    $"r:id='s{i}'/>")) + "</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" +
                $"<Relationship Id='styles' Type='{Related}/styles' Target='styles.xml'/>" +
                string.Concat(sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Related}/worksheet' " +
                    $"Target='worksheets/sheet{i}.xml'/>")) +
                "</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' " +
                "applyNumberFormat='1'/></cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>" +
                string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(CellXml))}</row>")) +
                    "</sheetData></worksheet>")),
        ]);
    }

    public static byte[] Zip(IEnumerable<(string Name, string Text)> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    private static string CellXml(object? value) => value switch
    {
        null => "<c/>",
        string text => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => string.Create(CultureInfo.InvariantCulture, $"<c s='1'><v>{date.ToOADate()}</v></c>"),
        _ => string.Create(CultureInfo.InvariantCulture, $"<c><v>{value}</v></c>"),
    };
}
