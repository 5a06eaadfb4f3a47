using CsCheck;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Numerics;

namespace FracEpi.Tests.Expressions;

public class ExpressionTests
{
    private static readonly Model Names =
        Model.Parse("time 0 to 1\nparameter k = 0.7\nstate x = 1.3, y = 0.4\nD(x) = 0\nD(y) = 0");

    private static readonly Gen<Expr> Leaf = Gen.OneOf(
        Pick("x", "y", "k", "t").Select(name => (Expr)new Symbol(name)),
        Pick(0.5, 2, 3, 1e-3, 1.25e21, Math.PI).Select(value => (Expr)new Number(value)));

    internal static readonly Gen<Expr> Trees = Gen.Recursive<Expr>((depth, tree) => depth > 3 ? Leaf : Gen.OneOf(
        Leaf,
        tree.Array[2, 3].Select(terms => (Expr)new Sum([.. terms])),
        tree.Array[2, 3].Select(factors => (Expr)new Product([.. factors])),
        tree.Select(x => (Expr)new Negation(x)),
        Gen.Select(tree, tree, (x, y) => (Expr)new Quotient(x, y)),
        Gen.Select(tree, tree, (x, y) => (Expr)new Power(x, y)),
        Gen.Select(
            Gen.Enum<Relation>(),
            tree,
            tree,
            tree,
            (r, x, y, z) => (Expr)new Call("if", [new Comparison(r, x, y), y, z])),
        Gen.Select(Pick("min", "max"), tree.Array[2, 3], (name, x) => (Expr)new Call(name, [.. x])),
        Gen.Select(
            Pick("exp", "log", "sqrt", "sin", "cos", "tan", "tanh", "abs", "Gamma"),
            tree,
            (name, x) => (Expr)new Call(name, [x]))));

    /// <summary>The same trees on every run: CsCheck's own seed fixes only the first sample.</summary>
    internal static IEnumerable<Expr> Samples(int count)
    {
        var random = new PCG(1, 2026);
        return Enumerable.Range(0, count).Select(_ => Trees.Generate(random, null, out Size _));
    }

    private static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static Expr Parse(string text) => ModelReader.Expression(Names.Definition, text, "test");

    private static double At(Expr expression, double x) =>
        expression.Evaluate(name => name switch { "x" => x, "t" => 0.9, _ => Names[name] });

    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1", 0.5)]
    [InlineData("8/4/2", 1)]
    [InlineData("8/4*2", 4)]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("2*-3 + 1", -5)]
    [InlineData("[1 + 2]·{3 − 1}²", 12)]
    [InlineData("2×10⁻²", 0.02)]
    [InlineData("1E−2", 0.01)]
    [InlineData("if(1 < 2 < 3, 5, 6) + IF(1 < 3 < 2, 10, 20)", 25)]
    [InlineData("ln(exp(2)) + Γ(4) + cos(π) + min(3, 1, 2)", 8)]
    public void Reads_operators_as_on_paper(string text, double expected) =>
        Assert.Equal(expected, ModelReader.Constant(text, "test"), 1e-14);

    [Fact]
    public void Printing_then_parsing_gives_the_same_tree()
    {
        foreach (Expr tree in Samples(3000)) Assert.Equal(tree, Parse(tree.ToString()));
    }

    [Fact]
    public void Derivatives_match_central_differences()
    {
        // A point at which no comparison of the leaves is a tie.
        const double X = 1.3172;
        int compared = 0;
        foreach (Expr tree in Samples(6000).Where(tree => tree.Mentions("x")))
        {
            double Difference(double h) => (At(tree, X + h) - At(tree, X - h)) / (2 * h);
            double fine = Difference(1e-5), symbolic = At(tree.Differentiate("x"), X);
            bool smooth = Math.Abs(Difference(2e-5) - fine) < 1e-7 * Math.Abs(fine)
                && tree.Nodes().All(node => Math.Abs(At(node, X)) < 1e4);
            if (!smooth || !double.IsFinite(symbolic)) continue;
            Assert.True(Math.Abs(symbolic - fine) < 1e-5 * (1 + Math.Abs(fine)), $"{tree}: {symbolic} against {fine}");
            compared++;
        }
        Assert.InRange(compared, 500, 6000);
    }

    [Theory]
    [InlineData("x*y")]
    [InlineData("-(-y)")]
    [InlineData("y/x")]
    [InlineData("if(x, y, k)")]
    public void A_replacement_is_not_itself_replaced(string text) => Assert.Equal(
        new Symbol("x"), Parse(text).Substitute(name => name switch { "x" => 1, "y" => new Symbol("x"), _ => null }));

    [Fact]
    public void Mittag_Leffler_has_the_known_slope()
    {
        Expr slope = Parse("mittag_leffler(k, -x)").Differentiate("x");
        Assert.Equal(-MittagLeffler.Evaluate(0.7, 0.7, -1.3) / 0.7, At(slope, 1.3), 1e-9);
    }

    [Fact]
    public void An_enclosure_holds_every_value()
    {
        foreach (Expr tree in Samples(3000))
        {
            Interval bounds =
                tree.Enclose(name => name switch { "x" => new Interval(-0.5, 1.5), "t" => 0.9, _ => Names[name] });
            foreach (double x in new[] { -0.45, 0.1, 0.77, 1.4 })
            {
                if (!tree.Nodes().All(node => Math.Abs(At(node, x)) < 1e6)) continue;
                double value = At(tree, x), slack = 1e-7 * (1 + Math.Abs(value));
                Assert.True(
                    bounds.Lower - slack <= value && value <= bounds.Upper + slack,
                    $"{tree} at {x}: {value} outside {bounds}");
            }
        }
    }
}
