using FracEpi.Numerics;

namespace FracEpi.Fitting;

/// <summary>
/// The negative log-likelihood of observed values given the model's, constants included. A variance or dispersion
/// is set to its best value for each set of model values, so the search never sees it.
/// </summary>
/// <param name="observed">They match the first of the model's values; any further ones are ignored.</param>
internal abstract class Likelihood(double[] observed)
{
    /// <summary>The normal quantile of a 95% interval.</summary>
    public const double Z95 = 1.959963984540054;

    public double[] Observed => observed;

    public static Likelihood Of(Loss loss, double[] observed) => loss switch
    {
        Loss.Squares => new NormalLikelihood(observed),
        Loss.Poisson => new CountLikelihood(observed, double.PositiveInfinity),
        _ => new CountLikelihood(observed, null),
    };

    public abstract Misfit Evaluate(double[] means);

    /// <summary>The scatter that suits these model values best.</summary>
    public abstract Scatter ScatterAt(double[] means);
}

/// <summary>A variance of m + m²/K for counts, and else a constant one.</summary>
internal readonly record struct Scatter(double Constant, double? K)
{
    public double VarianceAt(double mean) =>
        K is { } k ? CountLikelihood.Positive(mean) * (1 + (CountLikelihood.Positive(mean) / k)) : Constant;
}

internal sealed class NormalLikelihood(double[] observed) : Likelihood(observed)
{
    // Data without noise would otherwise have a likelihood that follows the solver's rounding to infinity.
    private readonly double leastVariance = Math.Max(1e-14 * observed.Average(y => y * y), 1e-200);

    public override Misfit Evaluate(double[] means)
    {
        int count = Observed.Length;
        double variance = ScatterAt(means).Constant;
        double[] slopes = new double[count], curvatures = new double[count];
        for (int i = 0; i < count; i++)
            (slopes[i], curvatures[i]) = ((means[i] - Observed[i]) / variance, 1 / variance);
        return new Misfit(count * (Math.Log(2 * Math.PI * variance) + 1) / 2, slopes, curvatures);
    }

    public override Scatter ScatterAt(double[] means)
    {
        double squares = 0;
        for (int i = 0; i < Observed.Length; i++) squares += (means[i] - Observed[i]) * (means[i] - Observed[i]);
        return new Scatter((squares / Observed.Length) + leastVariance, null);
    }
}
