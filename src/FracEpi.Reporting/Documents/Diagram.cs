namespace FracEpi.Reporting;

/// <summary>
/// Boxes, arrows and labels, already laid out. Lengths are CSS pixels from the top left corner. Text is plain Unicode,
/// for which see <c>Markup.ToLabel</c>. The terminal leaves a diagram out.
/// </summary>
internal sealed record Diagram(
    double Width,
    double Height,
    IReadOnlyList<DiagramBox> Boxes,
    IReadOnlyList<DiagramArrow> Arrows,
    IReadOnlyList<DiagramLabel> Labels) : Block
{
    public const double BoxTextSize = 17, LabelTextSize = 13;

    public Prose? Caption { get; init; }

    /// <summary>A generous estimate of a text's width, for laying out without a font.</summary>
    public static double TextWidth(string text, double size) => 0.6 * size * text.Length;
}

internal readonly record struct DiagramPoint(double X, double Y);

/// <summary>A rounded box with its text in the middle. A highlighted one is tinted, as for an infected state.</summary>
internal sealed record DiagramBox(DiagramPoint Centre, double Width, double Height, string Text, bool Highlighted = false);

/// <summary>
/// A line through the points, with a head at the last. If curved, the points are those of cubic Bézier segments:
/// the start, then two controls and an end for each.
/// </summary>
internal sealed record DiagramArrow(IReadOnlyList<DiagramPoint> Points, bool Curved = false, bool Dashed = false);

internal enum TextAnchor { Start, Middle, End }

/// <summary>One line of text, centred vertically on its point.</summary>
internal sealed record DiagramLabel(DiagramPoint At, string Text, TextAnchor Anchor = TextAnchor.Middle);
