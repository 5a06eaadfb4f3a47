using System.Diagnostics;

namespace FracEpi.Benchmarks;

/// <summary>
/// One region picked from a long file of over 100 MB. Run it alone, since the peak memory is the process's.
/// </summary>
internal sealed class DataBenchmark : Benchmark
{
    private const int Days = 750, Regions = 3000;

    public override string Name => "data";

    public override void Run()
    {
        string path = Path.GetTempFileName();
        try
        {
            Write(path);
            var options = new DataOptions { Where = [("county", "County 77")], Differences = ["cases"] };
            double milliseconds = Milliseconds(() => CaseData.Load(path, options));
            using var process = Process.GetCurrentProcess();
            Table("A long file filtered with --where", "File (MB)", "Rows", "Time (s)", "Peak memory (MB)");
            Row($"{new FileInfo(path).Length / 1e6:0}", $"{Days * Regions:N0}", $"{milliseconds / 1000:0.00}",
                $"{process.PeakWorkingSet64 / 1e6:0}");
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Write(string path)
    {
        using var file = new StreamWriter(path);
        file.WriteLine("date,county,state,code,cases,deaths");
        for (int day = 0; day < Days; day++)
        {
            string date = $"{new DateOnly(2020, 1, 21).AddDays(day):O}";
            for (int region = 0; region < Regions; region++)
            {
                file.WriteLine(
                    $"{date},County {region},State {region % 50},{10000 + region},{day * region},{day * region / 70}");
            }
        }
    }
}
