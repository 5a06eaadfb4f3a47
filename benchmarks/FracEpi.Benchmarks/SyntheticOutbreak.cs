using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace FracEpi.Benchmarks;

/// <summary>A fractional SIR outbreak with known values, and seeded daily reports of it.</summary>
internal static class SyntheticOutbreak
{
    public const double Deviation = 100, Dispersion = 20;

    public static Model Truth { get; } = Model.Parse("""
        order alpha = 0.85 in [0.5, 1]
        time 0 to 100 days
        parameter beta = 0.5 in [0.1, 3], gamma = 0.2 in [0.02, 1], N = 50000
        state S = N - 20, I = 20, R = 0
        infected I
        S -> I : beta*S*I/N
        I -> R : gamma*I
        observe ill = I
        """);

    /// <summary>The reports of days 1, 2 and so on.</summary>
    public static double[] Reports(Model truth, int days, Loss loss, int seed)
    {
        Run run = truth.Simulate();
        var random = new Random(seed);
        return [.. Enumerable.Range(1, days).Select(day => run.At(day)["I"]).Select(mean => loss switch
        {
            Loss.Squares => Normal.Sample(random, mean, Deviation),
            Loss.Poisson => Poisson.Sample(random, mean),
            _ => Poisson.Sample(random, Gamma.Sample(random, Dispersion, Dispersion / mean)),
        })];
    }

    public static CaseData AsData(IEnumerable<double> reports)
    {
        string rows = string.Concat(
            reports.Select((value, i) => string.Create(CultureInfo.InvariantCulture, $"{i + 1},{value}\n")));
        return CaseData.Read(new MemoryStream(Encoding.UTF8.GetBytes("day,ill\n" + rows)), "synthetic");
    }
}
