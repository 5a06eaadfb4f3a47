using ScottPlot;
using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>One panel laid out round a data area of a given size, and drawn by ScottPlot.</summary>
internal sealed class PanelPicture
{
    private const float TickSize = 12, LabelSize = 13, TitleSize = 15, LabelRoom = 22, BarGap = 12, BarWidth = 14;

    private readonly Panel panel;
    private readonly Lettering lettering;
    private readonly Extent x, y;
    private readonly Extent? colours;
    private readonly Tick[] xTicks, yTicks, colourTicks = [];
    private readonly bool slanted;

    public PanelPicture(Panel panel, SKSize area, Lettering lettering)
    {
        (this.panel, this.lettering) = (panel, lettering);
        (x, y) = (Extent.Of(panel, vertical: false), Extent.Of(panel, vertical: true));
        if (panel.EqualAspect)
            (x, y) = (x.Widened(y.Span * area.Width / area.Height), y.Widened(x.Span * area.Height / area.Width));
        int rows = Math.Max(3, (int)(area.Height / 22)), columns = Math.Max(3, (int)(area.Width / 32));
        yTicks = Ticks.Of(y.Axis, y.Low, y.High, Math.Min(rows, 8));
        do xTicks = Ticks.Of(x.Axis, x.Low, x.High, Math.Min(columns, 8));
        while (IsCrowded() && columns-- > 2);
        slanted = IsCrowded();
        if (panel.Marks.OfType<HeatMap>().FirstOrDefault() is { } map)
        {
            colours = MarkPlotter.RangeOf(map);
            colourTicks = Ticks.Of(colours.Axis, colours.Low, colours.High, Math.Min(rows, 8));
        }

        bool IsCrowded() => xTicks.Count(tick => tick.Label is not null) * (Widest(xTicks) + 6) > area.Width;
    }

    /// <summary>The room that the text needs on each side of the data area.</summary>
    public PixelPadding Margins => new(
        left: Math.Max(Widest(yTicks) + 16 + RoomFor(y.Axis),
            Widest(xTicks[..Math.Min(1, xTicks.Length)]) * (slanted ? 0.75f : 0.5f)),
        right: colours is null
            ? Math.Max(14, slanted ? 0 : Widest(xTicks) / 2)
            : BarGap + BarWidth + Widest(colourTicks) + 14 + LabelRoom,
        bottom: TickRoom + 6 + RoomFor(x.Axis),
        top: panel.Title is null ? 14 : 32);

    private float TickRoom => slanted ? 18 + (0.71f * Widest(xTicks)) : 24;

    public void Draw(SKCanvas canvas, SKRect area)
    {
        using var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Grid.MajorLineColor = Color.FromHex("#ebebeb");
        (plot.Grid.XAxisStyle.IsVisible, plot.Grid.YAxisStyle.IsVisible) =
            (x.Axis.Categories.Count == 0, !panel.HasFlatBars);
        var plotter = new MarkPlotter(plot, panel, x, y);
        foreach (Mark mark in panel.DrawnMarks) plotter.Add(mark);
        plot.Axes.SetLimits(x.Low, x.High, panel.HasFlatBars ? y.High : y.Low, panel.HasFlatBars ? y.Low : y.High);
        SetTicks(plot.Axes.Bottom, xTicks);
        SetTicks(plot.Axes.Left, yTicks);

        // The plot gets a little more than its data area, for the tick marks.
        const float Rim = 8;
        plot.Layout.Fixed(new PixelPadding(Rim));
        canvas.Save();
        canvas.Translate(area.Left - Rim, area.Top - Rim);
        plot.Render(canvas, new PixelRect(0, area.Width + (2 * Rim), area.Height + (2 * Rim), 0));
        canvas.Restore();
        DrawText(canvas, area);
        if (colours is not null)
            DrawColourBar(canvas, SKRect.Create(area.Right + BarGap, area.Top, BarWidth, area.Height), colours);
    }

    private static float RoomFor(Axis axis) => axis.Label.Length == 0 ? 0 : LabelRoom;

    private static float Share(Extent extent, Tick tick) => (float)((tick.Position - extent.Low) / extent.Span);

    private static void SetTicks(IAxis axis, Tick[] ticks) => axis.TickGenerator =
        new ScottPlot.TickGenerators.NumericManual(
            [.. ticks.Select(tick => new ScottPlot.Tick(tick.Position, "", tick.Label is not null))]);

    private float Widest(Tick[] ticks) =>
        ticks.Select(tick => lettering.Width(tick.Label ?? "", TickSize)).DefaultIfEmpty().Max();

    // The text is ours, so that one font serves the whole figure and the panels of a grid line up.
    private void DrawText(SKCanvas canvas, SKRect area)
    {
        foreach (Tick tick in xTicks.Where(tick => tick.Label is not null))
        {
            var at = new SKPoint(area.Left + (Share(x, tick) * area.Width), area.Bottom + (slanted ? 11 : 15));
            if (slanted) Turned(canvas, tick.Label!, at, TickSize, -45, SKTextAlign.Right);
            else lettering.Draw(canvas, tick.Label!, at, TickSize, SKTextAlign.Center);
        }
        foreach (Tick tick in yTicks.Where(tick => tick.Label is not null))
        {
            float down = panel.HasFlatBars ? Share(y, tick) : 1 - Share(y, tick);
            lettering.Draw(canvas, tick.Label!, new SKPoint(area.Left - 8, area.Top + (down * area.Height)),
                TickSize, SKTextAlign.Right);
        }
        Turned(canvas, x.Axis.Label, new SKPoint(area.MidX, area.Bottom + TickRoom + 11), LabelSize, 0);
        Turned(canvas, y.Axis.Label, new SKPoint(area.Left - Widest(yTicks) - 23, area.MidY), LabelSize, -90);
        if (panel.Title is not { Length: > 0 } title) return;
        float size = TitleSize * Math.Min(1, area.Width / lettering.Width(title, TitleSize));
        lettering.Draw(canvas, title, new SKPoint(area.Left, area.Top - 13), size);
    }

    private void DrawColourBar(SKCanvas canvas, SKRect bar, Extent range)
    {
        // Each strip runs to the top and the next covers it, which leaves no seams.
        const int Strips = 128;
        for (int strip = 0; strip < Strips; strip++)
        {
            using SKPaint paint = Sheet.Fill(MarkPlotter.Colours.GetColor(strip / (Strips - 1.0)).ToSKColor());
            canvas.DrawRect(bar with { Bottom = bar.Bottom - (bar.Height * strip / Strips) }, paint);
        }
        using SKPaint stroke = Sheet.Stroke(Pen.Ink.Colour, 1, []);
        foreach (Tick tick in colourTicks)
        {
            float level = bar.Bottom - (Share(range, tick) * bar.Height);
            canvas.DrawLine(bar.Right, level, bar.Right + 3, level, stroke);
            lettering.Draw(canvas, tick.Label!, new SKPoint(bar.Right + 6, level), TickSize);
        }
        Turned(canvas, range.Axis.Label, new SKPoint(bar.Right + Widest(colourTicks) + 20, bar.MidY), LabelSize, -90);
    }

    private void Turned(
        SKCanvas canvas, string text, SKPoint at, float size, float degrees, SKTextAlign align = SKTextAlign.Center)
    {
        if (text.Length == 0) return;
        canvas.Save();
        canvas.RotateDegrees(degrees, at.X, at.Y);
        lettering.Draw(canvas, text, at, size, align);
        canvas.Restore();
    }
}
