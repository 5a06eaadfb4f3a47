using FracEpi.Analysis;

namespace FracEpi.Tests.Analysis;

public class EquilibriumTests
{
    public static TheoryData<string> Models => [.. Zoo.Names];

    [Theory]
    [MemberData(nameof(Models))]
    public void At_random_values_each_equilibrium_zeroes_the_rates_and_R0_is_the_threshold(string name)
    {
        var random = new Random(2);
        for (int round = 0; round < 15; round++)
        {
            Model model = Zoo.Load(name).Shaken(random, 5);
            foreach (Equilibrium point in Equilibria.Of(model).Points)
            {
                Assert.All(model.Definition.Equations.Where(equation => point.State.ContainsKey(equation.State)),
                    equation =>
                    Assert.InRange(Math.Abs(model.ValueOf(equation.Rate, point.State)), 0,
                        1e-12 * model.ValueOf(VectorField.Gross(equation.Rate), point.State)));
                if (point is { IsReference: true, IsIsolated: true })
                    Assert.Equal(new QuickR0(model).Evaluate(model.Values) < 1, point.IsStable);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_search_and_exact_elimination_find_the_same_points(string name)
    {
        var random = new Random(3);
        for (int round = 0; round < 4; round++)
        {
            var frozen = new FrozenModel(Zoo.Load(name).Shaken(random, 1 + round), default);
            Equilibria exact = Equilibria.Of(frozen);
            Assert.Equal(name is not ("media" or "sir-closed"), exact.IsComplete);
            List<double[]> found = new EquilibriumSearch(frozen, Equilibria.DiseaseFree(frozen)).Run();
            if (!exact.IsComplete) continue;
            Assert.All(found, point =>
                Assert.Contains(exact.Points, other => Equilibria.AreSame(frozen.Structure.Kept, point, other.Point)));
            Assert.All(exact.Points.Where(point => !point.IsReference), point =>
                Assert.Contains(found, other => Equilibria.AreSame(frozen.Structure.Kept, point.Point, other)));
        }
    }

    [Theory]
    [InlineData("seir-constant-controls", "mu=0.001 gamma=0.001")]
    [InlineData("seir-general-incidence", "v=0.001")]
    [InlineData("sirs-closed", "")]
    [InlineData("dengue", "")]
    [InlineData("cholera", "")]
    [InlineData("holling", "")]
    public void Closed_forms_hold_at_other_values_too(string name, string changes)
    {
        Model model = Zoo.Load(name, changes), other = model.Shaken(new Random(4), 1.05);
        Equilibrium[] moved = [.. Equilibria.Of(other).Points];
        Assert.All(model.Analyze().Equilibria, (point, i) => Assert.All(point.State.Keys, state =>
            Assert.Equal(moved[i].State[state], other.ValueOf(point.Formulas[state].Text, moved[i].State),
                1e-9 * moved[i].State[state])));
    }

    [Fact]
    public void A_backward_bifurcation_has_two_endemic_points_below_the_threshold()
    {
        AnalysisResult result = Zoo.Load("imperfect-vaccine").Analyze();
        Assert.Equal([0, 0.15457433921513028, 0.3576833878414333], result.Equilibria.Select(point => point.State["I"]),
            (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([true, false, true], result.Equilibria.Select(point => point.IsStable));
        Assert.Equal(BifurcationDirection.Backward, result.Bifurcation);
    }

    // Zhang and Liu (2008): backward exactly when r·a exceeds (d + gamma + e + r)·(k + beta/d), with beta at R0 = 1.
    [Theory]
    [InlineData("a=0.20", BifurcationDirection.Backward)]
    [InlineData("a=0.19", BifurcationDirection.Forward)]
    public void The_direction_changes_where_theory_says(string change, BifurcationDirection expected) =>
        Assert.Equal(expected, Zoo.Load("treatment", change).Analyze().Bifurcation);

    [Theory]
    [InlineData("m=0")]
    [InlineData("m=1e-12")]
    public void Counts_in_the_millions_are_right_with_R0_barely_above_one(string change)
    {
        // With m = 0 the rates are polynomial and solved exactly; otherwise they are searched.
        Equilibria found =
            Equilibria.Of(Zoo.Load("media", $"{change} Lambda=6e5 mu=0.01 gamma=0.11 beta=2.0000002e-9"));
        Assert.Equal(2, found.Points.Count);
        Assert.Equal(0.5, found.Points[1].State["I"], 1e-5);
        Assert.Equal([false, true], found.Points.Select(point => point.IsStable));
    }

    [Fact]
    public void Boundary_equilibria_are_listed_by_rising_infection()
    {
        var points = Equilibria.Of(Zoo.Load("two-strains")).Points;
        Assert.Equal([50, 21.25, 12], points.Select(point => point.State["S"]));
        Assert.Equal([EquilibriumKind.DiseaseFree, EquilibriumKind.Endemic, EquilibriumKind.Endemic],
            points.Select(point => point.Kind));
    }

    [Fact]
    public void A_continuum_is_listed_by_one_point_and_not_called_complete()
    {
        Equilibria found = Equilibria.Of(Zoo.Load("sir-closed", "beta=0.2"));
        Equilibrium point = Assert.Single(found.Points);
        Assert.Equal((763, false, Stability.Marginal, false),
            (point.State["S"], point.IsIsolated, point.Stability, found.IsComplete));
    }

    [Fact]
    public void A_double_root_is_found_once_and_is_marginal()
    {
        Equilibrium point = Assert.Single(Equilibria.Of(Zoo.Parse("state x = 1\nD(x) = -x^2 + 0.6*x - 0.09")).Points);
        Assert.Equal((0.3, Stability.Marginal), (point.State["x"], point.Stability));
    }

    [Fact]
    public void A_state_that_only_accumulates_has_no_endemic_value() =>
        Assert.Equal([true, false],
            Equilibria.Of(Zoo.Load("seair-standard")).Points.Select(point => point.State.ContainsKey("Dead")));
}
