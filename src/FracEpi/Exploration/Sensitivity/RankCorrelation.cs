using System.Numerics.Tensors;
using FracEpi.Numerics;
using MathNet.Numerics;

namespace FracEpi.Exploration;

/// <summary>
/// The correlation of ranks between an output and each input, with the linear effect of the other inputs' ranks
/// removed.
/// </summary>
internal sealed class RankCorrelation
{
    private const double Normal975 = 1.959963984540054;

    private readonly double[][] inputs;
    private readonly Func<double[], double[]> solve;
    private readonly double[] inflation;

    /// <param name="inputs">Each input's value in every sample. They are overwritten.</param>
    public RankCorrelation(double[][] inputs)
    {
        this.inputs = Array.ConvertAll(inputs, ToUnitRanks);
        solve = Matrices.Make(inputs.Length, (i, j) => Dot(inputs[i], inputs[j])).Solver()
            ?? throw new ComputationException(
                "The samples are too few to tell the names apart. Ask for more with --samples.");
        inflation = [.. inputs.Select((_, i) => solve([.. inputs.Select((_, j) => i == j ? 1.0 : 0)])[i])];
    }

    public static int LeastSamples(int inputs) => inputs + 4;

    /// <param name="output">Its value in every sample, not all the same. It is overwritten.</param>
    public SensitivityIndex[] Of(double[] output)
    {
        // One regression on all the inputs holds every partial correlation.
        double[] residuals = ToUnitRanks(output), slopes = solve(Array.ConvertAll(inputs, input => Dot(input, output)));
        for (int i = 0; i < inputs.Length; i++)
            TensorPrimitives.FusedMultiplyAdd(inputs[i], -slopes[i], residuals, residuals);
        double unexplained = Dot(residuals, residuals);
        // Where one input fixes the ranks exactly, only rounding is left for the others to explain.
        return [.. slopes.Select((slope, i) =>
            Math.Abs(slope) < 1e-11 ? 0 : slope / Math.Sqrt((slope * slope) + (unexplained * inflation[i])))
            .Select(prcc => Tested(prcc, output.Length - inputs.Length - 1))];
    }

    // Student's t for the p-value, and Fisher's transformation for the interval.
    private static SensitivityIndex Tested(double prcc, int freedom)
    {
        double centre = Math.Atanh(prcc), reach = Normal975 / Math.Sqrt(freedom - 1);
        return new()
        {
            Prcc = new(prcc, Math.Tanh(centre - reach), Math.Tanh(centre + reach)),
            PValue = SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, Math.Max(0, 1 - (prcc * prcc))),
        };
    }

    // Replaces values by their ranks, centred and of unit length. Equal values share their mean rank.
    private static double[] ToUnitRanks(double[] values)
    {
        double[] sorted = [.. values];
        int[] places = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, places);
        for (int from = 0, to = 0; from < sorted.Length; from = to)
        {
            while (to < sorted.Length && sorted[to] == sorted[from]) to++;
            for (int i = from; i < to; i++) values[places[i]] = (from + to - sorted.Length) / 2.0;
        }
        TensorPrimitives.Divide(values, Math.Sqrt(Dot(values, values)), values);
        return values;
    }

    // A vectorised sum would round differently with the machine and with the arrays' addresses.
    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }
}
