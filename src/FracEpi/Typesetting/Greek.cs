namespace FracEpi.Typesetting;

/// <summary>The Greek letters and their names, which are also their LaTeX commands.</summary>
internal static class Greek
{
    // Capitals that look like Latin ones have no command, and are left out.
    private const string Alphabet = "αβγδεζηθϑικλμνξπϖρϱσςτυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] Names =
    (
        "alpha beta gamma delta varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho varrho " +
        "sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
    ).Split(' ');

    public static string? LetterOf(string name) =>
        Array.IndexOf(Names, name == "epsilon" ? "varepsilon" : name) is >= 0 and var index
            ? Alphabet[index].ToString()
            : null;

    public static string? NameOf(char letter) =>
        Alphabet.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index ? Names[index] : null;
}
