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
    public const double BoxTextSize = 17, LabelTextSize = 13, CornerRadius = 7, StrokeWidth = 1.3;
    public const string ArrowColour = "#3d4852", TextColour = "#1a1a1a";

    public Prose? Caption { get; init; }

    /// <summary>A generous estimate of a text's width, for laying out without a font.</summary>
    public static double TextWidth(string text, double size) =>
        0.6 * size * LabelText.Parts(text).Sum(part => part.Text.Length);
}

internal readonly record struct DiagramPoint(double X, double Y)
{
    public override string ToString() => FormattableString.Invariant($"{X:0.##},{Y:0.##}");
}

/// <summary>A rounded box with its text in the middle. A highlighted one is tinted, as for an infected state.</summary>
internal sealed record DiagramBox(
    DiagramPoint Centre, double Width, double Height, string Text, bool Highlighted = false)
{
    public string Fill => Highlighted ? "#fdeee2" : "#e9f2f9";

    public string Outline => Highlighted ? "#d55e00" : "#0072b2";
}

/// <summary>
/// A line through the points, with a head at the last. If curved, the points are those of cubic Bézier segments:
/// the start, then two controls and an end for each.
/// </summary>
internal sealed record DiagramArrow(IReadOnlyList<DiagramPoint> Points, bool Curved = false, bool Dashed = false)
{
    private const double HeadLength = 9, HeadHalfWidth = 3.6;

    /// <summary>The line as SVG path data. It stops inside the head, to leave the tip sharp.</summary>
    public string Shaft =>
        $"M{Points[0]} {(Curved ? 'C' : 'L')}" +
        string.Join(' ', Points.Skip(1).SkipLast(1).Append(FromTip(HeadLength / 2, 0)));

    /// <summary>The head as SVG path data.</summary>
    public string Head => $"M{Points[^1]} L{FromTip(HeadLength, HeadHalfWidth)} {FromTip(HeadLength, -HeadHalfWidth)}Z";

    private DiagramPoint FromTip(double back, double aside)
    {
        DiagramPoint tip = Points[^1], before = Points.LastOrDefault(point => point != tip);
        (double sin, double cos) = Math.SinCos(Math.Atan2(tip.Y - before.Y, tip.X - before.X));
        return new(tip.X - (back * cos) - (aside * sin), tip.Y - (back * sin) + (aside * cos));
    }
}

internal enum TextAnchor { Start, Middle, End }

/// <summary>One line of text, centred vertically on its point.</summary>
internal sealed record DiagramLabel(DiagramPoint At, string Text, TextAnchor Anchor = TextAnchor.Middle);
