using System.Numerics;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// Stability when states differ in order. The linear system is stable when its characteristic determinant,
/// det(diag(s^g) − diag(a·s^g + b)·J), has no zero in the right half-plane.
/// </summary>
internal static class MixedOrders
{
    private const double LargestChange = 0.4;

    /// <summary>
    /// Counts those zeros by the argument principle, following the determinant up the imaginary axis.
    /// Null if one lies on the axis.
    /// </summary>
    public static int? UnstableZeros(double[,] jacobian, Kernel[] kernels, CancellationToken cancellation)
    {
        // Beyond these frequencies every s^g is far from every rate, and the determinant has its limiting form.
        double[] rates = [.. jacobian.Eigenvalues().Select(Complex.Abs),
            .. kernels.Where(k => k.Instant > 0).Select(k => 1 / k.Instant)];
        double least = kernels.Min(kernel => kernel.Power), margin = Math.Log(1e4 * kernels.Length);
        double low = Math.Min(0, Math.Log(rates.Min() * kernels.Min(kernel => kernel.Memory)) - margin) / least;
        double high = Math.Max(0, Math.Log(rates.Max() * Math.Max(1, kernels.Max(kernel => kernel.Memory))) + margin)
            / least;
        if (!double.IsFinite(high - low)) return null;

        Complex before = LogDeterminant(jacobian, kernels, low);
        double turned = 0, step = 0.1;
        for (double at = low; at < high;)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex next = LogDeterminant(jacobian, kernels, at + step);
            double turn = Math.IEEERemainder(next.Imaginary - before.Imaginary, Math.Tau);
            if (Math.Abs(turn) + Math.Abs(next.Real - before.Real) < LargestChange)
                (at, before, turned, step) = (at + step, next, turned + turn, Math.Min(1.5 * step, 0.25 / least));
            else if ((step /= 2) < 1e-10)
                return null;
        }
        double zeros = ((kernels.Sum(kernel => kernel.Power) * Math.PI / 2) - turned) / Math.PI;
        return Math.Abs(zeros - Math.Round(zeros)) < 0.1 ? (int)Math.Round(zeros) : null;
    }

    // At s = i·exp(logFrequency). Each row is divided by 1 + |s^g|, which changes no phase and keeps the size level.
    private static Complex LogDeterminant(double[,] jacobian, Kernel[] kernels, double logFrequency)
    {
        int n = kernels.Length;
        var rows = new Complex[n][];
        for (int i = 0; i < n; i++)
        {
            (double instant, double memory, double power) = kernels[i];
            Complex s = Complex.FromPolarCoordinates(1 / (1 + Math.Exp(-power * logFrequency)), power * Math.PI / 2);
            Complex weight = (instant * s) + (memory / (1 + Math.Exp(power * logFrequency)));
            rows[i] = new Complex[n];
            for (int j = 0; j < n; j++) rows[i][j] = (i == j ? s : 0) - (weight * jacobian[i, j]);
        }
        Complex total = 0;
        for (int k = 0; k < n; k++)
        {
            int pivot = Enumerable.Range(k, n - k).MaxBy(i => rows[i][k].Magnitude);
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            total += Complex.Log(pivot == k ? rows[k][k] : -rows[k][k]);
            for (int i = k + 1; i < n; i++)
            {
                Complex multiple = rows[i][k] / rows[k][k];
                for (int j = k + 1; j < n && multiple != 0; j++) rows[i][j] -= multiple * rows[k][j];
            }
        }
        return total;
    }
}
