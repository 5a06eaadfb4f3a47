using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>A figure's one legend, in centred rows under its panels.</summary>
internal sealed class LegendPicture
{
    private const float TextSize = 13, RowHeight = 21, SwatchWidth = 32, SwatchGap = 6, EntryGap = 20;

    private readonly List<List<Mark>> rows = [];
    private readonly Lettering lettering;

    public LegendPicture(IEnumerable<Mark> marks, float width, Lettering lettering)
    {
        this.lettering = lettering;
        foreach (Mark mark in marks)
        {
            if (rows.Count == 0 || rows[^1].Append(mark).Sum(WidthOf) > width) rows.Add([]);
            rows[^1].Add(mark);
        }
    }

    public float Height => rows.Count == 0 ? 0 : (rows.Count * RowHeight) + 8;

    public void Draw(SKCanvas canvas, float middle, float top)
    {
        foreach ((int index, List<Mark> row) in rows.Index())
        {
            var at = new SKPoint(middle - ((row.Sum(WidthOf) - EntryGap) / 2), top + ((index + 0.6f) * RowHeight));
            foreach (Mark mark in row)
            {
                DrawSwatch(canvas, mark, at);
                lettering.Draw(canvas, mark.Label!, at with { X = at.X + SwatchWidth + SwatchGap }, TextSize);
                at.X += WidthOf(mark);
            }
        }
    }

    private float WidthOf(Mark mark) => SwatchWidth + SwatchGap + lettering.Width(mark.Label!, TextSize) + EntryGap;

    private static void DrawSwatch(SKCanvas canvas, Mark mark, SKPoint left)
    {
        if (mark is Markers markers)
        {
            var colour = ScottPlot.Color.FromHex(mark.Pen.Colour);
            var style = new ScottPlot.MarkerStyle(MarkPlotter.ShapeOf(markers.Shape), 7, colour) { LineWidth = 1.4f };
            using var brush = ScottPlot.Paint.NewDisposablePaint();
            style.Render(canvas, new ScottPlot.Pixel(left.X + SwatchWidth - 6, left.Y), brush);
            return;
        }
        bool filled = mark is Band or Region or Bars;
        using SKPaint paint =
            Sheet.Stroke(mark.Pen.Colour, filled ? 12 : mark.Pen.Width, filled ? [] : mark.Pen.Pattern);
        if (mark is Band or Region) paint.Color = paint.Color.WithAlpha(MarkPlotter.ShadeOpacity);
        canvas.DrawLine(left, left with { X = left.X + SwatchWidth }, paint);
    }
}
