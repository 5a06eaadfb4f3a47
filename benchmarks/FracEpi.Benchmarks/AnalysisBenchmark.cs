using FracEpi.Analysis;

namespace FracEpi.Benchmarks;

/// <summary>The whole analysis, and the two quick calls that sweeps and sliders repeat.</summary>
internal sealed class AnalysisBenchmark : Benchmark
{
    public override string Name => "analysis";

    public override void Run()
    {
        const int Repeats = 100;
        Table("Warm, on one core", "Model", "R0 (µs)", "Equilibria (ms)", "Whole analysis (ms)");
        foreach ((string name, Model model) in new[]
        {
            ("seir-constant-controls", Examples.Load("seir-constant-controls")),
            ("seir-clearance", Examples.Load("seir-clearance")),
            ("seir-general-incidence", Examples.Load("seir-general-incidence")),
            ("seair-saturating, outbreak", Examples.Load("seair-saturating").WithScenario("outbreak")),
            ("13 groups, 52 states, mass action", Groups(13, _ => "1e5")),
            ("13 groups, 52 states, standard incidence", Groups(13, j => $"(S{j} + E{j} + I{j} + R{j})")),
        })
        {
            var quick = new QuickR0(model);
            double r0 = Milliseconds(() =>
            {
                for (int i = 0; i < Repeats; i++) quick.Evaluate(model.Values);
            });
            double equilibria = Milliseconds(() => Equilibria.Of(model)), whole = Milliseconds(() => model.Analyze());
            Row(name, $"{r0 * 1000 / Repeats:0.00}", $"{equilibria:0.00}", $"{whole:0.0}");
        }
    }

    // SEIR with births and deaths, in groups that all meet.
    private static Model Groups(int count, Func<int, string> size)
    {
        var all = Enumerable.Range(1, count);
        var groups = all.Select(i => $"""
            state S{i} = 1e5, E{i} = 0, I{i} = 10, R{i} = 0
            infected E{i}, I{i}
            let force{i} = {string.Join(" + ", all.Select(j => $"beta/{1 + Math.Abs(i - j)}*I{j}/{size(j)}"))}
            D(S{i}) = {100 + i} - (force{i} + mu)*S{i}
            D(E{i}) = force{i}*S{i} - (sigma + mu)*E{i}
            D(I{i}) = sigma*E{i} - (gamma + mu)*I{i}
            D(R{i}) = gamma*I{i} - mu*R{i}
            """);
        const string Head =
            "order alpha = 0.9\ntime 0 to 100\nparameter beta = 0.1, sigma = 0.2, gamma = 0.1, mu = 0.001";
        return Model.Parse(string.Join('\n', groups.Prepend(Head)));
    }
}
