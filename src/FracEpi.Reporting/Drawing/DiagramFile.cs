using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>Writes a diagram as SVG, PNG or PDF.</summary>
internal static class DiagramFile
{
    public static void Write(Diagram diagram, string format, Stream stream)
    {
        var lettering =
            new Lettering([.. diagram.Boxes.Select(box => box.Text), .. diagram.Labels.Select(label => label.Text)]);
        Sheet.Write(new SKSize((float)diagram.Width, (float)diagram.Height), format, stream, canvas =>
        {
            foreach (DiagramArrow arrow in diagram.Arrows) Draw(canvas, arrow);
            foreach (DiagramBox box in diagram.Boxes)
            {
                Draw(canvas, box);
                lettering.Draw(canvas, box.Text, Point(box.Centre), Diagram.BoxTextSize, SKTextAlign.Center);
            }
            // TextAnchor and SKTextAlign list the same three choices in the same order.
            foreach (DiagramLabel label in diagram.Labels)
                lettering.Draw(canvas, label.Text, Point(label.At), Diagram.LabelTextSize, (SKTextAlign)label.Anchor);
        });
    }

    private static void Draw(SKCanvas canvas, DiagramArrow arrow)
    {
        using SKPath shaft = SKPath.ParseSvgPathData(arrow.Shaft), head = SKPath.ParseSvgPathData(arrow.Head);
        using SKPaint stroke = Sheet.Stroke(Diagram.ArrowColour, Diagram.StrokeWidth, arrow.Dashed ? [5, 4] : []);
        using SKPaint fill = Sheet.Fill(SKColor.Parse(Diagram.ArrowColour));
        canvas.DrawPath(shaft, stroke);
        canvas.DrawPath(head, fill);
    }

    private static void Draw(SKCanvas canvas, DiagramBox box)
    {
        SKRect area = SKRect.Inflate(
            SKRect.Create(Point(box.Centre), SKSize.Empty), (float)box.Width / 2, (float)box.Height / 2);
        using var shape = new SKRoundRect(area, (float)Diagram.CornerRadius);
        using SKPaint fill = Sheet.Fill(SKColor.Parse(box.Fill));
        using SKPaint stroke = Sheet.Stroke(box.Outline, Diagram.StrokeWidth, []);
        canvas.DrawRoundRect(shape, fill);
        canvas.DrawRoundRect(shape, stroke);
    }

    private static SKPoint Point(DiagramPoint point) => new((float)point.X, (float)point.Y);
}
