using FracEpi.Exploration;
using MathNet.Numerics;
using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;

namespace FracEpi.Tests.Exploration;

public class SensitivityTests
{
    private static readonly Model Ishigami = Model.Parse("""
        time 0 to 1
        parameter a = 0 in [-pi, pi], b = 0 in [-pi, pi], c = 0 in [-pi, pi]
        state x = sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)
        D(x) = 0
        """);

    private static readonly SensitivityOptions Sobol =
        new() { Method = SensitivityMethod.Sobol, Measures = ["final(x)"] };

    // Each index of the Ishigami function beside its exact value, from the variances of its three terms.
    private static IEnumerable<(SampleEstimate Found, double Exact)> IshigamiIndices(SensitivityOptions options)
    {
        double power = Math.Pow(Math.PI, 4), a = Math.Pow(1 + (0.02 * power), 2) / 2, b = 49 / 8.0,
            ac = 0.08 * power * power / 225;
        var indices = Ishigami.Sensitivity(options).Indices["final(x)"];
        return "abc".Select(name => indices[$"{name}"])
            .SelectMany(index => new[] { index.First.Value, index.Total.Value })
            .Zip([a, a + ac, b, b, 0, ac], (found, variance) => (found, variance / (a + b + ac)));
    }

    [Fact]
    public void Sobol_indices_match_those_of_the_Ishigami_function() =>
        Assert.All(IshigamiIndices(Sobol with { Samples = 16384 }), index =>
            Assert.Equal(index.Exact, index.Found.Value, 0.002));

    [Theory]
    [InlineData(256)]
    [InlineData(300)]
    public void Sobol_intervals_cover_the_truth(int samples)
    {
        var all = Enumerable.Range(0, 30)
            .SelectMany(seed => IshigamiIndices(Sobol with { Samples = samples, Seed = seed })).ToArray();
        Assert.InRange(all.Average(
            index => index.Found.Lower <= index.Exact && index.Exact <= index.Found.Upper ? 1.0 : 0), 0.95, 1);
        Assert.InRange(all.Average(index => index.Found.Upper - index.Found.Lower), 0.01, 0.3);
    }

    [Fact]
    public void Sobol_indices_hold_for_many_names()
    {
        int[] all = [.. Enumerable.Range(1, 60)];
        var model = Model.Parse($"time 0 to 1\nparameter {string.Join(", ", all.Select(i => $"p{i} = 1"))}\n" +
            $"state x = 1e6 + {string.Join(" + ", all.Select(i => $"{i}*p{i}"))}\nD(x) = 0");
        ParameterRange[] ranges = [.. all.Select(i => new ParameterRange($"p{i}", 0.5, 1.5))];
        var indices = model.Sensitivity(Sobol with { Samples = 512, Vary = ranges }).Indices["final(x)"];
        var totals = all.Select(i => (Found: indices[$"p{i}"].Total.Value, Exact: i * i / all.Sum(j => 1.0 * j * j)));
        Assert.All(totals, total => Assert.InRange(total.Exact, total.Found.Lower, total.Found.Upper));

        // The indices share the sampling error of the variance, and their ratios are free of it.
        double sum = totals.Sum(total => total.Found.Value);
        Assert.All(totals, total => Assert.Equal(1, total.Found.Value / sum / total.Exact, 0.05));
    }

