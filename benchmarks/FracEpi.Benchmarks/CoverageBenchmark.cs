namespace FracEpi.Benchmarks;

/// <summary>
/// How often the 95% intervals hold the truth, and how often memory is reported, over seeded outbreaks.
/// </summary>
internal sealed class CoverageBenchmark : Benchmark
{
    private const int Outbreaks = 400, Days = 60, Ahead = 7;

    private static readonly string[] Names = ["beta", "gamma", "alpha"];

    public override string Name => "coverage";

    public override void Run()
    {
        Table(
            $"{Outbreaks} outbreaks of {Days} daily values each; " +
            $"a share near 95% has a standard error of {Math.Sqrt(0.95 * 0.05 / Outbreaks):0.0%}",
            ["Loss", "True order", .. Names, "R0", "k", $"Report {Ahead} days ahead", "Memory preferred"]);
        foreach (Loss loss in Enum.GetValues<Loss>()) Study(SyntheticOutbreak.Truth, loss);
        Study(SyntheticOutbreak.Truth.WithOrder(1), Loss.NegativeBinomial);
    }

    private static void Study(Model truth, Loss loss)
    {
        double r0 = new Analysis.QuickR0(truth).Evaluate(truth.Values);
        Model guess = truth.With("beta", 1).With("gamma", 0.5).With("alpha", 0.7);
        var options = new FitOptions { Estimate = Names, Loss = loss, Forecast = Ahead, Starts = 4, Threads = 1 };
        bool?[][] outcomes = [.. ParallelEnumerable.Range(1, Outbreaks).Select(Outcome)];
        Row([$"{loss}", $"{truth.Order}", .. outcomes[0].Select((first, i) =>
            first is null ? "" : $"{outcomes.Average(outcome => outcome[i] is true ? 1 : 0):0.0%}")]);

        bool?[] Outcome(int seed)
        {
            double[] reports = SyntheticOutbreak.Reports(truth, Days + Ahead, loss, seed);
            FitResult fit = guess.Fit(SyntheticOutbreak.AsData(reports[..Days]), options);
            (double lower, double upper) = fit.Series[0].Rows[^1].Prediction;
            return
            [
                .. fit.Estimates.Select(estimate => Holds(estimate, truth[estimate.Name])),
                Holds(fit.R0, r0),
                Holds(fit.Dispersion, SyntheticOutbreak.Dispersion),
                lower <= reports[^1] && reports[^1] <= upper,
                fit.OrderOne!.Verdict is MemoryVerdict.Helps,
            ];
        }
    }

    private static bool? Holds(Estimate? estimate, double truth) =>
        estimate is null ? null : estimate.Lower <= truth && truth <= estimate.Upper;
}
