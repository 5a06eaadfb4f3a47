using FracEpi.Algebra;
using FracEpi.Expressions;

namespace FracEpi.Tests.Algebra;

public class SimplifierTests
{
    private static readonly string[] Names = ["a", "b", "c", "d", "x", "y"];

    [Theory]
    [InlineData("a*x + b*x - a*x", "b*x")]
    [InlineData("-(a + b)*x + (a + b)*y", "(a + b)*(y - x)")]
    [InlineData("(1 - c)*a*x + c*a*x", "a*x")]
    [InlineData("a/(a + b) + b/(a + b)", "1")]
    [InlineData("0.1*x + 0.2*x", "0.3*x")]
    [InlineData("exp(x + x - y)", "exp(2*x - y)")]
    public void Simplify_collects_like_terms(string text, string expected) =>
        Assert.Equal(expected, Read(text).Simplify().ToString());

    [Theory]
    [InlineData("a*c + a*d + b*c + b*d", "(c + d)*(a + b)")]
    [InlineData("x/((a + b)*(a + c) - b*c)", "x/(a*(b + c + a))")]
    [InlineData("x/(a*a + 2*a*b + b*b)", "x/(a + b)^2")]
    [InlineData("a/(b + c)/(x + y)*d", "a*d/((b + c)*(x + y))")]
    public void Factor_gives_one_quotient_of_products(string text, string expected) =>
        Assert.Equal(expected, Read(text).Factor().ToString());

    [Fact]
    public void Collect_gives_one_term_for_each_product_of_the_variables() =>
        Assert.Equal("a - (b + d)*x - c*x*y",
            Read("a - b*x - c*x*y - d*x").Collect(name => name is "x" or "y").ToString());

    [Fact]
    public void Every_form_keeps_the_value_of_seeded_expressions()
    {
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            Expr expression = Grow(random, 4);
            var values = Names.ToDictionary(name => name, _ => 0.5 + random.NextDouble());
            double expected = expression.Evaluate(name => values[name]);
            if (!(Math.Abs(expected) < 1e6)) continue;
            foreach (Expr form in new[] { expression.Simplify(), expression.Factor(),
                expression.Collect(name => name == "x") })
                Assert.Equal(expected, form.Evaluate(name => values[name]), 1e-7 * (1 + Math.Abs(expected)));
        }
    }

    [Fact]
    public void An_expression_too_large_to_expand_stays_small()
    {
        Expr huge = Read("(a*b*c + b + c + d + x + y)^60 + (a*b*d + b + c - d + x + y)^60");
        Assert.InRange(huge.Simplify().Size, 1, huge.Size + 4);
    }

    internal static Expr Read(string text) =>
        Model.Parse($"time 0 to 1\nparameter a = 1, b = 1, c = 1, d = 1\nstate x = 1, y = 1\nD(y) = 0\nD(x) = {text}")
            .Definition.Equations[0].Rate;

    private static Expr Grow(Random random, int depth) => (depth == 0 ? random.Next(2) : random.Next(1, 9)) switch
    {
        0 => random.Next(1, 4),
        1 => new Symbol(Names[random.Next(Names.Length)]),
        2 or 3 => Grow(random, depth - 1) + Grow(random, depth - 1),
        4 => Grow(random, depth - 1) - Grow(random, depth - 1),
        5 or 6 => Grow(random, depth - 1) * Grow(random, depth - 1),
        7 => Grow(random, depth - 1) / (Build.Power(Grow(random, depth - 1), 2) + 1),
        _ => Build.Call("sin", Grow(random, depth - 1)),
    };
}
