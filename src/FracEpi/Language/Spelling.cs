using System.Text;

namespace FracEpi.Language;

/// <summary>Gives one spelling to the characters that papers and word processors write in several ways.</summary>
internal static class Spelling
{
    private const string MathGreek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    /// <summary>The name as the model stores it.</summary>
    public static string Canonical(string name)
    {
        if (Ascii.IsValid(name)) return name;
        var text = new StringBuilder();
        foreach (Rune rune in name.EnumerateRunes())
        {
            text.Append(rune.Value switch
            {
                '\u00B5' => "μ",
                '\u2126' => "Ω",
                '\u2206' => "Δ",
                '\u210E' => "h",
                // The italic and bold alphabets that come with text copied from a PDF.
                >= 0x1D400 and < 0x1D6A4 => Latin((rune.Value - 0x1D400) % 52).ToString(),
                >= 0x1D6A8 and < 0x1D7CA => MathGreek[(rune.Value - 0x1D6A8) % MathGreek.Length].ToString(),
                _ => IsInvisible(rune.Value) ? "" : rune.ToString(),
            });
        }
        return text.ToString();
    }

    /// <summary>The keyboard character that a typographic one stands for.</summary>
    public static char Plain(char c) => c switch
    {
        '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
        '·' or '×' or '⋅' or '∙' or '∗' or '•' => '*',
        '÷' or '∕' or '⁄' => '/',
        '“' or '”' or '„' or '«' or '»' => '"',
        'ˆ' => '^',
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        _ => c,
    };

    /// <summary>Byte-order marks, zero-width spaces, soft hyphens, direction marks and the DOS end of file.</summary>
    public static bool IsInvisible(int c) => c is 0xFEFF or (>= 0x200B and <= 0x200F) or 0x2060 or 0xAD or 0x1A;

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    private static char Latin(int index) => (char)(index < 26 ? 'A' + index : 'a' + index - 26);
}
