using System.Diagnostics;

namespace FracEpi.Benchmarks;

/// <summary>One set of measurements, printed as Markdown tables.</summary>
internal abstract class Benchmark
{
    /// <summary>What selects it on the command line.</summary>
    public abstract string Name { get; }

    public abstract void Run();

    /// <summary>
    /// The median time of one call in milliseconds, after warming up for as long as it then measures.
    /// </summary>
    protected static double Milliseconds(Action work, double seconds = 0.3)
    {
        Sample(work, seconds, atLeast: 1);
        List<double> times = Sample(work, seconds, atLeast: 3);
        times.Sort();
        return times[times.Count / 2];
    }

    protected static void Table(string title, params string[] columns)
    {
        Console.WriteLine($"\n{title}\n");
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    protected static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    private static List<double> Sample(Action work, double seconds, int atLeast)
    {
        List<double> times = [];
        for (var total = Stopwatch.StartNew(); times.Count < atLeast || total.Elapsed.TotalSeconds < seconds;)
        {
            long before = Stopwatch.GetTimestamp();
            work();
            times.Add(1000.0 * (Stopwatch.GetTimestamp() - before) / Stopwatch.Frequency);
        }
        return times;
    }
}
