using FracEpi.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace FracEpi.Fitting;

/// <summary>
/// The negative binomial likelihood, and the Poisson as its limit. It is written as a deviance and Stirling's
/// remainders, so that it keeps its digits for counts in the millions and for k near that limit.
/// </summary>
/// <param name="observed">The counts.</param>
/// <param name="fixedK">Infinity for Poisson, or null to estimate k.</param>
internal sealed class CountLikelihood(double[] observed, double? fixedK) : Likelihood(observed)
{
    public const double LeastK = 1e-3, MostK = 1e9;

    /// <summary>A floor, so that a count where the model has none is very unlikely but not impossible.</summary>
    public const double LeastMean = 1e-9;

    private readonly double perfectPoisson = observed.Where(y => y > 0)
        .Sum(y => (Math.Log(2 * Math.PI * y) / 2) + Stirling(y));

    public static double Positive(double mean) => Math.Max(mean, LeastMean);

    /// <summary>The k of a logarithm: infinite at its limit, which no data can tell from Poisson.</summary>
    public static double KOf(double logK) => logK >= Math.Log(MostK) ? double.PositiveInfinity : Math.Exp(logK);

    public override Misfit Evaluate(double[] means)
    {
        int count = Observed.Length;
        double k = fixedK ?? BestK(means), value = perfectPoisson, stirlingOfK = Stirling(k);
        double[] slopes = new double[count], curvatures = new double[count];
        for (int i = 0; i < count; i++)
        {
            double y = Observed[i], m = Positive(means[i]), variance = m * (1 + (m / k));
            double halfDeviance =
                (y > 0 ? y * LogRatio(y, m) : 0) - (double.IsFinite(k) ? (y + k) * Log1P((y - m) / (m + k)) : y - m);
            value += halfDeviance + (double.IsFinite(k) ? (Log1P(y / k) / 2) + stirlingOfK - Stirling(y + k) : 0);
            if (means[i] < LeastMean) continue;
            slopes[i] = (m - y) / variance;
            // The deviance residual's curvature is Fisher's near a good fit, and gives sane steps far from one.
            curvatures[i] = halfDeviance > 1e-6 ? slopes[i] * slopes[i] / (2 * halfDeviance) : 1 / variance;
        }
        return new Misfit(value, slopes, curvatures);
    }

    public override Scatter ScatterAt(double[] means) => new(0, fixedK ?? BestK(means));

    private double BestK(double[] means)
    {
        double low = Math.Log(LeastK), high = Math.Log(MostK);
        if (!(Rise(high) < 0)) return MostK;
        return Rise(low) > 0 && Brent.TryFindRoot(Rise, low, high, 1e-9, 100, out double root)
            ? Math.Exp(root)
            : LeastK;

        // The slope of the log-likelihood in log k, scaled to stay finite and away from zero at both ends.
        double Rise(double logK)
        {
            double k = Math.Exp(logK), sum = -Observed.Length * DigammaLessLog(k);
            for (int i = 0; i < Observed.Length; i++)
            {
                double y = Observed[i], m = Positive(means[i]), excess = (y - m) / (k + m);
                sum += (excess > -0.5 ? Log1P(excess) : Math.Log((k + y) / (k + m))) - excess + DigammaLessLog(y + k);
            }
            return Math.Asinh(k * (1 + k) * sum);
        }
    }

    private static double LogRatio(double y, double m) => 2 * y > m ? Log1P((y - m) / m) : Math.Log(y / m);

    // double.LogP1 adds the 1 first, and so loses a small argument.
    private static double Log1P(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);

    /// <summary>What Stirling's formula leaves of log Γ(x).</summary>
    private static double Stirling(double x)
    {
        if (x < 20) return SpecialFunctions.GammaLn(x) - ((x - 0.5) * Math.Log(x)) + x - (Math.Log(2 * Math.PI) / 2);
        double r = 1 / (x * x);
        return ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r / 1680)))))) / x;
    }

    private static double DigammaLessLog(double x)
    {
        if (x < 20) return SpecialFunctions.DiGamma(x) - Math.Log(x);
        double r = 1 / (x * x);
        return (-0.5 / x) - (r * ((1.0 / 12) - (r * ((1.0 / 120) - (r / 252)))));
    }
}
