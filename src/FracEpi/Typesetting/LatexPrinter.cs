using System.Text;

namespace FracEpi.Typesetting;

/// <summary>Prints markup for LaTeX's math mode, leaving long sums free to break across lines.</summary>
internal static class LatexPrinter
{
    // TeX never breaks between \left and \right, so wider brackets get a fixed size.
    private const int WidestGrowing = 40;

    public static string Print(Markup markup) => new StringBuilder().Write(markup).ToString().Trim();

    private static StringBuilder Write(this StringBuilder latex, Markup node) => node switch
    {
        Spelled spelled => latex.Write(spelled.Look),
        Letters letters => latex.WriteLetters(letters),
        Numeral numeral => latex.Append(numeral.Text),
        Sign sign => latex.Append(Symbols(sign.Text)),
        Words words => latex.Append(@"\text{").Append(LatexText.Escape(words.Text)).Append('}'),
        Space { Thin: true } => latex.Append(@"\,"),
        Space => latex is [.., ' '] ? latex : latex.Append(' '),
        Row row => row.Items.Aggregate(latex, Write),
        Scripts scripts => latex.WriteScripts(scripts),
        Fraction fraction => latex.Group(@"\frac", fraction.Top).Group("", fraction.Bottom),
        Root root => latex.Group(@"\sqrt", root.Body),
        Fenced fenced => latex.WriteFenced(fenced),
        _ => latex.WriteGrid((Grid)node),
    };

    private static StringBuilder Group(this StringBuilder latex, string command, Markup? body)
    {
        if (body is null) return latex;
        latex.Append(command).Append('{').Write(body);
        if (latex[^1] == ' ') latex.Length--;
        return latex.Append('}');
    }

    private static StringBuilder WriteLetters(this StringBuilder latex, Letters letters)
    {
        string symbols = Symbols(letters.Text);
        bool upright = letters.Upright && (letters.IsWord || char.IsAscii(letters.Text.FirstOrDefault()));
        return upright ? latex.Append(@"\mathrm{").Append(symbols).Append('}') : latex.Append(symbols);
    }

    private static string Symbols(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        (rune.IsBmp ? LatexText.InMath((char)rune.Value) : null) ?? $"\\text{{{LatexText.Escape(rune.ToString())}}}"));

    private static StringBuilder WriteScripts(this StringBuilder latex, Scripts scripts)
    {
        latex.Group("{}^", scripts.Before);
        if (scripts.Base.Flatten().LastOrDefault() is Scripts) latex.Group("", scripts.Base);
        else latex.Write(scripts.Base);
        if (latex is [.., ' ']) latex.Length--;
        return latex.Group("_", scripts.Below).Group("^", scripts.Above);
    }

    private static StringBuilder WriteFenced(this StringBuilder latex, Fenced fenced)
    {
        if (!fenced.IsTall) return latex.Append(Symbols(fenced.Open)).Write(fenced.Body).Append(Symbols(fenced.Close));
        (string left, string right) = fenced.Body is Grid || fenced.Width <= WidestGrowing
            ? (@"\left", @"\right")
            : (@"\biggl", @"\biggr");
        return latex.Append(left).Append(Bracket(fenced.Open)).Write(fenced.Body).Append(right)
            .Append(Bracket(fenced.Close));

        static string Bracket(string bracket) => bracket.Length == 0 ? "." : Symbols(bracket);
    }

    // An array, because amsmath's matrices stop at ten columns.
    private static StringBuilder WriteGrid(this StringBuilder latex, Grid grid)
    {
        latex.Append(@"\begin{array}{").Append(grid.LeftAligned ? 'l' : 'c', Math.Max(1, grid.Columns)).Append("} ");
        for (int i = 0; i < grid.Rows.Count; i++)
        {
            bool tall = i > 0 && grid.Rows[i - 1].Concat(grid.Rows[i]).Any(entry => entry.IsTall);
            if (i > 0) latex.Append(tall ? @" \\[1ex] " : @" \\[0pt] ");
            for (int j = 0; j < grid.Columns; j++) latex.Append(j == 0 ? "" : " & ").Write(grid.Rows[i][j]);
        }
        return latex.Append(@" \end{array}");
    }
}
