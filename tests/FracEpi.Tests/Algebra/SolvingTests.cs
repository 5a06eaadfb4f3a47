using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Tests.Algebra;

public class SolvingTests
{
    private readonly Ring ring = new(new Budget(1_000_000), valueOf: _ => null);

    [Theory]
    [InlineData("(x - 1e-12)*(x - 3)*(x - 4e9)*(x + 1)", new[] { 1e-12, 3, 4e9 })]
    [InlineData("x*(x^2 - 2)^2*(x^2 + 1)", new[] { 1.4142135623730951 })]
    [InlineData("(x - 1)*(x - 1.000000000000001)", new[] { 1, 1.000000000000001 })]
    [InlineData("(x - 1)^2 + 1e-30", new double[0])]
    public void Every_positive_root_is_found_once(string polynomial, double[] expected) => Assert.Equal(
        expected,
        RealRoots.Positive(Expand(polynomial), Atom("x")).Select(root => root.ToDouble()),
        (a, b) => Math.Abs(a - b) <= 3e-16 * a);

    [Fact]
    public void Elimination_keeps_the_solution_at_which_a_leading_coefficient_vanishes()
    {
        var system = new PolynomialSystem(_ => 1);
        List<Root> roots = system.Solve(
            [Expand("(x - 1)*(y - 2)"), Expand("x^2 + y^2 - 10")], [], [Atom("x"), Atom("y")]);
        Assert.Equal([1, Math.Sqrt(6)], roots.Select(root => root.Values[Atom("x")].ToDouble()).Distinct().Order(),
            (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.False(system.MetContinuum);
    }

    [Theory]
    [InlineData("x/(x + y)", 0, 1)]
    [InlineData("x/(1 + x + y)", 0, 0.8)]
    [InlineData("4 - x - y", 0, 4)]
    [InlineData("x*exp(-y)", 0, 4)]
    public void Bounds_on_a_simplex_are_tight_where_intervals_are_not(string expression, double lower, double upper)
    {
        var region = new Region(ring, [new Limit(Expand("x + y"), 4)], 0);
        Assert.Equal(new Interval(lower, upper), region.Range(Expand(expression)));
    }

    [Fact]
    public void Bounds_hold_at_seeded_points()
    {
        var random = new Random(1);
        var region = new Region(ring, [new Limit(Expand("x + 2*y"), 4), new Limit(Expand("x"), 3)], 0);
        string[] terms = ["x", "y", "x*y", "y^2", "x/(1 + y)", "x*y/(x + y)", "x*sin(y)", "min(x, 1)", "1/(2 + x)^2"];
        for (int round = 0; round < 60; round++)
        {
            Expr sum = SimplifierTests.Read(string.Join(" - ", random.GetItems(terms, 2)) + $" + {terms[round % 9]}");
            Interval range = region.Range(sum);
            for (int trial = 0; trial < 50; trial++)
            {
                double x = 3 * random.NextDouble(), y = (4 - x) / 2 * random.NextDouble();
                Assert.InRange(sum.Evaluate(name => name == "x" ? x : y), range.Lower - 1e-13, range.Upper + 1e-13);
            }
        }
    }

    [Fact]
    public void The_widest_point_of_a_cone_has_every_variable_positive_that_can_be()
    {
        // The first two are tied, in units far apart; the third must be zero.
        double[] point = Cone.WidestPoint([[1, -1e9, 0], [-1e-6, 1e3, 5]], [true, true, true], default);
        Assert.Equal(1e9, point[0] / point[1], 1e-3);
        Assert.Equal(0, point[2]);
    }

    private Polynomial Expand(string text) => ring.Expand(SimplifierTests.Read(text));

    private int Atom(string name) => ring.Atom(new Symbol(name));
}
