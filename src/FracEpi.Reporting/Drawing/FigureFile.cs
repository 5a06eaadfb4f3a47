using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>Writes a figure as SVG, PNG or PDF. Nothing outside this folder loads the drawing libraries.</summary>
internal static class FigureFile
{
    public static void Write(Figure figure, string format, Stream stream)
    {
        if (figure.Panels.Count == 0)
            throw new InputException("This result has nothing to draw. Write it as .html or .json.");
        var lettering = new Lettering(figure.Panels.SelectMany(TextOf));
        int columns = Math.Min(figure.Columns, figure.Panels.Count);
        SKSize area = DataArea(figure, columns);
        PanelPicture[] panels = [.. figure.Panels.Select(panel => new PanelPicture(panel, area, lettering))];
        var margins = panels.Select(panel => panel.Margins).Index().ToArray();
        (float[] lefts, float width) =
            Place(margins.GroupBy(m => m.Index % columns, m => (m.Item.Left, m.Item.Right)), area.Width);
        (float[] tops, float height) =
            Place(margins.GroupBy(m => m.Index / columns, m => (m.Item.Top, m.Item.Bottom)), area.Height);
        var legend = new LegendPicture(figure.Legend, width, lettering);

        Sheet.Write(new SKSize(width, height + legend.Height), format, stream, canvas =>
        {
            foreach ((int i, PanelPicture panel) in panels.Index())
                panel.Draw(canvas, SKRect.Create(new SKPoint(lefts[i % columns], tops[i / columns]), area));
            legend.Draw(canvas, width / 2, height);
        });
    }

    // Where the data areas of each column or row start, given the margins of its panels, and where the last one ends.
    private static (float[] Starts, float End) Place(
        IEnumerable<IEnumerable<(float Before, float After)>> lines, float length)
    {
        List<float> starts = [];
        float end = 0;
        foreach (var margins in lines)
        {
            starts.Add(end + MathF.Ceiling(margins.Max(margin => margin.Before)));
            end = starts[^1] + length + MathF.Ceiling(margins.Max(margin => margin.After));
        }
        return ([.. starts], end);
    }

    // Sized so that the text is still about 8 points when the figure fills the width of a page.
    private static SKSize DataArea(Figure figure, int columns)
    {
        SKSize area = columns switch
        {
            1 => new(440, figure.Panels.Count == 1 ? 280 : 170),
            2 => new(270, 170),
            _ => new(200, 145),
        };
        int bars = figure.Panels.Max(panel =>
            panel.Y.Categories.Count * Math.Max(22, 12 * panel.Marks.OfType<Bars>().Count()));
        return bars == 0
            ? area
            : area with { Height = Math.Max(figure.Panels.All(panel => panel.HasFlatBars) ? 90 : area.Height, bars) };
    }

    private static IEnumerable<string?> TextOf(Panel panel) =>
    [
        panel.Title, panel.X.Label, panel.Y.Label, .. panel.X.Categories, .. panel.Y.Categories,
        .. panel.Marks.Select(mark => mark.Label + (mark as HeatMap)?.Quantity),
    ];
}
