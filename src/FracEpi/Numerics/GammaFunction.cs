using MathNet.Numerics;

namespace FracEpi.Numerics;

/// <summary>The gamma function, exact at the integers, where a model of order 1 must equal the ordinary one.</summary>
internal static class GammaFunction
{
    public static double Of(double x)
    {
        if (!double.IsInteger(x) || x > 171) return SpecialFunctions.Gamma(x);
        if (x <= 0) return double.NaN;
        double factorial = 1;
        for (int k = 2; k < x; k++) factorial *= k;
        return factorial;
    }
}
