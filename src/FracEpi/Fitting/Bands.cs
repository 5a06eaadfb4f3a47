using MathNet.Numerics.Distributions;

namespace FracEpi.Fitting;

/// <summary>
/// 95% bands by the delta method: the covariance of the estimates is carried to each model value along its slopes,
/// and for a prediction the scatter of the data is added.
/// </summary>
internal sealed class Bands(double[] means, double[][] jacobian, Intervals fit, double[] observed, int unknownCount)
{
    private const double Tail = 0.025;

    /// <summary>Above this mean, a count's quantiles come from the gamma distribution.</summary>
    private const double MostSummed = 300;

    private readonly double floor = observed.Min() >= 0 ? 0 : double.NegativeInfinity;

    // With normal errors the variance is itself uncertain, and its best fit too small: Student's t allows for both.
    private readonly double multiple =
        fit.Scatter.K is null ? StudentMultiple(observed.Length, observed.Length - unknownCount) : Likelihood.Z95;

    public FittedValue At(int index, double time, double? value)
    {
        double mean = means[index], scatter = fit.Scatter.VarianceAt(mean);
        double variance = fit.Information.VarianceOf([.. jacobian.Select(slopes => slopes[index])]);
        double reach = multiple * Math.Sqrt(variance + scatter);
        return new FittedValue
        {
            Time = time,
            Observed = value,
            Fitted = mean,
            Confidence = Around(mean, multiple * Math.Sqrt(variance)),
            Prediction = fit.Scatter.K is { } k
                ? CountInterval(CountLikelihood.Positive(mean), variance, k)
                : (Math.Max(mean - reach, Math.Min(floor, mean)), mean + reach),
            Residual = (value - mean) / Math.Sqrt(scatter),
        };
    }

    /// <summary>
    /// The central 95% of a count whose mean is itself uncertain, as a negative binomial of the same variance.
    /// </summary>
    internal static (double Lower, double Upper) CountInterval(double mean, double meanVariance, double k)
    {
        double excess = (1 / k) + (meanVariance * (1 + (1 / k)) / (mean * mean));
        // A distribution more skewed than this has nearly all its mass at zero, which would shrink the band.
        excess = Math.Clamp(excess, 1e-9, Math.Max(10, 1 / k));
        if (mean <= MostSummed) return (Quantile(Tail), Quantile(1 - Tail));
        double shape = 1 / ((1 / mean) + excess);
        return (Math.Floor(GammaQuantile(-1)), Math.Ceiling(GammaQuantile(1)));

        double Quantile(double level)
        {
            double mass = Math.Pow(1 + (excess * mean), -1 / excess), sum = mass;
            int count = 0;
            for (; sum < level; count++)
                sum += mass *= (1 + (excess * count)) / (1 + (excess * mean)) * mean / (count + 1);
            return count;
        }

        // Wilson and Hilferty's cube is exact to a thousandth where the library's inverse is slow.
        double GammaQuantile(int side) => shape > 20
            ? mean * Math.Pow(1 - (1 / (9 * shape)) + (side * Likelihood.Z95 / Math.Sqrt(9 * shape)), 3)
            : Gamma.InvCDF(shape, 1, side < 0 ? Tail : 1 - Tail) * mean / shape;
    }

    private static double StudentMultiple(int count, double freedom) =>
        StudentT.InvCDF(0, Math.Sqrt(count / freedom), freedom, 1 - Tail);

    // A positive quantity is uncertain by a factor: the band is as wide, but leans upwards and stays above zero.
    private (double, double) Around(double mean, double reach)
    {
        if (floor < 0 || mean <= 0) return (mean - reach, mean + reach);
        double upper = reach + double.Hypot(mean, reach);
        return (mean * (mean / upper), upper);
    }
}
