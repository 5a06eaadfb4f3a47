using MathNet.Numerics;

namespace FracEpi.Tests.Simulation;

public class SwitchTests
{
    private static Run Solve(double order, string rate, double initial = 0, double end = 100) =>
        Model.Parse($"order a = 1\ntime 0 to 1\nstate y = 0\nD(y) = {rate}").WithOrder(order).With("y", initial)
            .Until(end).Simulate();

    // The fractional integral of a unit step that began so long ago.
    private static double Ramp(double order, double since) =>
        Math.Pow(since, order) / SpecialFunctions.Gamma(order + 1);

    [Theory]
    [InlineData("if(t > 50 - 1/1024, if(t < 50 + 1/1024, 1000, 0), 0)")]
    [InlineData("1000*(abs(t - 50) < 1/1024)")]
    [InlineData("if((t - 50)^2 < 2^-20, 1000, 0)")]
    [InlineData("if(exp(-2^20*(t - 50)^2) > exp(-1), 1000, 0)")]
    public void A_short_pulse_is_never_stepped_over(string rate)
    {
        foreach (double order in new[] { 0.4, 1 })
        {
            double exact = 1000 * (Ramp(order, 50 + (1.0 / 1024)) - Ramp(order, 50 - (1.0 / 1024)));
            Assert.Equal(1, Solve(order, rate).At(100)["y"] / exact, 1e-7);
        }
    }

    [Fact]
    public void A_narrow_smooth_pulse_is_found_too() =>
        Assert.Equal(
            1 + (0.01 * Math.Sqrt(Math.PI)), Solve(1, "exp(-((t - 37.3)/0.01)^2)", initial: 1).At(100)["y"], 1e-8);

    [Fact]
    public void Lands_on_every_edge_of_a_periodic_switch() =>
        Assert.Equal(16 * 2 * Math.Acos(0.9999), Solve(1, "if(sin(t) > 0.9999, 1, 0)").At(100)["y"], 1e-9);

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(1)]
    public void Lands_on_a_threshold_of_a_state(double order)
    {
        double crossing = Math.Pow(2 * SpecialFunctions.Gamma(order + 1), 1 / order);
        Run run = Solve(order, "if(y < 2, 1, 4)", end: 10);
        Assert.Equal(1, run.At(10)["y"] / (Ramp(order, 10) + (3 * Ramp(order, 10 - crossing))), 1e-8);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Follows_a_kink_in_a_state() =>
        Assert.Equal(Math.Exp(-1), Solve(1, "-min(y, 1)", initial: 3, end: 3).At(3)["y"], 1e-8);

    [Fact]
    public void Stops_where_a_branch_would_become_undefined()
    {
        Run run = Solve(1, "if(y > 0, -sqrt(y), 0)", initial: 1, end: 4);
        Assert.Equal(0.25, run.At(1)["y"], 1e-8);
        Assert.Equal(0, run.At(4)["y"], 1e-8);
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(1)]
    public void A_switch_that_holds_its_threshold_slides_and_says_so(double order)
    {
        Run run = Solve(order, "if(y < 2, 1, -1)", end: 10);
        Assert.Equal(2, run.At(10)["y"], 10 * 2 * run.ErrorEstimate);
        Assert.InRange(run.ErrorEstimate, 0, 1e-4);
        Assert.Contains(run.Warnings, warning => warning.Code == "sliding");
    }

    [Fact]
    public void A_capped_epidemic_leaves_its_cap_when_the_susceptible_run_low()
    {
        // On the cap S falls by gamma·I a day, until the higher rate can no longer hold I there.
        Run run = Model.Parse(
            "time 0 to 200\nstate S = 990, I = 10\nS -> I : if(I < 50, 0.4, 0.05)*S*I/1000\nI -> : 0.1*I").Simulate();
        Assert.Equal(50, run.Peak("I").Value, 0.01);
        Assert.Equal(5 * 50, run.At(50)["S"] - run.At(100)["S"], 0.05);
        Assert.InRange(run.At(200)["I"], 0, 40);
    }

    [Theory]
    [InlineData(DerivativeKind.Caputo, 0.2, "S -> I : if(I > 30, 0.05, 0.4)*S*I/1000\nI -> : I/8")]
    [InlineData(
        DerivativeKind.CaputoFabrizio,
        0.9,
        "S -> I : 0.3*S*I/1000\nI -> : I/10\nS -> : if(t > 20, if(S > 0, 15, 0), 0)")]
    public void Sliding_does_not_stall_at_the_end_of_its_ramp_or_at_zero(
        DerivativeKind kind, double order, string flows)
    {
        Run run = Model.Parse($"time 0 to 200\nstate S = 990, I = 10\n{flows}").WithOrder(order).WithDerivative(kind)
            .Simulate();
        Assert.InRange(run.Steps, 1, 1000);
        Assert.InRange(run.ErrorEstimate, 0, 1e-4);
    }

    [Theory]
    [InlineData(DerivativeKind.AtanganaBaleanu, "if(I > 30, 0.05, 0.5)*S*I/1000", "I", 30)]
    [InlineData(DerivativeKind.CaputoFabrizio, "if(I > 30, 0.05, 0.5)*S*I/1000", "I", 30)]
    [InlineData(DerivativeKind.CaputoFabrizio, "if(S > 0, 15, 0)", "S", 0)]
    public void Sliding_works_under_a_non_singular_kernel(
        DerivativeKind kind, string incidence, string held, double threshold)
    {
        Model model =
            Model.Parse($"time 0 to 100\nstate S = 990, E = 0, I = 10\nS -> E : {incidence}\nE -> I : E/4\nI -> : I/8");
        Assert.Equal(threshold, model.WithOrder(0.9).WithDerivative(kind).Simulate().At(100)[held], 0.02);
    }

    [Fact]
    public void The_value_at_a_switch_is_not_that_of_a_moment_later() =>
        Assert.Equal(0, Solve(0.1, "if(t < 10, 0, 1)").At(10)["y"]);

    [Fact]
    public void A_non_singular_kernel_jumps_at_a_switch()
    {
        Run run = Model.Parse(
            "derivative caputo-fabrizio\norder a = 0.6\ntime 0 to 3\nstate y = 1\nD(y) = if(t < 1, 0, -y)").Simulate();
        Assert.Equal(1, run.At(0.999)["y"], 1e-12);
        Assert.Equal(Math.Exp(-0.6 / 1.4 * 2) / 1.4, run.At(3)["y"], 1e-9);
    }
}
