using FracEpi.Control;
using FracEpi.Expressions;
using static FracEpi.Tests.Control.Problems;

namespace FracEpi.Tests.Control;

public class OptimumTests
{
    // From a separate discretisation: Gauss collocation with a directly summed history.
    [Theory]
    [InlineData("seir-vaccine-drug", null, 0.9, 9.209732, 105.376634)]
    [InlineData("seir-vaccine-drug", null, 1, 10.575185, 204.513178)]
    [InlineData("seir-general-incidence", null, 0.94, 3819.3605, 10643.0047)]
    [InlineData("seir-general-incidence", "high_transmission", 0.94, 13292.0124, 62344.3186)]
    [InlineData("seair-saturating", "outbreak", 0.7, 5551.2204, 16849.2486)]
    [InlineData("seair-saturating", "outbreak", 0.9, 12531.0473, 5193498.77)]
    public void Both_methods_reach_the_papers_optima(
        string name, string? scenario, double order, double cost, double baseline)
    {
        Model model = Examples.Load(name);
        model = (scenario is null ? model : model.WithScenario(scenario)).WithOrder(order);
        foreach (ControlMethod method in Enum.GetValues<ControlMethod>())
        {
            ControlResult result = model.Optimize(new() { Method = method });
            Assert.True(result.Converged);
            Close(cost, result.Cost, 1e-6);
            Close(baseline, result.BaselineCost, 1e-6);
            Close(result.Cost, result.SimulatedCost, 1e-8);
        }
    }

    [Theory]
    [InlineData(DerivativeKind.Caputo, $"integral({Quadratic}) + 20*final(I)")]
    [InlineData(DerivativeKind.AtanganaBaleanu, $"fractional_integral({Quadratic})")]
    [InlineData(DerivativeKind.CaputoFabrizio, "integral(I + 1e6*q^2 + 1e7*v)")]
    [InlineData(DerivativeKind.Ordinary, "integral(max(0, I - 5e4)^2/1e5 + 1e6*(q^4 + 500*v^2))")]
    public void No_seeded_perturbation_lowers_the_simulated_cost(DerivativeKind kind, string cost)
    {
        ControlResult result = Outbreak(cost).WithDerivative(kind).Optimize();
        Assert.True(result.Converged);
        var random = new Random(11);
        for (int trial = 0; trial < 8; trial++)
        {
            Model perturbed = result.Run.Model;
            foreach (FreeControl control in result.Problem.Controls)
            {
                double size = (trial % 2 == 0 ? 0.1 : 0.005) * (random.NextDouble() - 0.5),
                    centre = 10 + (60 * random.NextDouble());
                perturbed = perturbed.WithSignal(
                    control.Name, new Bumped(perturbed.Signals![control.Name], control, size, centre));
            }
            Assert.True(SimulatedCost(perturbed) >= result.Cost - result.CostError - (1e-9 * result.Cost));
        }
    }

    [Theory]
    [InlineData(DerivativeKind.Caputo, "fractional_integral")]
    [InlineData(DerivativeKind.AtanganaBaleanu, "integral")]
    [InlineData(DerivativeKind.CaputoFabrizio, "integral")]
    public void The_printed_laws_hold_for_the_reported_adjoints(DerivativeKind kind, string integral)
    {
        ControlResult result = Outbreak($"{integral}({Quadratic})").WithDerivative(kind)
            .Optimize(new() { Every = 3.7 });
        var system = new OptimalitySystem(result.Problem);
        foreach (ControlLaw law in result.Problem.Controls.Select(system.LawOf))
        {
            Assert.Equal(LawKind.Clamped, law.Kind);
            // At the start the states are those before their jump.
            foreach ((int i, double time) in result.Run.Time.Index().Skip(1).SkipLast(1))
            {
                (double lower, double upper) = law.Control.BoundsAt(time);
                double expected = Math.Clamp(law.Value.Evaluate(name => ValueOf(result, name, i)), lower, upper);
                Assert.Equal(expected, result.Controls[law.Control.Name][i], 1e-3 * upper);
            }
        }
    }

