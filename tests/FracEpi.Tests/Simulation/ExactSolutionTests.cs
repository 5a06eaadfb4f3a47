namespace FracEpi.Tests.Simulation;

public class ExactSolutionTests
{
    internal static readonly Model Relaxation =
        Model.Parse("order a = 0.6\ntime 0 to 10\nparameter k = 1\nstate y = 1\nD(y) = -k*y");

    // The nonlinear test of Diethelm, Ford and Freed (2004).
    internal static readonly Model Nonsmooth = Model.Parse("""
        order a = 0.5
        time 0 to 1
        state y = 0
        let forcing = 40320/Gamma(9 - a)*t^(8 - a) - 3*Gamma(5 + a/2)/Gamma(5 - a/2)*t^(4 - a/2) + 9/4*Gamma(a + 1)
        D(y) = forcing + (3/2*t^(a/2) - t^4)^3 - max(y, 0)^(3/2)
        """);

    internal static double NonsmoothSolution(double a, double t) =>
        Math.Pow(t, 8) - (3 * Math.Pow(t, 4 + (a / 2))) + (2.25 * Math.Pow(t, a));

    [Theory]
    [InlineData(0.01, 1)]
    [InlineData(0.1, 1)]
    [InlineData(0.1, 1e6)]
    [InlineData(0.6, 1e6)]
    [InlineData(0.8, 10)]
    [InlineData(0.9, -2)]
    [InlineData(0.999, 3)]
    [InlineData(1, 20)]
    public void Relaxation_follows_Mittag_Leffler_in_relative_terms(double order, double k)
    {
        Run run = Relaxation.WithOrder(order).With("k", k).Simulate();
        foreach (double t in new[] { 1e-4, 0.01, 0.7, 5, 10 })
            Assert.Equal(1, run.At(t)["y"] / MittagLeffler.Evaluate(order, -k * Math.Pow(t, order)), 1e-7);
        Assert.Empty(run.Warnings);
    }

