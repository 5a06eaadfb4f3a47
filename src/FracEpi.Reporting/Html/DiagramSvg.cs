using System.Text;
using static System.FormattableString;

namespace FracEpi.Reporting;

/// <summary>Writes a diagram as an SVG element for a page.</summary>
internal static class DiagramSvg
{
    public static string Render(Diagram diagram)
    {
        string description =
            HtmlRenderer.Escape("Diagram of " + string.Join(", ", diagram.Boxes.Select(box => box.Text)));
        // On a narrow screen it shrinks only while it stays legible, and then scrolls.
        var svg = new StringBuilder(
            Invariant($"<svg viewBox=\"0 0 {diagram.Width:0.##} {diagram.Height:0.##}\" width=\"{diagram.Width:0}\" "))
            .Append(Invariant($"style=\"min-width:{0.5 * diagram.Width:0}px\" stroke-width=\"{Diagram.StrokeWidth}\" "))
            .Append(Invariant($"role=\"img\" aria-label=\"{description}\">"));
        foreach (DiagramArrow arrow in diagram.Arrows)
        {
            string dashes = arrow.Dashed ? " stroke-dasharray=\"5 4\"" : "";
            svg.Append(Invariant($"<path d=\"{arrow.Shaft}\" fill=\"none\" stroke=\"{Diagram.ArrowColour}\"{dashes}/>"))
                .Append(Invariant($"<path d=\"{arrow.Head}\" fill=\"{Diagram.ArrowColour}\"/>"));
        }
        foreach (DiagramBox box in diagram.Boxes)
        {
            svg.Append(Invariant(
                $"<rect x=\"{box.Centre.X - (box.Width / 2):0.##}\" y=\"{box.Centre.Y - (box.Height / 2):0.##}\" "))
                .Append(Invariant(
                    $"width=\"{box.Width:0.##}\" height=\"{box.Height:0.##}\" rx=\"{Diagram.CornerRadius}\" "))
                .Append(Invariant($"fill=\"{box.Fill}\" stroke=\"{box.Outline}\"/>"))
                .Append(Text(new DiagramLabel(box.Centre, box.Text), Diagram.BoxTextSize));
        }
        return svg.AppendJoin("", diagram.Labels.Select(label => Text(label, Diagram.LabelTextSize)))
            .Append("</svg>").ToString();
    }

    private static string Text(DiagramLabel label, double size)
    {
        string anchor = label.Anchor.ToString().ToLowerInvariant();
        var text = new StringBuilder(
            Invariant($"<text x=\"{label.At.X:0.##}\" y=\"{label.At.Y + (0.35 * size):0.##}\" "))
            .Append(Invariant($"fill=\"{Diagram.TextColour}\" text-anchor=\"{anchor}\">"));
        int before = 0;
        foreach ((string part, int level) in LabelText.Parts(label.Text))
        {
            double drop = (before - level) * LabelText.ScriptShift * size;
            double partSize = level == 0 ? size : LabelText.ScriptSize * size;
            text.Append(Invariant(
                $"<tspan dy=\"{drop}\" font-size=\"{partSize}\">{HtmlRenderer.Escape(part)}</tspan>"));
            before = level;
        }
        return text.Append("</text>").ToString();
    }
}
