namespace FracEpi.Tests.Papers;

public class ConstantControlsTests
{
    private static readonly PaperPage Page = new("akbari-navaei-shahriari-2024");
    private static readonly Model Paper = Examples.Load("seir-constant-controls");
    private static readonly Model[] Scenarios = [Paper, .. Paper.Scenarios.Select(Paper.WithScenario)];

    [Fact]
    public void The_theorems_on_stability_agree()
    {
        Assert.True(Paper.Analyze().WellPosedness.StaysNonNegative);
        Assert.Equal(
            Verdict.Supported, Paper.Claim("R0=rho*delta*nu/((nu+lambda+beta+gamma)*(nu+mu)*(nu+delta))").Verdict);
        Assert.True(Scenarios[3].Settled().Tests[^1].Compound.Holds);
        Assert.Equal(Verdict.Proved, Paper.Settled().Global.Verdict);
        Assert.Equal(Verdict.Supported, Paper.Lyapunov(Quoted.Volterra("s", "e", "i", "(delta+nu)/delta")).Verdict);
        Page.Says("of i is {1.605}", (Paper["delta"] + Paper["nu"]) / Paper["delta"]);
    }

    [Fact]
    public void Both_controls_together_do_best()
    {
        Page.Says("R0 is {2.0549} with no control, {0.2218} with vaccination, {0.5648} with treatment and {0.0610}",
            [.. Scenarios.Select(Quoted.R0)]);
        Page.Says("i is {0.1148} with no control, {0.0183} with vaccination, {0.0054} with treatment and {0.0021}",
            [.. Scenarios.Select(model => model.Final("i"))]);
    }

    [Theory]
    [InlineData("s=(nu+lambda+beta+gamma)/(rho*delta)", "| {15.16} | {0.486636} |")]
    [InlineData("e=(rho*delta*nu-(nu+lambda+beta+gamma)*(nu+mu))/(rho*delta)", "| {−0.171} | {0.193511} |")]
    [InlineData(
        "i=(rho*delta*nu-(nu+lambda+beta+gamma)*(nu+mu)*(nu+delta))/(rho*(nu+lambda+beta+gamma)*(nu+delta))",
        "| {0.102117} | {0.102117} |")]
    public void Theorem_5_gives_the_tabulated_values(string formula, string row)
    {
        ClaimResult result = Paper.Claim(formula);
        Page.Says(row, result.Claimed.Value, result.Derived.Value);
    }

    [Fact]
    public void The_fractions_do_not_sum_to_one()
    {
        var point = Paper.Settled().State;
        Page.Says("{0.9932} at the endemic point", point.Values.Sum());
        Page.Says(
            "= {0.2110} where the subtraction gives {0.2177}", point["r"], 1 - point["s"] - point["e"] - point["i"]);
        Assert.Equal(Verdict.Supported, Paper.Claim("s=(delta+nu)*(nu+lambda+beta+gamma)/(rho*delta)").Verdict);
    }
}
