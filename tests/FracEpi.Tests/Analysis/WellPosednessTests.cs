using FracEpi.Analysis;

namespace FracEpi.Tests.Analysis;

public class WellPosednessTests
{
    public static TheoryData<string> Models => [.. Zoo.Names];

    [Theory]
    [MemberData(nameof(Models))]
    public void Runs_obey_the_Mittag_Leffler_bounds_and_the_Lipschitz_constants(string name)
    {
        Model model = Zoo.Load(name).WithDerivative(DerivativeKind.Caputo);
        WellPosedness posedness = Examine(model);
        Assert.True(posedness.StaysNonNegative);
        Run run = model.Simulate(new() { Every = (model.End - model.Start) / 10 });
        foreach (double time in run.Time)
        {
            var state = run.At(time);
            Assert.All(posedness.Bounds, bound =>
            {
                double decay = MittagLeffler.Evaluate(model.Order, -bound.Rate * Math.Pow(time, model.Order));
                double limit = bound.Rate == 0
                    ? bound.Value
                    : bound.Value + ((model.Evaluate(bound.Total) - bound.Value) * decay);
                Assert.InRange(model.ValueOf(bound.Total, state), 0, limit * (1 + 1e-7));
            });
            Assert.All(model.Definition.Equations, equation => Assert.InRange(
                model.States.Sum(by =>
                    Math.Abs(model.ValueOf(FracEpi.Expressions.Calculus.Differentiate(equation.Rate, by), state))),
                0, posedness.Lipschitz[equation.State] * (1 + 1e-7)));
        }
    }

    [Fact]
    public void The_term_that_drains_an_empty_state_is_named()
    {
        WellPosedness posedness =
            Examine(Zoo.Parse("parameter h = 0.1\nstate S = 1, I = 1\nD(S) = 1 - S*I - S\nD(I) = S*I - I - h"));
        Assert.Equal([Verdict.Proved, Verdict.Refuted], posedness.NonNegative.Values);
        Assert.Equal("-h", posedness.States[1].Drain.ToString());
    }

    [Theory]
    [InlineData("seir-clearance", "S + E + I + R <= Lambda/mu")]
    [InlineData("ross-macdonald", "Z <= exp(-g*n)")]
    [InlineData("dengue", "Sv + Ev + Iv <= Lv/mv")]
    [InlineData("logistic", "S <= K")]
    public void The_region_is_written_in_the_models_names(string name, string expected) =>
        Assert.Contains(expected, Examine(Zoo.Load(name)).Region.Select(bound => bound.Text));

    [Fact]
    public void A_total_is_conserved_exactly_and_only_among_states_of_one_order()
    {
        const string Text =
            "parameter p = 0.1, q = 1 - p\nstate A = 3, B = 0, C = 0\nD(A) = -0.7*A\nD(B) = 0.7*p*A\nD(C) = 0.7*q*A";
        Assert.Equal("A + B + C == 3", Assert.Single(Examine(Zoo.Parse(Text)).Conserved).Text);
        Assert.Equal("S + E + I + R == 1000", Assert.Single(Examine(Zoo.Load("seirs")).Conserved).Text);
        Assert.Empty(Examine(Model.Parse(Zoo.Load("sis-closed").Source + "order other = 0.5 for I")).Conserved);
    }

    [Fact]
    public void The_horizon_meets_the_contraction_condition_of_Deressa_and_Duressa()
    {
        WellPosedness posedness = Examine(Zoo.Load("seair-saturating"));
        double gamma = FracEpi.Numerics.GammaFunction.Of(0.9), scale = 0.1 + (0.9 / gamma);
        Assert.Equal(0.19 + 0.0002 + 0.000037, posedness.States[2].OwnLipschitz, 1e-15);
        Assert.Equal(1, ((0.1 / scale) + (Math.Pow(posedness.OwnHorizon, 0.9) / (scale * gamma)))
            * posedness.States.Max(check => check.OwnLipschitz), 1e-12);
        Assert.InRange(posedness.ContractionHorizon, 0, posedness.OwnHorizon);
    }

    private static WellPosedness Examine(Model model) => Posedness.Of(new FrozenModel(model, default));
}