    [Fact]
    public void Prcc_is_the_correlation_of_the_residuals_of_two_regressions()
    {
        var random = new Random(5);
        double[][] inputs =
            [.. Enumerable.Range(0, 3).Select(_ => Generate.Map(new int[40], _ => random.NextDouble()))];
        // Rounding makes ties.
        double[] output = [.. Enumerable.Range(0, 40)
            .Select(i => Math.Round(Math.Exp(2 * inputs[0][i]) - (3 * inputs[1][i]) + random.NextDouble()))];
        double[][] ranks = [.. inputs.Append(output).Select(column => column.Ranks())];
        foreach ((int i, SensitivityIndex index) in new RankCorrelation(inputs).Of(output).Index())
        {
            double[][] others = [.. output.Select(
                (_, row) => ranks[..3].Where((_, j) => j != i).Select(column => column[row]).Append(1).ToArray())];
            double expected = Correlation.Pearson(Residuals(ranks[i]), Residuals(ranks[3])),
                t = Math.Abs(expected) * Math.Sqrt(36 / (1 - (expected * expected)));
            Assert.Equal(expected, index.Prcc.Value.Value, 1e-12);
            Assert.Equal(2 * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, 36, -t), index.PValue.Value, 1e-10);

            IEnumerable<double> Residuals(double[] column)
            {
                double[] slopes = MultipleRegression.QR(others, column);
                return column.Select((value, row) => value - others[row].Zip(slopes, (x, slope) => x * slope).Sum());
            }
        }
    }

    [Fact]
    public void A_name_that_fixes_the_ranks_leaves_nothing_to_the_others()
    {
        var indices = Ishigami.Sensitivity(new() { Measures = ["final(-exp(a))"] }).Indices["final(-exp(a))"];
        Assert.Equal((-1, 0), (indices["a"].Prcc.Value.Value, indices["a"].PValue));
        Assert.Equal((0, 1), (indices["b"].Prcc.Value.Value, indices["b"].PValue));
    }

    [Theory]
    [InlineData(SensitivityMethod.Prcc)]
    [InlineData(SensitivityMethod.Sobol)]
    public void A_conserved_total_has_no_indices(SensitivityMethod method)
    {
        SensitivityResult result = Examples.Load("sir")
            .Sensitivity(new() { Measures = ["final(S+I+R)"], Method = method, Samples = 64 });
        Assert.All(result.Indices["final(S+I+R)"].Values, index => Assert.Null(index.Prcc ?? index.Total));
        Assert.Equal("constant-measure", Assert.Single(result.Warnings).Code);
    }

    [Fact]
    public void Failed_samples_are_left_out_and_counted()
    {
        var options = new SensitivityOptions { Vary = [new("k", 0, 1)], Samples = 40 };
        SensitivityResult result = SweepTests.Growth.Sensitivity(options);
        Assert.Equal((20, 1), (result.Failures, result.Indices["final(x)"]["k"].Prcc.Value.Value));
        Assert.Contains(result.Warnings, warning => warning.Code == "failed-runs");
        Assert.Contains("blows up", Assert.Throws<ComputationException>(
            () => SweepTests.Growth.Sensitivity(options with { Vary = [new("k", 1, 2)] })).Message);
    }

    [Fact]
    public void A_spread_fills_in_the_ranges_that_are_missing()
    {
        var model = Model.Parse("""
            order a = 0.9
            time 0 to 1
            parameter k = -2, m = 1 in [0, 5], z = 0, d = 2*k
            state x = 1
            D(x) = d*x + m + z
            """);
        Assert.Equal([new("a", 0.45, 1), new("k", -3, -1), new("m", 0, 5)],
            model.Sensitivity(new() { Spread = 0.5, Samples = 8 }).Ranges);
    }

    [Fact]
    public void Bands_of_a_decay_are_the_curves_of_the_quantiles_of_its_rate()
    {
        var model = Model.Parse("time 0 to 2\nparameter k = 1 in [1, 3]\nstate y = 0, x = 1\nx -> y : k*x");
        TrajectoryBands bands = model.Bands(new() { At = [2, 0, 0.5], Samples = 2000 });
        Assert.Equal([0, 0.5, 2], bands.Time);
        Assert.All(TrajectoryBands.Levels, level => Assert.All(bands.Time.Zip(bands.Quantile("x", level)), point =>
            Assert.Equal(1, point.Second * Math.Exp((3 - (2 * level)) * point.First), 0.005)));
    }

    [Fact]
    public void Bands_refuse_a_horizon_that_varies()
    {
        var model = Model.Parse("time 0 to T\nparameter k = 1 in [1, 3], T = 2/k\nstate x = 1\nD(x) = -k*x");
        Assert.Contains("--until", Assert.Throws<InputException>(() => model.Bands()).Message);
        Assert.Equal(1, model.Until(1).Bands(new() { Samples = 4 }).Time[^1]);
    }
}
