namespace FracEpi.Reporting;

/// <summary>
/// The stylesheet and scripts that <see cref="HtmlRenderer"/>'s output needs. Load Plotly before the charts.
/// </summary>
internal static class HtmlAssets
{
    public const string Stylesheet = "document.css", Charts = "charts.js", Plotly = "plotly.js";

    /// <summary>A quarter of the size of the whole library.</summary>
    public const string PlotlyWithoutHeatMaps = "plotly-basic.js";

    public static Stream Open(string name) => typeof(HtmlAssets).Assembly.GetManifestResourceStream(name)!;

    public static string Read(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }
}
