using FracEpi.Exploration;

namespace FracEpi;

/// <summary>How the influence of each name is measured.</summary>
public enum SensitivityMethod
{
    /// <summary>
    /// Partial rank correlation on a Latin hypercube. It takes one run a sample, and sees effects that go one way.
    /// </summary>
    Prcc,

    /// <summary>
    /// Sobol's shares of the variance. A sample takes two runs and one more for each name, and any effect shows.
    /// </summary>
    Sobol,
}

/// <summary>What a sensitivity analysis varies and measures, and how.</summary>
public sealed record SensitivityOptions : SamplingOptions
{
    /// <summary>As in <see cref="SweepOptions.Measures"/>.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>Partial rank correlation by default.</summary>
    public SensitivityMethod Method { get; init; }

    internal override Batch BatchOf(Model model)
    {
        ParameterRange[] ranges = RangesIn(model);
        Measure[] measures = Measure.ParseAll(model, Measures, []);
        if (Method is SensitivityMethod.Sobol)
        {
            CheckSamples(SobolIndices.LeastSamples, 1);
            return new Batch(model, new SaltelliDesign(ranges, Samples, Seed), measures, this);
        }
        CheckSamples(RankCorrelation.LeastSamples(ranges.Length), (2 * ranges.Length) + 2);
        return new Batch(model, new HypercubeDesign(ranges, Samples, Seed), measures, this);
    }
}
