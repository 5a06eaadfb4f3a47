using FracEpi.Tests.Papers;

namespace FracEpi.Tests.Claims;

public class CheckTests
{
    private static readonly Model Sis = Model.Parse("""
        time 0 to 10
        parameter A = 10, mu = 0.1, beta = 0.01, gamma = 0.1, extra = 0
        state S = 90, I = 10
        infected I
        D(S) = A - beta*S*I - mu*S
        D(I) = beta*S*I - (mu + gamma + extra)*I
        """);

    [Theory]
    [InlineData("R0 = beta*A/(mu*(mu + gamma + extra))")]
    [InlineData("S* = A/(mu*R0)")]
    [InlineData("I = (A - mu*S)/(beta*S_star)")]
    public void A_right_formula_is_supported(string formula) =>
        Assert.Equal(Verdict.Supported, Sis.Claim(formula).Verdict);

    [Theory]
    [InlineData("R0 = beta*A/(2*mu^2)")]
    [InlineData("R0 = beta*A/(mu*(mu + gamma))")]
    public void A_formula_that_is_right_by_chance_is_refuted_with_a_witness(string formula)
    {
        ClaimResult result = Sis.Claim(formula);
        Model other = result.Witness.Aggregate(Sis, (model, pair) => model.With(pair.Key, pair.Value));
        ClaimResult there = other.Claim(formula);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Equal(5, result.Claimed.Value, 1e-12);
        Assert.NotEqual(there.Derived.Value, there.Claimed.Value, 1e-6);
    }

    [Theory]
    [InlineData("S - S_star*log(S) + I - I_star*log(I)", Verdict.Supported)]
    [InlineData("S - S_star*log(S) + 1.1*(I - I_star*log(I))", Verdict.Refuted)]
    [InlineData("sqrt(-S)", Verdict.Unknown)]
    public void Only_the_right_weights_make_a_Lyapunov_function(string function, Verdict expected) =>
        Assert.Equal(expected, Sis.Lyapunov(function).Verdict);

    [Fact]
    public void A_linear_function_fails_exactly_past_its_threshold()
    {
        const string Function = "delta*E + (delta + mu)*I";
        Model model = Examples.Load("seir-clearance").WithScenario("dies_out");
        Assert.InRange(model.Lyapunov(Function).Witness["S"], 3.5, 10);
        Assert.Equal(Verdict.Supported, model.With("beta", 0.1).Lyapunov(Function).Verdict);
    }

    [Theory]
    [InlineData("nothing to check")]
    [InlineData("a name, = and a formula", "--claim", "beta")]
    [InlineData("R0 or a state", "--claim", "beta=1")]
    [InlineData("gamma", "--claim", "R0=beta/gama")]
    [InlineData("depends on the states", "--lyapunov", "beta")]
    public void A_mistake_is_explained(string words, params string[] options) =>
        Assert.Contains(words, CommandLine.Refuses(["check", "sir", .. options]));

    [Fact]
    public void The_command_gives_both_values()
    {
        var claim =
            CommandLine.Succeeds("check", "sir", "--claim", "R0=gamma/beta", "--json").Json.GetProperty("claims")[0];
        Assert.Equal("refuted", claim.GetProperty("verdict").GetString());
        Assert.Equal(0.25, claim.GetProperty("claimed").GetDouble(), 1e-12);
        Assert.Equal(4, claim.GetProperty("derived").GetDouble(), 1e-12);
    }
}
