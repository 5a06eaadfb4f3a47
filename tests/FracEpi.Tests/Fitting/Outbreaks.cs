using System.Globalization;
using FracEpi.Tests.Data;
using MathNet.Numerics.Distributions;

namespace FracEpi.Tests.Fitting;

/// <summary>The models and data that the fitting tests share.</summary>
internal static class Outbreaks
{
    /// <summary>Every loss of S is an infection, so what is new can be had from a plain simulation.</summary>
    public static Model Sir { get; } = Model.Parse("""
        order alpha = 0.85 in [0.5, 1]
        time 0 to 40 days
        parameter beta = 0.7 in [0.1, 3], gamma = 0.2 in [0.02, 1], N = 50000, I0 = 20
        state S = N - I0, I = I0, R = 0
        infected I
        S -> I : beta*S*I/N
        I -> R : gamma*I
        observe ill = I
        observe cases = new(beta*S*I/N)
        observe ever = total(beta*S*I/N)
        """);

    /// <summary>The same, with guesses far from the truth.</summary>
    public static Model Guess { get; } = Sir.With("beta", 2).With("gamma", 0.05).With("alpha", 0.6);

    public static Model School { get; } = Model.Load(Repository.PathOf("examples/boarding-school.epi"));

    public static CaseData SchoolData { get; } = CaseData.Load(Repository.PathOf("examples/boarding-school.csv"));

    /// <summary>An observable of <see cref="Sir"/> on days 1, 2 and so on.</summary>
    public static double[] Truth(Model model, string observable, int days = 30)
    {
        Run run = model.Until(days).Simulate(new SimulationOptions { Tolerance = 1e-11 });
        return [.. Enumerable.Range(1, days).Select(day => observable switch
        {
            "ill" => run.At(day)["I"],
            "cases" => run.At(day - 1)["S"] - run.At(day)["S"],
            _ => run.At(0)["S"] - run.At(day)["S"],
        })];
    }

    /// <summary>Seeded scatter: a standard deviation of 100, Poisson, or negative binomial with k = 30.</summary>
    public static double[] Noisy(double[] means, Loss loss, int seed)
    {
        var random = new Random(seed);
        return [.. means.Select(mean => loss switch
        {
            Loss.Squares => Normal.Sample(random, mean, 100),
            Loss.Poisson => Poisson.Sample(random, mean),
            _ => Poisson.Sample(random, Gamma.Sample(random, 30, 30 / mean)),
        })];
    }

    public static CaseData Daily(params (string Name, double[] Values)[] series)
    {
        IEnumerable<string> rows = series[0].Values.Select((_, i) => $"{i + 1}," +
            string.Join(',', series.Select(one => one.Values[i].ToString("E16", CultureInfo.InvariantCulture))));
        return Tables.Read($"day,{string.Join(',', series.Select(one => one.Name))}\n{string.Join('\n', rows)}");
    }

    public static FitOptions Estimating(string names, Loss loss = Loss.Squares) =>
        new() { Estimate = names.Split(','), Loss = loss, Starts = 4 };

    public static string[] Codes(this FitResult fit) => [.. fit.Warnings.Select(warning => warning.Code)];
}
