using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>A white page, measured in CSS pixels, written as SVG, PDF or PNG.</summary>
internal static class Sheet
{
    private const float PointsPerPixel = 0.75f;

    // Just over 300 dots an inch, as journals ask, unless that would make a huge image.
    private const float DotsPerPixel = 3.125f, MostDots = 6e7f;

    public static void Write(SKSize size, string format, Stream stream, Action<SKCanvas> draw)
    {
        if (format == ".svg")
        {
            using SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size), stream);
            Paint(canvas, 1);
        }
        else if (format == ".pdf")
        {
            using SKDocument document = SKDocument.CreatePdf(stream);
            Paint(document.BeginPage(size.Width * PointsPerPixel, size.Height * PointsPerPixel), PointsPerPixel);
            document.Close();
        }
        else
        {
            float scale = Math.Min(DotsPerPixel, MathF.Sqrt(MostDots / (size.Width * size.Height)));
            using var bitmap = new SKBitmap((int)(size.Width * scale), (int)(size.Height * scale), isOpaque: true);
            using var canvas = new SKCanvas(bitmap);
            Paint(canvas, scale);
            using SKPixmap pixels = bitmap.PeekPixels();
            pixels.Encode(stream, new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 4));
        }

        void Paint(SKCanvas canvas, float scale)
        {
            canvas.Clear(SKColors.White);
            canvas.Scale(scale);
            draw(canvas);
        }
    }

    public static SKPaint Fill(SKColor colour) => new() { Color = colour, IsAntialias = true };

    public static SKPaint Stroke(string colour, double width, IReadOnlyList<float> dashes) => new()
    {
        Color = SKColor.Parse(colour),
        IsAntialias = true,
        IsStroke = true,
        StrokeWidth = (float)width,
        PathEffect = dashes.Count == 0 ? null : SKPathEffect.CreateDash([.. dashes], 0),
    };
}
