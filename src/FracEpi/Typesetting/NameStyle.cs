namespace FracEpi.Typesetting;

/// <summary>
/// Sets a name as a person would write it: <c>beta</c> as β, <c>S0</c> as S₀, <c>mu_H</c> and <c>muH</c> as μ with H
/// below.
/// </summary>
internal static class NameStyle
{
    /// <summary>The name in plain Unicode, for figures.</summary>
    public static string Label(string name) => Of(name).ToLabel();

    public static Markup Of(string name)
    {
        if (name is [_, .., '*']) return Of(name[..^1]).Sup(new Sign("*"));
        string[] parts = name.Split('_');
        if (parts.Contains("")) return new Letters(name, Upright: true);
        if (parts is [_, .., "star"]) return Of(name[..name.LastIndexOf('_')] + "*");

        int split = SubscriptStart(parts[0]);
        Markup head = Part(parts[0][..split]);
        parts[0] = parts[0][split..];
        List<Markup> below = [];
        foreach (string part in parts.Where(part => part.Length > 0))
        {
            if (below.Count > 0) below.Add(new Sign(","));
            below.Add(Part(part));
        }
        return below.Count == 0 ? head : head.Sub(below.Count == 1 ? below[0] : new Row(below));
    }

    // Digits at the end go below. So does a short tag after a Greek letter, as in βh or betaH.
    private static int SubscriptStart(string word)
    {
        int end = word.Length;
        while (end > 1 && char.IsAsciiDigit(word[end - 1])) end--;
        if (end is 2 or 3 && Greek.NameOf(word[0]) is not null && char.IsAsciiLetter(word[1])) return 1;
        int tag = end;
        while (tag > 0 && char.IsAsciiLetterUpper(word[tag - 1])) tag--;
        return end - tag is 1 or 2 && Greek.LetterOf(word[..tag]) is not null ? tag : end;
    }

    private static Markup Part(string text) => text.All(char.IsAsciiDigit) ? new Numeral(text) : LettersOf(text);

    private static Letters LettersOf(string text)
    {
        var letters = new Letters(Greek.LetterOf(text) ?? text);
        bool greekCapital = Greek.NameOf(letters.Text[0]) is not null && char.IsUpper(letters.Text[0]);
        return letters with { Upright = letters.IsWord || greekCapital };
    }
}
