using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>The font of one picture: the first plain sans-serif on this machine that has the most of its characters.</summary>
internal sealed class Lettering
{
    private static readonly string[] Preferred = ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans", "Segoe UI", "Noto Sans"];

    private readonly SKTypeface typeface;

    public Lettering(IEnumerable<string?> texts, IEnumerable<string>? installed = null)
    {
        int[] needed = [.. string.Concat(texts.Append("0123456789−×⁻⁰¹²³⁴⁵⁶⁷⁸⁹")).EnumerateRunes().Select(rune => rune.Value).Distinct()];
        string[] families = [.. installed ?? SKFontManager.Default.FontFamilies];
        (SKTypeface? best, int most) = (null, 0);
        foreach (string family in Preferred.Intersect(families).Union(families))
        {
            SKTypeface candidate = SKTypeface.FromFamilyName(family);
            int covered = needed.Count(candidate.ContainsGlyph);
            if (covered > most) (best, most) = (candidate, covered);
            if (most == needed.Length) break;
        }
        // Skia would draw the picture with no text, and say nothing.
        typeface = best ?? throw new ComputationException(
            "Figure files need a font, and this machine has none. Install one (on Debian or Ubuntu: " +
            "apt install fonts-dejavu-core), or write .html, which uses the browser's.");
    }

    public float Width(string text, double size)
    {
        using SKFont font = Font(size);
        return font.MeasureText(text);
    }

    /// <summary>Draws one line, centred vertically on the point.</summary>
    public void Draw(SKCanvas canvas, string text, SKPoint at, double size, SKTextAlign align = SKTextAlign.Left)
    {
        using SKFont font = Font(size);
        using SKPaint paint = Sheet.Fill(SKColor.Parse(Pen.Ink.Colour));
        canvas.DrawText(Printable(text), at.X, at.Y + (0.35f * font.Size), align, font, paint);
    }

    private static string Printable(string text) => TextRenderer.Harmless(text).ReplaceLineEndings(" ");

    private SKFont Font(double size) => new(typeface, (float)size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };
}
