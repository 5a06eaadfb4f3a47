namespace FracEpi.Tests.Papers;

public class ClearanceTests
{
    private static readonly PaperPage Page = new("iqbal-burhan-adam-2026");
    private static readonly Model Paper = Examples.Load("seir-clearance"), DiesOut = Paper.WithScenario("dies_out");

    [Theory]
    [InlineData("dies_out", "{0.7143} | (2.5, 0, 0, 7.5) | ({2.5000}, {0.0000}, {0.0000}, {7.5000})")]
    [InlineData("", "{2.1505} | (1.55, 1.822, 1.1758, 5.4516) | ({1.5500}, {1.8225}, {1.1758}, {5.4516})")]
    [InlineData("low_clearance", "{1.7857} | (1.867, 1.4, 0.6, 6.1333) | ({1.8667}, {1.4000}, {0.6000}, {6.1333})")]
    [InlineData("mid_clearance", "{1.25} | (2.67, 0.8, 0.24, 6.2933) | ({2.6667}, {0.8000}, {0.2400}, {6.2933})")]
    [InlineData("high_clearance", "{0.9615} | (3.33, 0, 0, 6.67) | ({3.3333}, {0.0000}, {0.0000}, {6.6667})")]
    public void The_tables_agree(string scenario, string row)
    {
        Model model = scenario.Length == 0 ? Paper : Paper.WithScenario(scenario);
        var point = model.Settled().State;
        Page.Says(row, [model.R0(), .. model.States.Select(state => point[state])]);
    }

    [Fact]
    public void The_theorems_agree()
    {
        const string Coefficients = "{1.2627}, {0.3982} and {0.0321}";
        Equilibrium endemic = Paper.Settled();
        Page.Says(Coefficients, [.. endemic.Tests[^1].Coefficients]);
        (double j, double k, double l) = (0.31, 0.3 + (0.3 * endemic.State["I"]), 0.3);
        Page.Says(Coefficients, j + k + l, k * (j + l), ((0.2 * 0.3) + (0.1 * j)) * 0.3 * endemic.State["I"]);
        Assert.Equal(Verdict.Supported, endemic.Global.Verdict);

        GlobalStability free = DiesOut.Settled().Global;
        Page.Says("which is {0.25} in `dies_out`", free.Threshold.Value);
        Assert.Equal(Verdict.Proved, free.Verdict);
    }

    [Theory]
    [InlineData(0.5, "| 0.5 | {2.30} | {1.05} | {0.00001} |")]
    [InlineData(0.7, "| 0.7 | {1.65} | {0.32} | {0.0086} |")]
    [InlineData(0.9, "| 0.9 | {0.94} | {0.045} | {0.30} |")]
    [InlineData(1, "| 1 | {0.72} | {0.00004} | {0.72} |")]
    public void Smaller_orders_settle_later_unless_the_history_is_dropped(double order, string row)
    {
        var point = Paper.Settled().State;
        Run run = Scheme(order, SimulationMethod.Efork2Memoryless);
        Page.Says(row, run.Reference.At(10).Gap(point), run.Reference.At(100).Gap(point), run.At(10).Gap(point));
    }

    [Fact]
    public void The_history_restores_the_answer()
    {
        Page.Says(
            "`--method efork2` gives {1.05}", Scheme(0.5, SimulationMethod.Efork2).At(100).Gap(Paper.Settled().State));
        Page.Says("which is 11.3 at order 0.5");
        Assert.Contains(
            Scheme(0.5, SimulationMethod.Efork2Memoryless).Warnings, warning => warning.Message.Contains("11.3 times"));
    }

    private static Run Scheme(double order, SimulationMethod method) =>
        Paper.WithOrder(order).Simulate(new() { Method = method, Step = 0.01 });
}
