using FracEpi.Analysis;
using FracEpi.Numerics;

namespace FracEpi.Tests.Analysis;

public class GlobalStabilityTests
{
    public static TheoryData<string> Models => [.. Zoo.Names];

    [Theory]
    [InlineData("seir-constant-controls", "", Verdict.Proved)]
    [InlineData("seir-constant-controls", "gamma=0.1", Verdict.Proved)]
    [InlineData("seair-saturating", "", Verdict.Proved)]
    [InlineData("seir-general-incidence", "v=0.4", Verdict.Proved)]
    [InlineData("beddington", "", Verdict.Proved)]
    [InlineData("cholera", "", Verdict.Proved)]
    [InlineData("dengue", "", Verdict.Proved)]
    [InlineData("sirs", "", Verdict.Proved)]
    [InlineData("sis-closed", "", Verdict.Proved)]
    [InlineData("svir", "beta=0.3", Verdict.Proved)]
    [InlineData("seirs", "beta=0.1", Verdict.Proved)]
    [InlineData("two-strains", "", Verdict.Proved)]
    [InlineData("two-groups", "", Verdict.Proved)]
    [InlineData("predator-prey", "", Verdict.Proved)]
    [InlineData("ross-macdonald", "m=0.5", Verdict.Proved)]
    [InlineData("seir-clearance", "", Verdict.Supported)]
    [InlineData("seir-general-incidence", "", Verdict.Supported)]
    [InlineData("imperfect-vaccine", "", Verdict.Refuted)]
    [InlineData("treatment", "", Verdict.Refuted)]
    [InlineData("seasonal", "", Verdict.Unknown)]
    public void The_stable_point_gets_the_verdict_that_the_literature_allows(string name, string changes,
        Verdict expected) =>
        Assert.Equal(expected,
            Zoo.Load(name, changes).Analyze().Equilibria.Last(point => point.IsStable).Global.Verdict);

    [Theory]
    [MemberData(nameof(Models))]
    public void No_proved_function_rises_above_its_start_and_the_runs_converge(string name)
    {
        var random = new Random(7);
        DerivativeKind[] kinds = [DerivativeKind.Caputo, DerivativeKind.AtanganaBaleanu, DerivativeKind.CaputoFabrizio,
            DerivativeKind.Ordinary];
        foreach (DerivativeKind kind in kinds)
        {
            Model model = Zoo.Load(name).Shaken(random, 6).WithOrder(0.7 + (0.29 * random.NextDouble()))
                .WithDerivative(kind).Until(400);
            AnalysisResult result = model.Analyze();
            Assert.InRange(result.Equilibria.Count(point => point.Global.Verdict is Verdict.Proved), 0, 1);
            if (result.Equilibria.FirstOrDefault(point => point.Global.Verdict is Verdict.Proved) is not { } proved)
                continue;
            var frozen = new FrozenModel(model, default);
            var sampler = new Sampler(frozen, Sampler.Scales(frozen, [proved.Point]),
                [.. result.WellPosedness.Bounds.Select(bound => bound.Limit)]);
            foreach (double[] start in sampler.Points(2))
            {
                Run run = model.States.Zip(start).Aggregate(model, (m, pair) => m.With(pair.First, pair.Second))
                    .Simulate(new() { Every = 8, Tolerance = 1e-7 });
                double first = Lyapunov(model, proved, model.States.Zip(start).ToDictionary());
                Assert.All(run.Time, time => Assert.True(Lyapunov(model, proved, run.At(time)) <= first * (1 + 1e-6)));
                Assert.True(Lyapunov(model, proved, run.At(400)) < first);
            }
        }
    }

    [Fact]
    public void The_clearance_model_states_the_stricter_threshold()
    {
        GlobalStability global = Zoo.Load("seir-clearance").WithScenario("dies_out").With("beta", 0.1)
            .Analyze().Equilibria[0].Global;
        Assert.Equal((Verdict.Proved, "mu/(gamma + mu)"), (global.Verdict, global.ThresholdFormula.Text));
        Assert.Equal(0.25, global.Threshold.Value, 1e-14);
        Assert.Equal("E + (mu + delta)/delta*I", global.ThresholdFunction.Text);
    }

    [Fact]
    public void A_threshold_is_one_at_which_the_proof_really_holds()
    {
        // Saturated treatment is weakest when all 160 people are infected.
        Model model = Zoo.Load("treatment");
        double threshold = model.Analyze().Equilibria[0].Global.Threshold.Value;
        Assert.Equal((0.42 + (2.0 / 81)) / 2.42, threshold, 1e-12);
        Model below = model.With("beta", 0.999 * threshold * 2.42 / 160);
        Assert.Equal(Verdict.Proved, Assert.Single(below.Analyze().Equilibria).Global.Verdict);
    }

