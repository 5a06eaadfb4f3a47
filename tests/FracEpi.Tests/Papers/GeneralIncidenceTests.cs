namespace FracEpi.Tests.Papers;

public class GeneralIncidenceTests
{
    private static readonly PaperPage Page = new("soulaimani-kaddar");
    private static readonly Model First = Examples.Load("seir-general-incidence");
    private static readonly Model Second = First.WithScenario("high_transmission");

    [Theory]
    [InlineData(0, "| {29.67} | {10,643} | {2,003} | {62,344} |")]
    [InlineData(0.1, "| {0.864} | {5,101} | {58.3} | {34,981} |")]
    [InlineData(0.4, "| {0.221} | {3,864} | {14.9} | {19,469} |")]
    public void Constant_rates_are_as_tabulated(double rate, string row) => Page.Says(row,
        [.. new[] { First, Second }.Select(model => model.With("v", rate))
            .SelectMany(model => new[] { model.R0(), model.Optimize().BaselineCost })]);

    [Fact]
    public void The_optimum_is_as_tabulated()
    {
        (ControlResult first, ControlResult second) = (First.Optimize(), Second.Optimize());
        Page.Says(
            "| {0.197} | {3,819} | {5.99} | {13,292} |", R0At(first, 50), first.Cost, R0At(second, 50), second.Cost);
        Assert.True(R0At(first, 99) > 1);

        static double R0At(ControlResult best, double time) => best.Model.With("v", best.At(time)["v"]).R0();
    }

    [Fact]
    public void The_first_figure_needs_a_large_d()
    {
        Model vaccinated = First.With("v", 0.1);
        Page.Says("at least 0.336. With d = 0, R0 is {5.60}", vaccinated.With("d", 0).R0());
        Assert.InRange(1, vaccinated.With("d", 0.336).R0(), vaccinated.With("d", 0.335).R0());
        Assert.Equal(
            Verdict.Supported, First.Claim("R0=sigma*beta*b/((mu+v)*(sigma+mu+delta+epsilon)*(mu+gamma+d))").Verdict);
    }

    [Fact]
    public void The_example_breaks_H1()
    {
        Assert.Equal(Verdict.Refuted, First.Analyze().Incidences[0].H1.Verdict);
        Page.Says("1/√c = {0.5}", 1 / Math.Sqrt(First["c"]));
        Page.Says(
            "is {2.29} for Table 1 and {6.17} for Table 2", First.Settled().State["I"], Second.Settled().State["I"]);
        Assert.All([First, Second], model => Assert.Equal(Verdict.Supported, model.Settled().Global.Verdict));
        Assert.Equal(Verdict.Proved, Model.Parse(First.Source.Replace("c*y^2", "c*y")).Settled().Global.Verdict);
    }
}
