using System.Text;
using System.Text.Json;
using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi;

/// <summary>A result ready to be shown or saved. Only the form that is asked for is worked out.</summary>
public abstract class Presentation
{
    private protected Presentation()
    {
    }

    /// <summary>The extensions that <see cref="Save"/> accepts.</summary>
    internal virtual IReadOnlyList<string> Formats => Reporting.Formats.All;

    /// <summary>The summary that the command line prints.</summary>
    /// <param name="details">Whether to include the longer parts, such as matrices.</param>
    public string ToText(bool details = false) => TextRenderer.Render(details ? ToDocument() : ToSummary(), details);

    /// <summary>The JSON object that <c>--json</c> prints.</summary>
    public string ToJson()
    {
        using var stream = new MemoryStream();
        Write(".json", stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>One HTML page, with interactive charts, that needs no network.</summary>
    public string ToHtml() => HtmlPage.Render(ToDocument());

    /// <summary>
    /// Writes a file, whole or not at all, in the format of its extension: the main table as <c>.csv</c>, the main
    /// figure as <c>.svg</c>, <c>.png</c> or <c>.pdf</c>, or everything as <c>.json</c>, <c>.html</c> or <c>.tex</c>.
    /// LaTeX's figures are written beside it.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="logAxis">Whether curves are drawn on a logarithmic vertical axis.</param>
    /// <exception cref="InputException">The extension is not known, or the file cannot be written.</exception>
    public void Save(string path, bool logAxis = false)
    {
        string format = Reporting.Formats.Of(path, Formats);
        if (format == ".tex") LatexFiles.Save(ToDocument(logAxis), path);
        else AtomicFile.Write(path, stream => Write(format, stream, logAxis));
    }

    /// <summary>Everything for people: the terminal summary, and with its figures the HTML and LaTeX.</summary>
    internal abstract Document ToDocument();

    /// <summary>What the terminal shows, where that is less than the document.</summary>
    internal virtual Document ToSummary() => ToDocument();

    /// <summary>The main table, for CSV.</summary>
    internal abstract Table ToTable();

    /// <summary>The main figure, for SVG, PNG and PDF.</summary>
    internal abstract Figure ToFigure();

    /// <summary>Writes the members of the JSON object.</summary>
    internal abstract void WriteJson(Utf8JsonWriter json);

    /// <summary>
    /// Writes any format but LaTeX, which is several files, to a stream.
    /// A result with a format of its own adds it here and to <see cref="Formats"/>.
    /// </summary>
    internal virtual void Write(string format, Stream stream, bool logAxis = false)
    {
        switch (format)
        {
            case ".csv":
                Csv.Write(ToTable(), stream);
                break;
            case ".json":
                Json.WriteObject(stream, WriteJson);
                break;
            case ".html":
                stream.Write(Encoding.UTF8.GetBytes(HtmlPage.Render(ToDocument(logAxis))));
                break;
            case ".svg" or ".png" or ".pdf":
                FigureFile.Write(logAxis ? ToFigure().WithLogAxis() : ToFigure(), format, stream);
                break;
            default:
                throw new InputException($"This result cannot be written as {format}.");
        }
    }

    private Document ToDocument(bool logAxis) => logAxis ? ToDocument().WithLogAxis() : ToDocument();
}
