using System.Text;
using FracEpi.Simulation;
using FracEpi.Simulation.Systems;

namespace FracEpi.Benchmarks;

/// <summary>The default solver: work against precision, large models, and cost against the number of steps.</summary>
internal sealed class SolverBenchmark : Benchmark
{
    // seir-clearance at t = 100, from Gauss collocation with a directly summed history. fhbvm agrees to 1e-14.
    private static readonly double[] Exact =
        [1.4842649561316628, 1.967264624914408, 1.3141599860440265, 5.311843594286179];

    public override string Name => "solver";

    public override void Run()
    {
        WorkAndPrecision();
        OtherModels();
        Scaling();
    }

    private static void WorkAndPrecision()
    {
        Model model = Examples.Load("seir-clearance");
        var solver = new ModelSolver(new CompiledModel(model));
        Table(
            "seir-clearance",
            "Tolerance",
            "Steps",
            "Error at t = 100",
            "Estimate for the run",
            "One solve (ms)",
            "With the estimate (ms)");
        foreach (double tolerance in new[] { 1e-4, 1e-6, 1e-8, 1e-10, 1e-12 })
        {
            var options = new SimulationOptions { Tolerance = tolerance, At = [100] };
            Run run = model.Simulate(options);
            double once = Milliseconds(() => solver.Solve(model, null, tolerance)),
                whole = Milliseconds(() => model.Simulate(options));
            Row(
                $"{tolerance:0e0}",
                $"{run.Steps}",
                $"{ErrorOf(run):0.0e0}",
                $"{run.ErrorEstimate:0.0e0}",
                $"{once:0.000}",
                $"{whole:0.000}");
        }
    }

    private static void OtherModels()
    {
        Model clearance = Examples.Load("seir-clearance");
        Table("At the default tolerance, with the estimate", "Model", "Steps", "Estimate", "Time (ms)");
        foreach ((string name, Model model) in new[]
        {
            ("seir-clearance, order 0.3", clearance.WithOrder(0.3)),
            ("seir-clearance, order 1", clearance.WithOrder(1)),
            ("seir-clearance, Atangana–Baleanu", clearance.WithDerivative(DerivativeKind.AtanganaBaleanu)),
            ("seair-saturating, outbreak", Examples.Load("seair-saturating").WithScenario("outbreak")),
            ("50 age groups, 200 states, dense contacts", Model.Parse(AgeStructured(50))),
        })
        {
            Run run = model.Simulate();
            Row(name, $"{run.Steps}", $"{run.ErrorEstimate:0.0e0}", $"{Milliseconds(() => model.Simulate()):0.000}");
        }
        string text = AgeStructured(50);
        Row(
            "The same, read and compiled each time",
            "",
            "",
            $"{Milliseconds(() => Model.Parse(text).Simulate()):0.000}");
    }

    private static void Scaling()
    {
        Model seasonal = Model.Parse(Examples.Load("seir-clearance").Source.Replace(
            "beta*S*I", "beta*(1 + 0.5*sin(t))*S*I", StringComparison.Ordinal));
        var solver = new ModelSolver(new CompiledModel(seasonal));
        Table(
            "seir-clearance with a seasonal rate, one solve",
            "Horizon",
            "Steps",
            "Time (ms)",
            "Time a step (µs)",
            "History (bytes)");
        foreach (double end in new[] { 1e3, 1e4, 1e5 })
        {
            Model model = seasonal.Until(end);
            int steps = solver.Solve(model, null, 1e-8).Steps;
            double time = Milliseconds(() => solver.Solve(model, null, 1e-8));
            Row(
                $"{end:N0}",
                $"{steps:N0}",
                $"{time:0.00}",
                $"{1000 * time / steps:0.00}",
                $"{solver.Integrator.HistoryBytes:N0}");
        }
    }

    private static double ErrorOf(Run run) =>
        run.States.Select((state, i) => Math.Abs(run[state][^1] - Exact[i])).Max();

    private static string AgeStructured(int groups)
    {
        var text = new StringBuilder(
            "order alpha = 0.85\ntime 0 to 365 days\nparameter beta = 0.12, sigma = 0.25, gamma = 0.15, "
            + "omega = 0.004\n");
        for (int i = 0; i < groups; i++)
        {
            string force = string.Join(
                " + ",
                Enumerable.Range(0, groups).Select(j => $"{0.02 + (1.0 / (1 + Math.Abs(i - j))):0.0000}*I{j}/N{j}"));
            text.Append(null, $"""
                state S{i} = {1e5 - (1e3 * i)}, E{i} = 0, I{i} = {(i == 20 ? 10 : 0)}, R{i} = 0
                let N{i} = S{i} + E{i} + I{i} + R{i}
                S{i} -> E{i} : beta*S{i}*({force})
                E{i} -> I{i} : sigma*E{i}
                I{i} -> R{i} : gamma*I{i}
                R{i} -> S{i} : omega*R{i}

                """);
        }
        return text.ToString();
    }
}
