using System.Globalization;
using System.Text.RegularExpressions;

namespace FracEpi.Tests.Papers;

/// <summary>A page under docs/papers, whose numbers are set against fresh results.</summary>
internal sealed partial class PaperPage(string name)
{
    private readonly string text =
        Spaces().Replace(File.ReadAllText(Repository.PathOf($"docs/papers/{name}.md")), " ");

    /// <summary>
    /// The page has these words, and each number in braces is the next value, rounded as it is written.
    /// </summary>
    public void Says(string words, params double[] values)
    {
        Assert.Contains(Marked().Replace(words, "$1"), text);
        string[] numbers = [.. Marked().Matches(words).Select(match => match.Groups[1].Value)];
        Assert.Equal(numbers.Length, values.Length);
        foreach ((string number, double value) in numbers.Zip(values))
        {
            double stated = double.Parse(number.Replace('−', '-'), CultureInfo.InvariantCulture);
            int decimals = number.Split('.') is [_, var fraction] ? fraction.Length : 0;
            Assert.True(Math.Abs(stated - value) <= 0.5 * Math.Pow(10, -decimals), $"{words}: {number} is {value}");
        }
    }

    [GeneratedRegex(@"\{([^}]*)\}")]
    private static partial Regex Marked();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

/// <summary>Short names for what the pages quote.</summary>
internal static class Quoted
{
    public static double R0(this Model model) => model.Analyze().R0.Value;

    public static double Final(this Model model, string state) => model.Simulate().At(model.End)[state];

    public static Equilibrium Settled(this Model model) => model.Analyze().Equilibria.Single(point => point.IsStable);

    public static ClaimResult Claim(this Model model, string formula) =>
        model.Check(new() { Formulas = [formula] }).Claims[0];

    public static ClaimResult Lyapunov(this Model model, string function) =>
        model.Check(new() { Lyapunov = [function] }).Claims[0];

    /// <summary>The largest gap between two sets of states.</summary>
    public static double Gap(this IReadOnlyDictionary<string, double> a, IReadOnlyDictionary<string, double> b) =>
        a.Max(pair => Math.Abs(pair.Value - b[pair.Key]));

    /// <summary>The Volterra function of three states, in which the last has a weight.</summary>
    public static string Volterra(string s, string e, string i, string weight) =>
        $"{Term(s)} + {Term(e)} + {weight}*{Term(i)}";

    private static string Term(string x) => $"({x} - {x}_star - {x}_star*log({x}/{x}_star))";
}
