namespace FracEpi.Tests.Simulation;

public class SchemeTests
{
    // y = 1 + t³, whose derivative is smooth enough for each scheme to show its order.
    private static readonly Model Smooth =
        Model.Parse("order a = 1\ntime 0 to 1\nstate y = 1\nD(y) = 6*t^(3 - a)/Gamma(4 - a) - y^2 + (1 + t^3)^2");

    private static readonly Model Clearance = Examples.Load("seir-clearance");

    [Theory]
    [InlineData(SimulationMethod.Pece, 0.7, 1.7)]
    [InlineData(SimulationMethod.Pece, 1, 2)]
    [InlineData(SimulationMethod.ToufikAtangana, 0.7, 2)]
    [InlineData(SimulationMethod.Efork2, 0.8, 0.2)]
    [InlineData(SimulationMethod.Efork2, 1, 2)]
    [InlineData(SimulationMethod.Efork2Memoryless, 1, 2)]
    [InlineData(SimulationMethod.Rk4, 1, 4)]
    public void Converges_at_its_order(SimulationMethod method, double order, double expected)
    {
        double step = method is SimulationMethod.Rk4 ? 1.0 / 128 : 1.0 / 4096;
        double Error(double h) =>
            Math.Abs(Smooth.WithOrder(order).Simulate(new() { Method = method, Step = h }).At(1)["y"] - 2);
        Assert.Equal(expected, Math.Log2(Error(step) / Error(step / 2)), 0.1);
    }

    // From a separate implementation of the printed formulas.
    [Theory]
    [InlineData(SimulationMethod.Pece, DerivativeKind.Caputo, 1.1968726933250218)]
    [InlineData(SimulationMethod.ToufikAtangana, DerivativeKind.AtanganaBaleanu, 1.2169775111587038)]
    [InlineData(SimulationMethod.DeressaDuressa, DerivativeKind.AtanganaBaleanu, 1.2325678975085061)]
    [InlineData(SimulationMethod.Efork2, DerivativeKind.Caputo, 1.1873506708792947)]
    [InlineData(SimulationMethod.Efork2Memoryless, DerivativeKind.Caputo, 1.347094491800374)]
    public void Gives_the_values_of_its_formula_and_its_real_error(
        SimulationMethod method, DerivativeKind kind, double expected)
    {
        Run run = Clearance.WithDerivative(kind).Until(10).Simulate(new() { Method = method, Step = 0.1, Every = 0.1 });
        double error = run.States.Max(s =>
            run[s].Zip(run.Reference![s], (x, y) => Math.Abs(x - y)).Max() / run.Reference.Peak(s).Value);

        Assert.Equal(expected, run.At(10)["S"], 1e-11);
        Assert.Equal(1, run.ErrorEstimate / error, 0.01);
        Assert.Contains(run.Warnings, warning => warning.Code == "scheme-error");
        Assert.Equal(
            method is SimulationMethod.Efork2Memoryless, run.Warnings.Any(warning => warning.Code == "no-memory"));
    }

    [Fact]
    public void By_default_a_scheme_is_judged_on_its_own_grid()
    {
        Run run =
            ExactSolutionTests.Relaxation.WithOrder(1).Simulate(new() { Method = SimulationMethod.Rk4, Step = 0.25 });
        Assert.Equal(41, run.Time.Count);
        Assert.Equal(run.Time.Zip(run["y"], (t, y) => Math.Abs(y - Math.Exp(-t))).Max(), run.ErrorEstimate, 1e-9);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void A_scheme_that_diverges_points_to_the_default_solver()
    {
        Model model = Clearance.WithOrder(0.3).WithDerivative(DerivativeKind.AtanganaBaleanu);
        var failure = Assert.Throws<ComputationException>(() =>
            model.Simulate(new() { Method = SimulationMethod.ToufikAtangana, Step = 0.1 }));
        Assert.Contains("--method auto", failure.Message);
    }

    [Theory]
    [InlineData(SimulationMethod.Rk4, 0.1, "--order 1")]
    [InlineData(SimulationMethod.Pece, 1e-9, "limit")]
    [InlineData(SimulationMethod.Pece, -1, "above zero")]
    [InlineData(SimulationMethod.Auto, 0.1, "--method")]
    public void Refuses_what_does_not_apply(SimulationMethod method, double step, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Clearance.Simulate(new() { Method = method, Step = step })).Message);
}
