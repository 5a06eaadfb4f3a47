namespace FracEpi.Reporting;

/// <summary>A document as one HTML file that holds all it needs.</summary>
internal static class HtmlPage
{
    // The page can reach nothing outside itself, whatever it comes to hold.
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    public static string Render(Document document)
    {
        var renderer = new HtmlRenderer();
        string body = renderer.Render(document), title = HtmlRenderer.Escape(document.Title ?? "FracEpi");
        string scripts = renderer.Figures.Count == 0 ? "" : Scripts(renderer.Figures);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{HtmlAssets.Read(HtmlAssets.Stylesheet)}</style>
            </head>
            <body class="page">
            <main class="document">
            {(document.Title is null ? "" : $"<h1>{title}</h1>")}
            {body}</main>
            {scripts}</body>
            </html>

            """;
    }

    private static string Scripts(IEnumerable<Figure> figures)
    {
        bool heatMaps = figures.SelectMany(figure => figure.Panels).SelectMany(panel => panel.Marks)
            .Any(mark => mark is HeatMap);
        string plotly = HtmlAssets.Read(heatMaps ? HtmlAssets.Plotly : HtmlAssets.PlotlyWithoutHeatMaps);
        return $"<script>{plotly}</script>\n<script>{HtmlAssets.Read(HtmlAssets.Charts)}</script>\n";
    }
}
