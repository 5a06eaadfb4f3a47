using FracEpi.Numerics;

namespace FracEpi;

/// <summary>
/// The Mittag-Leffler function E_{a,b}(z) = Σ zᵏ/Γ(ak + b) of a real argument, to about 1e-13 relative to its
/// size. Near a zero, and where it grows as exp(z^(1/a)), it is as accurate as the rounding of z allows.
/// </summary>
public static class MittagLeffler
{
    private const int MostTerms = 2_000_000;
    private static readonly (double[] Nodes, double[] Weights) Rule = Legendre.Gauss(20);

    /// <summary>E_a(z), which solves the linear Caputo equation of order a.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="a"/> is not in (0, 100].</exception>
    public static double Evaluate(double a, double z) => Evaluate(a, 1, z);

    /// <summary>
    /// E_{a,b}(z). It is NaN where <paramref name="a"/> is too small for the sums to end, below about 1e-5.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="a"/> is not in (0, 100], or <paramref name="b"/> is not in [−100, 100].
    /// </exception>
    public static double Evaluate(double a, double b, double z)
    {
        if (!(a > 0 && a <= 100)) throw new ArgumentOutOfRangeException(nameof(a), a, "a must be in (0, 100].");
        if (!(Math.Abs(b) <= 100)) throw new ArgumentOutOfRangeException(nameof(b), b, "b must be in [-100, 100].");
        return ValueOrNaN(a, b, z);
    }

    internal static double ValueOrNaN(double a, double b, double z)
    {
        if (!(a > 0 && a <= 100 && Math.Abs(b) <= 100) || double.IsNaN(z)) return double.NaN;
        if (double.IsInfinity(z)) return z > 0 ? z : a < 2 ? 0 : double.NaN;
        if (a == 1 && double.IsInteger(b) && b <= 1) return Math.Pow(z, 1 - b) * Math.Exp(z);

        // Up to this radius the terms fall from the first, or all have one sign, so nothing cancels.
        double radius = Math.Pow(Math.Abs(z), 1 / a);
        if (radius <= Math.Max(Math.Max(z > 0 ? 8 : 1.2, b), a)) return Series(a, b, z, radius);
        if (b <= 1) return Poles(a, b, z, radius) + BranchCut(a, b, z);

        // The integral needs b ≤ 1: climb from there by E_{a,b+a} = (E_{a,b} − 1/Γ(b))/z.
        double climbs = Math.Ceiling((b - 1) / a);
        if (climbs > MostTerms) return double.NaN;
        double value = ValueOrNaN(a, Math.Min(1, b - (climbs * a)), z);
        for (double k = climbs; k > 0; k--) value = (value - OverGamma(b - (k * a))) / z;
        return value;
    }

    private static double OverGamma(double x) => x <= 0 && double.IsInteger(x) ? 0 : 1 / GammaFunction.Of(x);

    private static double Series(double a, double b, double z, double radius)
    {
        double sum = 0;
        for (int k = 0; k < MostTerms; k++)
        {
            double argument = (a * k) + b, power = Math.Pow(z, k);
            double term = argument < 170 && double.IsFinite(power)
                ? power * OverGamma(argument)
                : Math.CopySign(
                    Math.Exp((k * Math.Log(Math.Abs(z))) - MathNet.Numerics.SpecialFunctions.GammaLn(argument)), power);
            sum += term;
            if (argument > radius && Math.Abs(term) <= 1e-18 * Math.Min(1, a) * Math.Abs(sum)) return sum;
        }
        return double.NaN;
    }

    // The residues of the Laplace transform s^(a−b)/(s^a − z), at the angles ±mπ/a inside the cut plane.
    private static double Poles(double a, double b, double z, double radius)
    {
        double sum = 0;
        for (int m = z < 0 ? 1 : 0; m < a; m += 2)
        {
            double size = Math.Pow(radius, 1 - b) * Math.Exp(radius * double.CosPi(m / a)) / a;
            if (m == 0) sum += size;
            else if (size > 0) sum += 2 * size * Math.Cos((radius * double.SinPi(m / a)) + ((1 - b) * Math.PI * m / a));
        }
        return sum;
    }

    // The integral along the negative real axis s = −r, in x = ln(r^a/|z|). Its sine factors carry the smallness
    // of the result near a = 1, so the relative accuracy holds there too. A pole close to the axis makes a narrow
    // peak at x = 0, towards which the panels are graded.
    private static double BranchCut(double a, double b, double z)
    {
        double sign = Math.Sign(z), logSize = Math.Log(Math.Abs(z));
        if (double.IsInteger(a) && sign * double.CosPi(a) > 0) a = Math.BitDecrement(a);
        double cosine = sign * double.CosPi(a), sine = double.SinPi(a);
        double gap = 2 * Math.Pow(z > 0 ? double.SinPi(a / 2) : double.CosPi(a / 2), 2);
        double sinB = double.SinPi(b), cosB = double.CosPi(b), sinShifted = double.SinPi(b - a);
        double growth = 1 + a - b, peakWidth = cosine > 0 ? Math.Abs(sine) : 1;

        double total = 0, x = (a * Math.Log(50 + (4 * growth))) - logSize;
        double last = Math.Min(0, -logSize) - (45 * a / growth);
        while (x > last)
        {
            double logR = (x + logSize) / a;
            double smooth = a * Math.Min(Math.Max(0.5, -logR / 2), 8 / growth);
            double width = Math.Min(smooth, Math.Max(Math.Abs(x), peakWidth) / 2);
            for (int i = 0; i < Rule.Nodes.Length; i++)
                total += width * Rule.Weights[i] * Integrand(x - (width * Rule.Nodes[i]));
            x -= width;
        }
        return total / (Math.PI * a * Math.Abs(z));

        double Integrand(double at)
        {
            double w = Math.Exp(at), logR = (at + logSize) / a;
            // e^x − 1 without cancellation.
            double offset = (2 * Math.Exp(at / 2) * Math.Sinh(at / 2)) + gap;
            double top = w < 0.5 ? (w * sinB) - (sign * sinShifted) : (offset * sinB) + (sign * sine * cosB);
            return Math.Exp((growth * logR) - Math.Exp(logR)) * top / ((offset * offset) + (sine * sine));
        }
    }
}
