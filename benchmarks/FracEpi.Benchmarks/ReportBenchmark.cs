namespace FracEpi.Benchmarks;

/// <summary>Whole reports, warm and on all cores: reading the model, every section, and the page.</summary>
internal sealed class ReportBenchmark : Benchmark
{
    public override string Name => "report";

    public override void Run()
    {
        Table("Each example's report as HTML", "Model", "Time (ms)", "Size (MB)");
        foreach (string name in Examples.Names)
        {
            string source = Examples.Load(name).Source, page = "";
            double time = Milliseconds(() => page = Model.Parse(source).Report().ToHtml());
            Row(name, $"{time:0}", $"{page.Length / 1e6:0.0}");
        }
    }
}
