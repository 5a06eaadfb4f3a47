using FracEpi.Numerics;

namespace FracEpi.Exploration;

/// <summary>Seeded runs, spread evenly over a range for each name.</summary>
internal abstract class SampleDesign(
    string method, IReadOnlyList<ParameterRange> ranges, int samples, int runsPerSample, int seed)
    : Design(ranges.Select(range => range.Name), (double)samples * runsPerSample)
{
    public IReadOnlyList<ParameterRange> Ranges => ranges;

    public int Samples => samples;

    public int Seed => seed;

    // The last run's values stand for the generator, so pieces from another generator would be refused too.
    public override string Identity =>
        FormattableString.Invariant($"{method} {string.Join(',', Names)} samples:{samples} seed:{seed} ") +
        Fingerprint.Of([.. ranges.SelectMany(Ends), .. At(Count - 1)]);

    protected SplitMix Random => new SplitMix((ulong)seed).Branch(0);

    public override void Fill(int run, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            (_, double lower, double upper) = ranges[i];
            values[i] = Math.Min(upper, lower + (Share(run, i) * (upper - lower)));
        }
    }

    /// <summary>How far along its range a name is in a run: above 0 and below 1.</summary>
    protected abstract double Share(int run, int name);

    private static double[] Ends(ParameterRange range) => [range.Lower, range.Upper];
}

/// <summary>A Latin hypercube.</summary>
internal sealed class HypercubeDesign : SampleDesign
{
    private readonly LatinHypercube cube;

    public HypercubeDesign(IReadOnlyList<ParameterRange> ranges, int samples, int seed)
        : base("hypercube", ranges, samples, 1, seed) =>
        cube = new(ranges.Count, samples, Random);

    protected override double Share(int run, int name) => cube[run, name];
}

/// <summary>
/// Saltelli's design. Each sample has two points A and B, and its runs are A, B, and then A with each name in turn from
/// B.
/// </summary>
internal sealed class SaltelliDesign : SampleDesign
{
    private readonly SobolSequence sequence;

    public SaltelliDesign(IReadOnlyList<ParameterRange> ranges, int samples, int seed)
        : base("saltelli", ranges, samples, ranges.Count + 2, seed) =>
        sequence = new(2 * ranges.Count, Random);

    protected override double Share(int run, int name)
    {
        (int sample, int role) = Math.DivRem(run, Names.Count + 2);
        return sequence[sample, (2 * name) + (role == 1 || role == name + 2 ? 1 : 0)];
    }
}
