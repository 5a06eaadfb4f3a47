using System.Net;
using System.Text;

namespace FracEpi.Typesetting;

/// <summary>Prints markup as MathML Core, which browsers draw without a script.</summary>
internal static class MathMLPrinter
{
    private const string Tight = " stretchy=\"false\" lspace=\"0\" rspace=\"0\"";

    /// <summary>One <c>math</c> element. In <paramref name="display"/> style, fractions keep their full size.</summary>
    public static string Print(Markup markup, bool display) =>
        new StringBuilder(display ? "<math displaystyle=\"true\">" : "<math>").Write(markup).Append("</math>")
            .ToString();

    private static StringBuilder Write(this StringBuilder xml, Markup node) => node switch
    {
        Spelled spelled => xml.Write(spelled.Look),
        Letters { Upright: true, IsWord: false } letter => xml.Leaf("mi", letter.Text, " mathvariant=\"normal\""),
        Letters letters => xml.Leaf("mi", letters.Text),
        Numeral numeral => xml.Leaf("mn", numeral.Text),
        Sign { Text: "*" } => xml.Leaf("mo", "∗"),
        Sign { Text: "/" or "|" or "‖" } sign => xml.Leaf("mo", sign.Text, Tight),
        Sign sign => xml.Leaf("mo", sign.Text),
        // A browser trims ordinary spaces from the ends of the text.
        Words words => xml.Leaf("mtext", words.Text.Replace(' ', '\u00A0')),
        Space space => space.Thin ? xml.Append("<mspace width=\"0.17em\"></mspace>") : xml,
        Row row => xml.WriteRow([.. row.Flatten().Where(item => item is not Space { Thin: false })]),
        Scripts { Before: not null } all => xml.Append("<mmultiscripts>").Children(all.Base, all.Below, all.Above)
            .Append("<mprescripts></mprescripts>").Children(null, all.Before).Append("</mmultiscripts>"),
        Scripts { Above: null } low => xml.Element("msub", low.Base, low.Below),
        Scripts { Below: null } high => xml.Element("msup", high.Base, high.Above),
        Scripts both => xml.Element("msubsup", both.Base, both.Below, both.Above),
        Fraction fraction => xml.Element("mfrac", fraction.Top, fraction.Bottom),
        Root root => xml.Element("msqrt", root.Body),
        Fenced fenced => xml.Append("<mrow>").Bracket(fenced.Open, fenced).Write(fenced.Body)
            .Bracket(fenced.Close, fenced).Append("</mrow>"),
        _ => xml.WriteGrid((Grid)node),
    };

    // A minus is spaced only between two terms, as in TeX.
    private static StringBuilder WriteRow(this StringBuilder xml, Markup[] items)
    {
        xml.Append("<mrow>");
        for (int i = 0; i < items.Length; i++)
        {
            bool joinsTerms = i > 0 && items[i - 1] is not Sign && i + 1 < items.Length;
            if (items[i] is Sign { Text: "−" } && !joinsTerms) xml.Leaf("mo", "−", Tight);
            else xml.Write(items[i]);
        }
        return xml.Append("</mrow>");
    }

    private static StringBuilder Leaf(this StringBuilder xml, string tag, string text, string attributes = "") =>
        xml.Append('<').Append(tag).Append(attributes).Append('>').Append(WebUtility.HtmlEncode(text))
            .Append("</").Append(tag).Append('>');

    private static StringBuilder Bracket(this StringBuilder xml, string bracket, Fenced fenced) =>
        bracket.Length == 0 ? xml : xml.Leaf("mo", bracket, fenced.IsTall ? "" : " stretchy=\"false\"");

    private static StringBuilder Element(this StringBuilder xml, string tag, params Markup?[] children) =>
        xml.Append('<').Append(tag).Append('>').Children(children).Append("</").Append(tag).Append('>');

    // Each child must be exactly one element.
    private static StringBuilder Children(this StringBuilder xml, params Markup?[] children) =>
        children.Aggregate(xml, (text, child) =>
            child is null or Space ? text.Append("<mrow></mrow>") : text.Write(child));

    private static StringBuilder WriteGrid(this StringBuilder xml, Grid grid)
    {
        xml.Append(grid.LeftAligned ? "<mtable class=\"cases\" columnalign=\"left\">" : "<mtable>");
        foreach (IReadOnlyList<Markup> row in grid.Rows)
            row.Aggregate(xml.Append("<mtr>"), (text, entry) => text.Element("mtd", entry)).Append("</mtr>");
        return xml.Append("</mtable>");
    }
}
