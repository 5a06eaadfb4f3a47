namespace FracEpi.Tests.Papers;

public class VaccineDrugTests
{
    private const string Removal = "(mu+lambda+beta+n*v)";
    private const string Excess = $"(rho*phi*Lambda-{Removal}*(mu+m*u)*(phi+mu))";

    private static readonly PaperPage Page = new("akbari-navaei-2024");
    private static readonly Model Paper = Examples.Load("seir-vaccine-drug");

    [Theory]
    [InlineData($"R0=rho*phi*Lambda/({Removal}*(mu+m*u)*(mu+phi))")]
    [InlineData($"S={Removal}*(phi+mu)/(rho*phi)")]
    [InlineData($"E={Excess}/(rho*phi*(phi+mu))")]
    [InlineData($"I={Excess}/(rho*(phi+mu)*{Removal})")]
    public void The_printed_formulas_agree(string formula) =>
        Assert.Equal(Verdict.Supported, Paper.Claim(formula).Verdict);

    [Fact]
    public void The_analysis_is_as_stated()
    {
        ReproductionNumber r0 = Paper.Analyze().R0;
        Equilibrium point = Paper.Settled();
        Page.Says("It is {24.73} with no control, and falls to 1 at u = {0.0586} or at v = {0.929}",
            r0.Value, r0.CriticalControls["u"].Value, r0.CriticalControls["v"].Value);
        Page.Says("({0.2446}, {0.5278}, {0.3797})", point.State["S"], point.State["E"], point.State["I"]);
        Assert.Equal(Verdict.Proved, point.Global.Verdict);
        Assert.Equal(Verdict.Supported, Paper.Lyapunov(Quoted.Volterra("S", "E", "I", "(phi+mu)/phi")).Verdict);
        Page.Says("then {4.973}, the square root", Model.Parse(Paper.Source + "\ninfection I = phi*E").R0());
    }

    [Fact]
    public void The_costs_are_as_stated()
    {
        Page.Says("{105.38} with none, {51.81} with vaccination, {10.18} with the drug and {9.21} with both",
            [.. Paper.Optimize().Compare().Strategies.Select(strategy => strategy.Cost)]);
        Page.Says("least cost is {10.58} at order 1", Paper.WithOrder(1).Optimize().Cost);
        Model rising = Model.Parse(Paper.Source.Replace("u = 0 in [0, 1]", "u = 0 in [0, min(1, t/30)]"));
        Assert.InRange(rising.Optimize().At(3)["u"], 0.09, 0.1 + 1e-9);
    }

    [Fact]
    public void The_order_matters_and_the_population_passes_the_printed_bound()
    {
        Run classical = Paper.WithOrder(1).Simulate(new() { Method = SimulationMethod.Rk4, Step = 0.1 });
        Page.Says("I(100) is {0.3769} at order 1 and {0.2536} at order 0.9", classical.At(100)["I"], Paper.Final("I"));
        Page.Says("which is {1} here", Math.Max(Paper["Lambda"], Paper["S"] + Paper["E"] + Paper["I"]));
        Page.Says("which is {6.05}. With no control, M(100) is {1.361}",
            Paper.Analyze().WellPosedness.Bounds[0].Value, Paper.Final("S") + Paper.Final("E") + Paper.Final("I"));
    }
}
