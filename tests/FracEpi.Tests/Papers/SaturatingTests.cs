namespace FracEpi.Tests.Papers;

public class SaturatingTests
{
    private static readonly PaperPage Page = new("deressa-duressa-2021");
    private static readonly Model Paper = Examples.Load("seair-saturating"), Outbreak = Paper.WithScenario("outbreak");
    private static readonly Model Clearance =
        Examples.Load("seir-clearance").WithDerivative(DerivativeKind.AtanganaBaleanu);

    [Fact]
    public void The_stated_values_give_no_epidemic()
    {
        AnalysisResult result = Paper.Analyze();
        (double r0, var shares) = (result.R0.Value, result.R0.RouteShares);
        Page.Says("R0 = {0.0204}, and E only falls from its initial {20}", r0, Paper.Simulate().Peak("E").Value);
        Page.Says("{0.00024} from A and {0.02016} from I", r0 * shares["A"], r0 * shares["I"]);
        Page.Says("t = {6.23}, with each rate's constant in its own state, and {5.71}",
            result.WellPosedness.OwnHorizon, result.WellPosedness.ContractionHorizon);
        Page.Says("gives R0 = {1.654}", Model.Parse(Paper.Source.Replace("S + E + A + I + R", "1e6")).R0());
        Assert.Equal(Verdict.Proved, result.Equilibria.Single().Global.Verdict);
        Assert.Equal(Verdict.Supported, Paper.Claim(
            "R0=(1-u)*Lambda*b0*alpha4/((alpha3+b*Lambda)*(alpha3+alpha4))"
            + "*(rho/(alpha3+alpha5+alpha7)+(1-rho)/(alpha3+alpha5+alpha6))").Verdict);
    }

    [Fact]
    public void An_outbreak_has_the_stated_peaks_and_controls()
    {
        Peak PeakAt(double order) => Outbreak.WithOrder(order).Until(1000).Simulate().Peak("E");
        (Peak one, Peak lower) = (PeakAt(1), PeakAt(0.8));
        Page.Says("{1.95} million at t = {200} for order 1, and at {1.70} million at t = {449}",
            one.Value / 1e6, one.Time, lower.Value / 1e6, lower.Time);

        ControlResult Best(double order) => Outbreak.WithOrder(order).Optimize();
        ControlResult best = Best(0.8);
        Page.Says("saves {98.1}%", 100 * (1 - (best.Cost / best.BaselineCost)));
        Page.Says("u peaks at {0.13} for order 0.6, and at {1} for",
            Best(0.6).Controls["u"].Max(), Best(1).Controls["u"].Max());
    }

    [Theory]
    [InlineData(0.1, "| 0.1 | {0.034} | {0.0000057} |")]
    [InlineData(0.01, "| 0.01 | {0.034} | {0.0000005} |")]
    public void Scheme_26_converges_only_when_mended(double step, string row)
    {
        double Error(SimulationMethod method) =>
            Clearance.Simulate(new() { Method = method, Step = step }).At(100).Gap(Clearance.Simulate().At(100));
        Page.Says(row, Error(SimulationMethod.DeressaDuressa), Error(SimulationMethod.ToufikAtangana));
        Assert.Throws<ComputationException>(() =>
            Clearance.WithOrder(0.3).Simulate(new() { Method = SimulationMethod.ToufikAtangana, Step = step }));
    }

    [Fact]
    public void Scheme_26_is_far_off_early_in_the_run()
    {
        Run run = Clearance.Simulate(new() { Method = SimulationMethod.DeressaDuressa, Step = 0.01, Every = 0.01 });
        Page.Says("over the whole run is {0.196}", run.Time.Max(t => run.At(t).Gap(run.Reference.At(t))));
    }

    [Fact]
    public void The_endemic_formula_and_function_do_not_hold()
    {
        ClaimResult formula = Outbreak.Claim("E=(R0-alpha3)/((alpha3+alpha4)*R0)");
        Page.Says(
            @"= {55.3}, where the rates are zero at E\* = {165,646}", formula.Claimed.Value, formula.Derived.Value);
        Assert.Equal(Verdict.Refuted, Outbreak.Lyapunov("(N-S_star-E_star-A_star-I_star-R_star)^2/2").Verdict);
        Assert.Equal(Verdict.Supported, Outbreak.Settled().Global.Verdict);
    }
}
