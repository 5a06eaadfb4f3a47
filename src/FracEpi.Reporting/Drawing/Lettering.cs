using SkiaSharp;

namespace FracEpi.Reporting;

/// <summary>
/// The font of one picture: the first plain sans-serif on this machine that has the most of its characters.
/// </summary>
internal sealed class Lettering
{
    private static readonly string[] Preferred =
        ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans", "Segoe UI", "Noto Sans"];

    private readonly SKTypeface typeface;

    public Lettering(IEnumerable<string?> texts, IEnumerable<string>? installed = null)
    {
        int[] needed = [.. string.Concat(texts.Append("0123456789−×⁻⁰¹²³⁴⁵⁶⁷⁸⁹")).EnumerateRunes()
            .Select(rune => rune.Value).Distinct()];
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

    public float Width(string text, double size) => LabelText.Parts(text).Sum(part =>
    {
        using SKFont font = Font(size, part.Level);
        return font.MeasureText(part.Text);
    });

    /// <summary>Draws one line, centred vertically on the point.</summary>
    public void Draw(SKCanvas canvas, string text, SKPoint at, double size, SKTextAlign align = SKTextAlign.Left)
    {
        using SKPaint paint = Sheet.Fill(SKColor.Parse(Pen.Ink.Colour));
        text = TextRenderer.Harmless(text).ReplaceLineEndings(" ");
        if (align is not SKTextAlign.Left) at.X -= Width(text, size) / (align is SKTextAlign.Center ? 2 : 1);
        foreach ((string part, int level) in LabelText.Parts(text))
        {
            using SKFont font = Font(size, level);
            canvas.DrawText(part, at.X, at.Y + ((0.35f - (level * LabelText.ScriptShift)) * (float)size), font, paint);
            at.X += font.MeasureText(part);
        }
    }

    private SKFont Font(double size, int level) => new(typeface, (float)size * (level == 0 ? 1 : LabelText.ScriptSize))
    {
        Subpixel = true,
        LinearMetrics = true,
        Hinting = SKFontHinting.None,
    };
}
