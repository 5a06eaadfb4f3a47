using System.Runtime.Intrinsics;
using FracEpi.Benchmarks;

Benchmark[] all =
[
    .. typeof(Benchmark).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Benchmark)))
        .Select(type => (Benchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];
if (args.Length == 0 || args.Except(all.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine(
        $"Name the benchmarks to run: {string.Join(", ", all.Select(benchmark => benchmark.Name))}");
    return 2;
}
Console.WriteLine(
    $".NET {Environment.Version}, {Environment.ProcessorCount} cores, AVX-512: {Vector512.IsHardwareAccelerated}");
foreach (string name in args) all.Single(benchmark => benchmark.Name == name).Run();
return 0;
