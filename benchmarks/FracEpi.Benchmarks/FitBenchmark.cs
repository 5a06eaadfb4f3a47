namespace FracEpi.Benchmarks;

/// <summary>Whole fits, warm: searches, all intervals, bands and, with an order, the comparison with order 1.</summary>
internal sealed class FitBenchmark : Benchmark
{
    public override string Name => "fit";

    public override void Run()
    {
        Table("SIR fitted to 60 daily values", "Loss", "Estimated", "One thread (ms)", "All cores (ms)");
        foreach (Loss loss in Enum.GetValues<Loss>())
        {
            CaseData data =
                SyntheticOutbreak.AsData(SyntheticOutbreak.Reports(SyntheticOutbreak.Truth, 60, loss, seed: 1));
            foreach (string names in new[] { "beta, gamma", "beta, gamma, alpha, I" })
            {
                var options = new FitOptions { Estimate = names.Split(", "), Loss = loss };
                double one = Milliseconds(() => SyntheticOutbreak.Truth.Fit(data, options with { Threads = 1 }));
                double all = Milliseconds(() => SyntheticOutbreak.Truth.Fit(data, options));
                Row($"{loss}", names, $"{one:0}", $"{all:0}");
            }
        }
    }
}