    [Fact]
    public void A_rival_on_the_edge_that_repels_positive_solutions_refutes_nothing()
    {
        // On y = 0, x rests at 1 or 2 unless it falls to 0. Any y grows there, and drags x down to where y dies out.
        AnalysisResult result = Zoo.Parse("""
            derivative ordinary
            state x = 1.5, y = 0.1
            D(x) = x*(x - 1)*(2 - x) - x*y
            D(y) = y*(x - 0.5)
            """).Analyze();
        Assert.NotEqual(Verdict.Refuted, Assert.Single(result.Equilibria, point => point.IsStable).Global.Verdict);
    }

    [Fact]
    public void A_refutation_has_a_witness_that_never_arrives()
    {
        Model model = Zoo.Load("imperfect-vaccine");
        var witness = model.Analyze().Equilibria[0].Global.Witness;
        Run run = witness.Aggregate(model, (m, pair) => m.With(pair.Key, pair.Value)).Simulate();
        Assert.Equal(0.3576833878414333, run.At(100)["I"], 1e-7);
    }

    [Theory]
    // Neutral cycles: the Volterra function is constant, which is not strict.
    [InlineData("state x = 2, y = 1\nD(x) = x - x*y\nD(y) = x*y - y")]
    // Locally stable, inside an unstable cycle.
    [InlineData("state x = 5, y = 5\nlet r = (x - 5)^2 + (y - 5)^2\nlet g = -0.01*(1 - r)*(4 - r)\n" +
        "D(x) = g*(x - 5) - (y - 5)\nD(y) = g*(y - 5) + (x - 5)")]
    // Solutions that start above 3 grow without end, but no equilibrium lies there.
    [InlineData("state x = 1\nD(x) = if(x > 1.5, 1, 1 - x)")]
    // The infection dies out, but the state left out of the function grows without end.
    [InlineData("state S = 1, I = 1, Z = 1\ninfected I\nD(S) = 1 - S - 0.5*S*I\nD(I) = 0.5*S*I - I\n" +
        "D(Z) = -Z + if(Z > 0.5, 2*Z, 0)")]
    public void What_is_not_globally_stable_is_neither_proved_nor_supported(string text) =>
        Assert.All(Zoo.Parse(text).Analyze().Equilibria, point =>
            Assert.Contains(point.Global.Verdict, new[] { Verdict.Refuted, Verdict.Unknown }));

    [Fact]
    public void Mixed_orders_are_never_proved()
    {
        Model model = Model.Parse(Zoo.Load("seir-vaccine-drug").Source + "\norder slow = 0.7 for I");
        Assert.Equal([Verdict.Refuted, Verdict.Supported],
            model.Analyze().Equilibria.Select(point => point.Global.Verdict));
    }

    [Fact]
    public void A_faint_term_that_breaks_the_certificate_is_not_lost_in_rounding()
    {
        Model model = Zoo.Load("seir-clearance", "omega=0");
        Assert.Equal(Verdict.Proved, model.Analyze().Equilibria[1].Global.Verdict);
        Assert.Equal(Verdict.Supported, model.With("omega", 1e-14).Analyze().Equilibria[1].Global.Verdict);
    }

    [Fact]
    public void The_hypotheses_on_the_incidence_are_checked()
    {
        Incidence falling = Assert.Single(Zoo.Load("seir-general-incidence").Analyze().Incidences);
        Assert.Equal((Verdict.Refuted, Verdict.Proved), (falling.H1.Verdict, falling.H2.Verdict));
        Assert.Contains("past I = 0.5", falling.H1.Failure, StringComparison.Ordinal);
        Incidence convex =
            Assert.Single(
                Zoo.Parse("state S = 1, I = 1\ninfected I\nD(S) = 1 - S - S*I*(1 + I)\nD(I) = S*I*(1 + I) - 2*I")
                    .Analyze().Incidences);
        Assert.Equal((Verdict.Proved, Verdict.Refuted), (convex.H1.Verdict, convex.H2.Verdict));
    }

    [Fact]
    public void A_model_of_many_groups_is_proved_too() =>
        Assert.Equal(Verdict.Proved, Zoo.AgeStructured(6, standard: false, 0.1).Analyze().Equilibria[1].Global.Verdict);

    private static double Lyapunov(Model model, Equilibrium point, IReadOnlyDictionary<string, double> state)
    {
        (double[] nodes, double[] weights) = Legendre.Gauss(40);
        return model.ValueOf(point.Global.Function.Expression, state) + point.Global.Integrals.Sum(integral =>
        {
            double from = point.State[integral.Key], span = Math.Log(state[integral.Key] / from);
            double Integrand(double x) =>
                model.ValueOf(integral.Value.Expression, new Dictionary<string, double> { [integral.Key] = x });
            return span * nodes.Select(u => from * Math.Exp(u * span)).Zip(weights, (x, w) => w * x * Integrand(x))
                .Sum();
        });
    }
}
