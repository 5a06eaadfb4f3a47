namespace FracEpi.Typesetting;

/// <summary>Prints markup as one line of Unicode: for the terminal with names as typed, or for a figure.</summary>
internal sealed class PlainPrinter(bool asTyped)
{
    private const string Lowered = "0123456789aehijklmnoprstuvx", LoweredForms = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    private const string Raised = "0123456789−*ABCFLR", RaisedForms = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻*ᴬᴮᶜᶠᴸᴿ";

    public static string Print(Markup markup, bool asTyped) => new PlainPrinter(asTyped).Text(markup);

    private string Text(Markup node) => node switch
    {
        Spelled spelled => asTyped ? spelled.Text : Text(spelled.Look),
        Letters letters => letters.Text,
        Numeral numeral => numeral.Text,
        Sign sign => sign.Text,
        Words words => words.Text,
        Space => " ",
        Row row => string.Concat(row.Items.Select((item, i) => InRow(item, row.Items.ElementAtOrDefault(i + 1)))),
        Scripts scripts => Scripted(scripts),
        Fraction fraction => $"{Text(Notation.Factor(fraction.Top))}/{Operand(fraction.Bottom)}",
        Root root => asTyped ? $"sqrt({Text(root.Body)})" : $"√({Text(root.Body)})",
        Fenced { Body: Grid { LeftAligned: true } cases } =>
            $"{{{string.Join(", ", cases.Rows.Select(row => string.Join(' ', row.Select(Text))))}}}",
        Fenced fenced => fenced.Open + Text(fenced.Body) + fenced.Close,
        _ => string.Join("; ", ((Grid)node).Rows.Select(row => string.Join(", ", row.Select(Text)))),
    };

    // On one line, a/b followed by c would read as a/(bc).
    private string InRow(Markup item, Markup? next) =>
        item is Fraction && next is not (null or Space or Sign) ? $"({Text(item)})" : Text(item);

    private string Scripted(Scripts scripts)
    {
        string before = scripts.Before is null ? "" : Script(scripts.Before, "", Raised, RaisedForms);
        string below = scripts.Below is null ? "" : Script(scripts.Below, "_", asTyped ? "" : Lowered, LoweredForms);
        string above = scripts.Above is null
            ? ""
            : Script(scripts.Above, "^", Raised[..(Raised.IndexOf('*') + 1)], RaisedForms);
        return before + Text(scripts.Base) + below + above;
    }

    private string Script(Markup script, string mark, string plain, string forms)
    {
        string text = Text(script);
        bool hasForms = text.All(plain.Contains) && (text.Length == 1 || !text.Any(char.IsLower));
        if (hasForms) return string.Concat(text.Select(c => forms[plain.IndexOf(c)]));
        // A figure draws one level of scripts.
        return asTyped ? mark + Operand(script) : $"{mark}{{{string.Concat(text.Where(c => c is not ('{' or '}')))}}}";
    }

    // A differential such as ∂S or dt is one thing, though it has two parts.
    private string Operand(Markup node) =>
        node.Flatten().ToArray() is [not Fraction] or [Letters { Text: "∂" } or Letters { Text: "d", Upright: true }, _]
            ? Text(node)
            : $"({Text(node)})";
}
