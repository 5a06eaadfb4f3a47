using System.Globalization;
using System.Text;

namespace FracEpi.Typesetting;

/// <summary>Turns any text into LaTeX that pdflatex accepts and that cannot run a command.</summary>
internal static class LatexText
{
    private const string Lookalikes = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", LatinTwins = "ABEZHIKMNOPTXo";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    /// <summary>The character in math mode, or null if it belongs in text.</summary>
    public static string? InMath(char c) => c switch
    {
        '−' => "-",
        '{' or '}' or '%' => $"\\{c}",
        '′' => "'",
        'ℝ' => @"\mathbb{R}",
        _ when char.IsAsciiLetterOrDigit(c) || "+-*/=<>()[]|,.;:!".Contains(c) => c.ToString(),
        _ when Lookalikes.Contains(c) => LatinTwins[Lookalikes.IndexOf(c)].ToString(),
        _ => (Greek.NameOf(c) ?? CommandOf(c)) is { } command ? $"\\{command} " : null,
    };

    public static string Escape(string text)
    {
        var latex = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            // A character that the standard fonts lack shows as its code point, so that two names never look alike.
            string? known = rune.IsBmp ? InText((char)rune.Value) : null;
            latex.Append(known ?? string.Create(CultureInfo.InvariantCulture, $"{{[U+{rune.Value:X4}]}}"));
        }
        return latex.ToString();
    }

    private static string? InText(char c) => c switch
    {
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{c}",
        '[' or ']' or '`' => $"{{{c}}}",
        '<' or '>' or '|' => $"${c}$",
        '–' => "--",
        '—' => "---",
        '‘' => "`",
        '’' => "'",
        '“' => "``",
        '”' => "''",
        '…' => @"\dots{}",
        _ when char.IsWhiteSpace(c) || char.IsControl(c) => " ",
        _ when char.IsAscii(c) => c.ToString(),
        _ when Subscripts.Contains(c) => $"\\ensuremath{{{{}}_{"0123456789aehijklmnoprstuvx"[Subscripts.IndexOf(c)]}}}",
        _ when Superscripts.Contains(c) => $"\\ensuremath{{{{}}^{"0123456789-"[Superscripts.IndexOf(c)]}}}",
        _ when InMath(c) is { } math => $"\\ensuremath{{{math.TrimEnd()}}}",
        >= '¡' and <= 'ž' when !"ĦħĸĿŀŉŦŧ".Contains(c) => c.ToString(),
        'Ș' or 'ș' or 'Ț' or 'ț' or '€' => c.ToString(),
        _ => null,
    };

    private static string? CommandOf(char c) => c switch
    {
        '≤' => "leq",
        '≥' => "geq",
        '≠' => "neq",
        '≈' => "approx",
        '≡' => "equiv",
        '∈' => "in",
        '→' => "to",
        '←' => "leftarrow",
        '⇒' => "Rightarrow",
        '⇔' => "Leftrightarrow",
        '·' => "cdot",
        '×' => "times",
        '±' => "pm",
        '∞' => "infty",
        '∂' => "partial",
        '∇' => "nabla",
        '∫' => "int",
        '∑' => "sum",
        '∏' => "prod",
        '√' => "surd",
        '‖' => "Vert",
        '…' => "dots",
        '⋯' => "cdots",
        '✓' => "checkmark",
        'ℓ' => "ell",
        'ϵ' => "epsilon",
        'µ' => "mu",
        _ => null,
    };
}
