using FracEpi.Tests.Analysis;

namespace FracEpi.Tests.Exploration;

public class BifurcationTests
{
    private static BifurcationDiagram Trace(Model model, string name, double from, double to, int count = 11) =>
        model.Bifurcation(new() { Vary = SweepAxis.Linear(name, from, to, count) });

    private static void AssertPoints(BifurcationDiagram diagram, params (BifurcationKind Kind, double Value)[] expected)
    {
        Assert.Equal(expected.Select(point => point.Kind), diagram.Bifurcations.Select(point => point.Kind));
        Assert.All(expected.Zip(diagram.Bifurcations), pair => Assert.Equal(pair.First.Value, pair.Second.Value, 1e-7));
    }

    [Theory]
    [InlineData(7)] // Has a value exactly at R0 = 1.
    [InlineData(2)]
    public void A_forward_bifurcation_is_at_R0_of_one(int count)
    {
        BifurcationDiagram diagram = Trace(Examples.Load("seir-clearance"), "beta", 0, 0.279, count);
        AssertPoints(diagram, (BifurcationKind.BranchPoint, 0.1395));
        Assert.Equal(1, diagram.Bifurcations[0].R0.Value, 1e-7);
        Assert.Equal(
            [(EquilibriumKind.DiseaseFree, Stability.Stable), (EquilibriumKind.DiseaseFree, Stability.Unstable),
                (EquilibriumKind.Endemic, Stability.Stable)],
            diagram.Branches.Select(branch => (branch.Kind, branch.Stability)));
        Assert.Empty(diagram.Warnings);
    }

    [Fact]
    public void A_backward_bifurcation_has_its_fold_and_both_branches()
    {
        // Endemic points have b(1 − I)(1 + 3I) = 1, and the left side is greatest at I = 1/3.
        var model = Model.Parse(
            "time 0 to 1\nparameter b = 1\nstate S = 0.9, I = 0.1\ninfected I\nS -> I : b*S*I*(1 + 3*I)\nI -> S : I");
        BifurcationDiagram diagram = Trace(model, "b", 0.1, 2);
        AssertPoints(diagram, (BifurcationKind.Fold, 0.75), (BifurcationKind.BranchPoint, 1));
        Assert.Equal(1 / 3.0, diagram.Bifurcations[0].State["I"], 1e-6);
        Assert.All(diagram.Branches.Where(branch => branch.Kind is EquilibriumKind.Endemic), branch =>
            Assert.All(branch.Values.Zip(branch.Equilibria, (b, point) => (b, I: point.State["I"])), at =>
            {
                Assert.Equal(1, at.b * (1 - at.I) * (1 + (3 * at.I)), 1e-9);
                Assert.Equal(at.I > 1 / 3.0, branch.Stability is Stability.Stable);
            }));
        Assert.Contains("fold at R0 = 0.75", diagram.Present().ToText().ReplaceLineEndings(" "));
    }

    [Fact]
    public void A_branch_that_touches_no_other_is_found()
    {
        var model = Model.Parse("time 0 to 1\nparameter p = 0\nstate x = 1\nD(x) = 1 - (x - 3)^2 - p^2");
        BifurcationDiagram diagram = Trace(model, "p", -2, 2, 6);
        AssertPoints(diagram, (BifurcationKind.Fold, -1), (BifurcationKind.Fold, 1));
        Assert.Equal([Stability.Unstable, Stability.Stable], diagram.Branches.Select(branch => branch.Stability));
    }

    // The Brusselator's eigenvalues are (1 ± i√3)/2, at an angle of π/3.
    [Fact]
    public void The_order_itself_can_cause_a_Hopf_bifurcation() =>
        AssertPoints(Trace(Zoo.Load("brusselator"), "alpha", 0.3, 1), (BifurcationKind.Hopf, 2 / 3.0));

    [Fact]
    public void Two_strains_exchange_stability_where_their_reproduction_numbers_are_equal() => AssertPoints(
        Trace(Zoo.Load("two-strains"), "beta2", 0.001, 0.03),
        (BifurcationKind.BranchPoint, 0.0034), (BifurcationKind.BranchPoint, 0.17 / 12),
            (BifurcationKind.BranchPoint, 0.17 / 12));

    [Fact]
    public void A_search_that_may_miss_equilibria_says_so() =>
        Assert.Equal("incomplete", Assert.Single(Trace(Zoo.Load("media"), "beta", 0.1, 0.2, 3).Warnings).Code);
}
