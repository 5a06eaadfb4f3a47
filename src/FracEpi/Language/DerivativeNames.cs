using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>How the derivative kinds are spelled in files, options and prose.</summary>
internal static class DerivativeNames
{
    // In the order of DerivativeKind.
    public static readonly IReadOnlyList<string> Keywords =
        ["caputo", "atangana-baleanu", "caputo-fabrizio", "ordinary"];
    private static readonly string[] Titles = ["Caputo", "Atangana–Baleanu", "Caputo–Fabrizio", "ordinary"];

    public static string Keyword(this DerivativeKind kind) => Keywords[(int)kind];

    public static string Title(this DerivativeKind kind) => Titles[(int)kind];

    public static DerivativeKind? Find(string text)
    {
        string wanted = text.Trim().Replace('–', '-').Replace('−', '-');
        for (int i = 0; i < Keywords.Count; i++)
        {
            if (Keywords[i].Equals(wanted, StringComparison.OrdinalIgnoreCase)) return (DerivativeKind)i;
        }
        return null;
    }

    public static DerivativeKind Parse(string text) =>
        Find(text) ?? throw new InputException($"There is no derivative '{text}'. {Suggestion.Hint(text, Keywords)}");
}