    [Theory]
    [InlineData(DerivativeKind.AtanganaBaleanu, 0.3, 2)]
    [InlineData(DerivativeKind.AtanganaBaleanu, 0.9, 1e4)]
    [InlineData(DerivativeKind.CaputoFabrizio, 0.5, 2)]
    [InlineData(DerivativeKind.CaputoFabrizio, 0.8, -1)]
    public void Non_singular_kernels_jump_and_then_relax(DerivativeKind kind, double order, double k)
    {
        double scale = kind is DerivativeKind.CaputoFabrizio
            ? 1
            : 1 - order + (order / MathNet.Numerics.SpecialFunctions.Gamma(order));
        double jump = 1 / (1 + (k * (1 - order) / scale)), g = kind is DerivativeKind.CaputoFabrizio ? 1 : order;
        Run run = Relaxation.WithOrder(order).WithDerivative(kind).With("k", k).Simulate();

        foreach (double t in new[] { 1e-3, 1, 10 })
        {
            Assert.Equal(
                1,
                run.At(t)["y"] / (jump * MittagLeffler.Evaluate(g, -k * order / scale * jump * Math.Pow(t, g))),
                1e-7);
        }
        Assert.Equal(1, run.At(0)["y"]);
        Assert.Equal("initial-jump", Assert.Single(run.Warnings).Code);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.9)]
    [InlineData(1)]
    public void Solves_a_nonlinear_equation_with_a_nonsmooth_solution(double order)
    {
        Run run = Nonsmooth.WithOrder(order).Simulate();
        foreach ((double t, double y) in run.Time.Zip(run["y"])) Assert.Equal(NonsmoothSolution(order, t), y, 2e-8);
    }

    [Fact]
    public void Each_state_keeps_its_own_order_in_a_stiff_system()
    {
        // x = t² and y = t, with a stiff coupling that vanishes on the solution.
        Run run = Model.Parse("""
            order a = 0.4 for x
            order b = 0.9 for y
            time 0 to 3
            state x = 0, y = 0
            D(x) = 2*t^(2 - a)/Gamma(3 - a) + 1e4*(y - t) - 1e5*(x - t^2)
            D(y) = t^(1 - b)/Gamma(2 - b) + 1e3*(x - t^2) - 1e5*(y - t)
            """).Simulate();
        Assert.Equal(9, run.At(3)["x"], 1e-7);
        Assert.Equal(1.5, run.At(1.5)["y"], 1e-7);
        Assert.InRange(run.Steps, 1, 300);
    }

    // From Gauss collocation with a directly summed history; Brugnano's fhbvm agrees to 1e-14.
    [Fact]
    public void Matches_an_independent_solver_to_twelve_digits()
    {
        var end = Examples.Load("seir-clearance").Simulate(new() { Tolerance = 1e-12 }).At(100);
        Assert.Equal(1.4842649561316628, end["S"], 2e-12);
        Assert.Equal(1.3141599860440265, end["I"], 2e-12);
    }

    // From the same independent solver. An absolute tolerance would move the peak.
    [Fact]
    public void One_infection_in_a_thousand_million_million_keeps_its_digits()
    {
        Run run = Model.Parse(
            "order a = 0.9\ntime 0 to 60\nstate S = 1 - I, I = 1e-15, R = 0\nS -> I : 2*S*I\nI -> R : I/2").Simulate();
        Assert.Equal(1, run.At(14)["I"] / 3.856681325955171e-06, 1e-7);
        Assert.Equal(0.2583014459337529, run.At(25)["I"], 1e-8);
    }

    [Fact]
    public void The_peak_of_the_ordinary_SIR_model_is_the_known_one()
    {
        Model model = Examples.Load("sir").WithOrder(1);
        double threshold = model["N"] * model["gamma"] / model["beta"];
        Run run = model.Simulate(new() { Every = 80 });

        Assert.Equal(
            model["N"] - threshold - (threshold * Math.Log(model["S"] / threshold)), run.Peak("I").Value, 1e-4);
        Assert.Equal(threshold, run.At(run.Peak("I").Time)["S"], 1e-2);
    }

    [Theory]
    [InlineData(DerivativeKind.Caputo, 0.5)]
    [InlineData(DerivativeKind.AtanganaBaleanu, 0.8)]
    [InlineData(DerivativeKind.CaputoFabrizio, 0.7)]
    [InlineData(DerivativeKind.Ordinary, 1)]
    public void A_closed_population_is_conserved_to_rounding(DerivativeKind kind, double order)
    {
        Run run = Examples.Load("sir").WithOrder(order).WithDerivative(kind).Simulate(new() { Tolerance = 1e-6 });
        foreach (double t in run.Time) Assert.Equal(1, run.At(t).Values.Sum() / 10_000, 1e-11);
    }

    [Fact]
    public void A_long_chain_fills_as_the_Poisson_distribution()
    {
        string chain =
            string.Concat(Enumerable.Range(1, 60).Select(i => $"state x{i} = 0\nx{i - 1} -> x{i} : x{i - 1}\n"));
        Run run = Model.Parse($"time 0 to 30\nstate x0 = 1\n{chain}").Simulate();
        foreach (int k in new[] { 5, 30, 55 })
            Assert.Equal(1, run.At(30)[$"x{k}"] / MathNet.Numerics.Distributions.Poisson.PMF(30, k), 1e-7);
    }

    [Fact]
    public void A_state_that_is_only_rounding_noise_does_not_stall_the_run()
    {
        Run run = Model.Parse(
            "order a = 0.8\ntime 0 to 50\nstate x = 1, y = 3, gap = 0\nD(x) = -x/7\nD(y) = -y/7\nD(gap) = 3*x - y")
                .Simulate();
        Assert.InRange(run.Steps, 1, 400);
        Assert.Equal(0, run.At(50)["gap"], 1e-12);
    }
}
