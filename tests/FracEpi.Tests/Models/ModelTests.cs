using FracEpi.Models;

namespace FracEpi.Tests.Models;

public class ModelTests
{
    private static readonly Model Sir = Model.Parse("""
        order alpha = 0.9
        order slow = 0.5 for I
        time 0 to 10
        parameter R0 = 2, gamma = 0.25, beta = R0*gamma, N = 100
        state S = N - I, I = 1
        S -> I : beta*S*I/N
        scenario doubled: R0 = 2*R0, I = 5
        """);

    [Fact]
    public void Derived_values_follow_until_they_are_set()
    {
        Assert.Equal((1, 90), (Sir.With("R0", 4)["beta"], Sir.With("I", 10)["S"]));
        Assert.Equal(7, Sir.With("beta", 7).With("R0", 4)["beta"]);
        Assert.Equal(0.5, Sir["beta"]);
    }

    [Fact]
    public void A_scenario_may_use_the_value_that_it_replaces()
    {
        Model doubled = Sir.WithScenario("doubled");
        Assert.Equal((1, 95, "doubled"), (doubled["beta"], doubled["S"], doubled.Scenario));
    }

    [Fact]
    public void A_plan_gives_the_same_values_as_setting_them()
    {
        ValuePlan plan = Sir.Varying(["gamma", "N"]);
        plan.Set([0.1, 500]);
        Assert.Equal(Sir.With("gamma", 0.1).With("N", 500).Values.ToArray(), plan.Values.ToArray());
    }

    [Fact]
    public void An_order_applies_to_every_state_and_is_never_ignored()
    {
        Model ordinary = Sir.WithDerivative(DerivativeKind.Ordinary);
        Assert.All(Sir.WithOrder(0.7).Kernels, kernel => Assert.Equal(0.7, kernel.Power));
        Assert.Equal(1, ordinary.Order);
        Assert.Equal(DerivativeKind.Caputo, ordinary.WithOrder(0.7).Derivative);
        Assert.Throws<InputException>(() => ordinary.Varying(["alpha"]));
    }

    [Fact]
    public void The_normalization_is_taken_at_the_order_of_each_state()
    {
        var model = Model.Parse(Sir.Source + "\nderivative caputo-fabrizio\nnormalization 2/(2 - alpha)");
        Assert.Equal(new Kernel(0.375, 0.375, 1), model.Kernels[1]);
    }

    [Fact]
    public void Refuses_unknown_names_and_bad_values()
    {
        Assert.Contains("Did you mean beta?", Assert.Throws<InputException>(() => Sir.With("bta", 1)).Message);
        Assert.Contains("1.5", Assert.Throws<InputException>(() => Sir.WithOrder(1.5)).Message);
        Assert.Throws<InputException>(() => Sir.With("N", double.NaN));
        Assert.Throws<InputException>(() => Sir.Until(-1));
    }
}
