using System.Diagnostics;

namespace FracEpi.Benchmarks;

/// <summary>
/// Sweeps of seir-clearance at the default tolerance. Run it alone, since it reports the peak memory of the process,
/// and again under DOTNET_EnableAVX512=0 for the figures without AVX-512.
/// </summary>
internal sealed class SweepBenchmark : Benchmark
{
    private static readonly Model Clearance = Examples.Load("seir-clearance");
    private static readonly string[] Usual = ["R0", "peak(I)", "peak_time(I)", "final(I)"];
    private static readonly SweepAxis Omega = SweepAxis.Linear("omega", 0, 1, 100);

    public override string Name => "sweep";

    public override void Run()
    {
        Table("10,000 runs, the best of five", "Over", "Measures", "One core (ms a run)", "Two cores (ms a run)",
            "Speed-up");
        Throughput(Omega, Usual);
        Throughput(SweepAxis.Linear("alpha", 0.5, 1, 100), Usual);
        Throughput(Omega, ["peak(E+I)", "integral(beta*S*I)"]);
        Throughput(Omega, ["R0"]);
        Million();
    }

    private static SweepOptions Grid(int betas, SweepAxis second, string[] measures) =>
        new() { Vary = [SweepAxis.Linear("beta", 0.1, 0.5, betas), second], Measures = measures };

    private static void Throughput(SweepAxis second, string[] measures)
    {
        SweepOptions options = Grid(100, second, measures);
        double one = PerRun(1), two = PerRun(2);
        Row($"beta, {second.Name}", string.Join(", ", measures), $"{one:0.0000}", $"{two:0.0000}", $"{one / two:0.00}");

        double PerRun(int threads) =>
            Enumerable.Range(0, 5).Min(_ => Seconds(() => Clearance.Sweep(options with { Threads = threads }))) / 10;
    }

    private static void Million()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fracepi-");
        SweepResult? sweep = null;
        Table("A million runs on all cores", "Runs (s)", "To CSV (s)", "To JSON (s)", "Estimated error",
            "Peak memory (MB)");
        double runs = Seconds(() => sweep = Clearance.Sweep(Grid(10_000, Omega, Usual)));
        double csv = Save("rows.csv"), json = Save("rows.json");
        using var process = Process.GetCurrentProcess();
        Row($"{runs:0.0}", $"{csv:0.0}", $"{json:0.0}", $"{sweep!.ErrorEstimate:0.0e0}",
            $"{process.PeakWorkingSet64 >> 20}");
        folder.Delete(recursive: true);

        double Save(string name) => Seconds(() => sweep!.Present().Save(Path.Combine(folder.FullName, name)));
    }

    private static double Seconds(Action work)
    {
        long before = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(before).TotalSeconds;
    }
}
