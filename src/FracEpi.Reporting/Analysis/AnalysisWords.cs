using System.Numerics;
using FracEpi.Expressions;
using FracEpi.Numerics;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>The words and symbols that the parts of an analysis share.</summary>
internal static class AnalysisWords
{
    /// <summary>Matrices with more rows are left to the JSON.</summary>
    public const int LargestMatrix = 8;

    public static string Word(this EquilibriumKind kind) =>
        kind is EquilibriumKind.DiseaseFree ? "disease-free" : Lower(kind);

    public static string Word(this Stability stability) => Lower(stability);

    public static string Word(this Verdict verdict) => Lower(verdict);

    public static string Word(this BifurcationDirection direction) => Lower(direction);

    /// <summary>P0, P1 and so on, in the order of the list.</summary>
    public static string NameOf(this AnalysisResult result, Equilibrium point) =>
        $"P{NumberText.Count(result.Equilibria.TakeWhile(other => !ReferenceEquals(other, point)).Count())}";

    /// <summary>Such as "endemic point P1".</summary>
    public static Prose Mention(this AnalysisResult result, Equilibrium point) =>
        $"{(point.Kind is EquilibriumKind.Other ? "" : point.Kind.Word() + " ")}point {result.NameOf(point):name}";

    /// <summary>The same expression with its numbers rounded for reading.</summary>
    public static Expr Rounded(this Expr node) =>
        node is Number number && NumberText.TryParse(NumberText.Short(number.Value), out double value)
        ? value
        : node.WithOperands([.. node.Operands.Select(Rounded)]);

    public static Markup ToMarkup(this double[,] matrix) =>
        Notation.Matrix(matrix.Size(), matrix.Size(), (i, j) => matrix[i, j]);

    public static Markup ToMarkup(this Expr[,] matrix) =>
        Notation.Matrix(matrix.Size(), matrix.Size(), (i, j) => matrix[i, j]);

    /// <summary>A number with enough digits to show on which side of 1 it lies.</summary>
    public static Markup BesideOne(double value, int leastDigits) =>
        Markup.Number(value, (int)Math.Clamp(3 - Math.Log10(Math.Abs(value - 1)), leastDigits, 13));

    /// <summary>A real eigenvalue, or a conjugate pair.</summary>
    public static Markup ToMarkup(this Complex value) =>
        value.Imaginary == 0
            ? Markup.Number(value.Real, 4)
            : Markup.Of($"{value.Real:4} ± {Math.Abs(value.Imaginary):4}i");

    /// <summary>" with" and a list of conditions, or nothing if there are none.</summary>
    public static Prose Provided(IEnumerable<Formula> conditions) => conditions.Any()
        ? Prose.Of($" with {Prose.List(conditions.Select(condition => Prose.Of($"{condition.Expression.Rounded()}")))}")
        : $"";

    /// <summary>Such as "a = 1 and b = 2".</summary>
    public static Prose Assignments(IEnumerable<KeyValuePair<string, double>> values) =>
        Prose.List(values.Select(pair => Prose.Of($"{Markup.Of($"{pair.Key} = {pair.Value}")}")));

    private static string Lower(Enum value) => value.ToString().ToLowerInvariant();
}
