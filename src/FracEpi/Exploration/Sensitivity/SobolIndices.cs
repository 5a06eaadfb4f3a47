using MathNet.Numerics.Distributions;

namespace FracEpi.Exploration;

/// <summary>
/// Sobol indices from running sums over Saltelli's design: his estimator of the first-order index, and Jansen's of the
/// total. Intervals come from leaving out each block of consecutive samples in turn. A block is itself an even set of
/// points, so they narrow as fast as the error does, which a bootstrap of single samples would not.
/// </summary>
internal sealed class SobolIndices(int inputs, int samples)
{
    public const int LeastSamples = 2 * Blocks;

    private const int Blocks = 16;

    private readonly Sums[,] sums = new Sums[inputs, Blocks];
    private double? origin;
    private int added;

    /// <summary>Takes the next sample's outputs: at A, at B, and at A with each input from B.</summary>
    public void Add(ReadOnlySpan<double> outputs)
    {
        // Measured from a typical value, the squares lose no digits.
        origin ??= outputs[0];
        (double a, double b) = (outputs[0] - origin.Value, outputs[1] - origin.Value);
        int block = (int)((long)added++ * Blocks / samples);
        for (int i = 0; i < inputs; i++)
        {
            double change = outputs[i + 2] - outputs[0];
            sums[i, block] += new Sums(1, (a + b) / 2, ((a * a) + (b * b)) / 2, change, b * change, change * change);
        }
    }

    public SensitivityIndex[] Indices() => [.. Enumerable.Range(0, inputs).Select(input => new SensitivityIndex
    {
        First = Jackknife(input, total => total.First),
        Total = Jackknife(input, total => total.Total),
    })];

    private SampleEstimate Jackknife(int input, Func<Sums, double> index)
    {
        double[] partial = [.. Enumerable.Range(0, Blocks).Select(Without)];
        double value = Without(-1), mean = partial.Average();
        double variance = (Blocks - 1) * partial.Average(x => (x - mean) * (x - mean));
        double reach = StudentT.InvCDF(0, 1, Blocks - 1, 0.975) * Math.Sqrt(variance);
        return new(value, value - reach, value + reach);

        double Without(int skipped) =>
            index(Enumerable.Range(0, Blocks).Where(block => block != skipped)
                .Aggregate(default(Sums), (total, block) => total + sums[input, block]));
    }

    private readonly record struct Sums(
        double Count, double Output, double Square, double Change, double ChangeTimesB, double ChangeSquared)
    {
        public double First => (ChangeTimesB - (Output / Count * Change)) / Scatter;

        public double Total => ChangeSquared / 2 / Scatter;

        private double Scatter => Square - (Output * Output / Count);

        public static Sums operator +(Sums x, Sums y) => new(
            x.Count + y.Count, x.Output + y.Output, x.Square + y.Square,
            x.Change + y.Change, x.ChangeTimesB + y.ChangeTimesB, x.ChangeSquared + y.ChangeSquared);
    }
}