    [Fact]
    public void At_order_one_the_reported_adjoints_solve_the_printed_equations()
    {
        Model model = Examples.Load("seair-saturating").WithScenario("outbreak").WithOrder(1);
        ControlResult result = model.Optimize(new() { At = [249.99, 250, 250.01] });
        var system = new OptimalitySystem(result.Problem);
        foreach ((string state, IReadOnlyList<double> adjoint) in result.Adjoints)
            Close((adjoint[0] - adjoint[2]) / 0.02, system.SlopeBy(state).Evaluate(name => ValueOf(result, name, 1)),
                1e-4);
    }

    [Theory, InlineData(1), InlineData(0.5)]
    public void The_error_estimate_covers_the_distance_to_a_tighter_run(double order)
    {
        Model model = Examples.Load("seir-vaccine-drug").WithOrder(order);
        ControlResult rough = model.Optimize(new() { Tolerance = 1e-5 }),
            tight = model.Optimize(new() { Tolerance = 1e-11 });
        Assert.True(Math.Abs(rough.Cost - tight.Cost) <= 10 * rough.CostError);
    }

    [Fact]
    public void The_error_estimate_covers_a_switch_that_halving_does_not_reveal()
    {
        // The control should switch off at t = 0.503, just inside a step.
        ControlResult result = Model.Parse(
            "time 0 to 1\nstate x = 0\ncontrol u = 0 in [0, 1]\nD(x) = u\nminimize integral(0.497*u - x + 1e3)")
            .Optimize();
        Assert.InRange(result.Cost - (1e3 - (0.503 * 0.503 / 2)), -1e-10, 2 * result.CostError);
    }

    [Theory, InlineData("100*max(0, I - 0.1)"), InlineData("1e4*max(0, I - 0.1)^2")]
    public void A_penalty_that_ends_before_the_horizon_does_not_stall_the_search(string penalty)
    {
        ControlResult result = Model.Parse($"""
            time 0 to 100
            state S = 0.99, I = 0.01
            control u = 0 in [0, 0.9]
            S -> I : (1 - u)*0.4*S*I
            I -> : 0.1*I
            minimize integral({penalty} + u^2)
            """).Optimize(new() { Tolerance = 1e-5 });
        Assert.True(result.Converged);
        Assert.InRange(result.Cost, 16.5, 16.9);
    }

    [Fact]
    public void A_model_that_blows_up_with_no_control_is_still_tamed()
    {
        ControlResult result = Model.Parse(
            "time 0 to 2\nstate x = 1\ncontrol u = 0 in [0, 3]\nD(x) = x^2 - u*x\nminimize integral(x^2 + u^2)")
                .Optimize();
        Assert.True(result.Converged);
        Assert.Equal(double.NaN, result.BaselineCost);
        Assert.Contains(result.Warnings, warning => warning.Code == "no-baseline");
    }

    [Fact]
    public void A_final_cost_under_a_non_singular_kernel_is_met_at_the_last_instant()
    {
        Model model = Linear("integral(u^2/2) + final(x^2)").WithOrder(0.7)
            .WithDerivative(DerivativeKind.CaputoFabrizio);
        ControlResult result = model.Optimize();
        Assert.Equal(0, result.Cost, 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Code == "last-instant");
    }

    [Fact]
    public void Cancellation_stops_the_search() => Assert.Throws<OperationCanceledException>(
        () => Linear().Optimize(null, null, new CancellationToken(canceled: true)));

    private static double ValueOf(ControlResult result, string name, int row)
    {
        double time = result.Run.Time[row], order = result.Model.Order;
        if (name == "kappa")
            return Math.Pow(result.Model.End - time, order - 1) / FracEpi.Numerics.GammaFunction.Of(order);
        return name.StartsWith("lambda_", StringComparison.Ordinal) || name.StartsWith("psi_", StringComparison.Ordinal)
            ? result.Adjoints[name.Split('_')[1]][row]
            : CostSimulator.ValueAt(result.Run.Model, result.Run.Curves, name, time);
    }

    private sealed class Bumped(FracEpi.Models.Signal signal, FreeControl control, double size, double centre)
        : FracEpi.Models.Signal
    {
        public override IReadOnlyList<double> Breaks => signal.Breaks;

        public override double At(double time)
        {
            (double lower, double upper) = control.BoundsAt(time);
            return Math.Clamp(
                signal.At(time) + (size * upper * Math.Exp(-Math.Pow((time - centre) / 8, 2))), lower, upper);
        }
    }
}
