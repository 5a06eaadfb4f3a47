using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>
/// How each of the <see cref="KernelModes"/> fades over a step, and how much it takes up from the step's nodes.
/// This depends on the step's width alone, as a fraction of the span, so the usual widths are tabulated once.
/// </summary>
internal sealed class StepTable
{
    public const int FinestLevel = 200;

    // Above this λh, the exponential has died within the step and the moments have a closed form.
    private const double Steep = 40;

    private static readonly StepTable?[] ByLevel = new StepTable?[FinestLevel + 1];
    private static readonly (double[] Points, double[] Weights) Rule = Legendre.Gauss(24);
    private static readonly double[] WeightedBasis = WeighBasis();
    private static readonly double[] EndSeries = ExpandAtEnd();

    /// <summary>An empty table with room for so many blocks of modes.</summary>
    public StepTable(int capacity)
    {
        var memory = new LaneArray(capacity * ((2 * Radau.Count) + 1));
        AtNodes = memory.Slice(0, capacity * Radau.Count);
        Uptake = memory.Slice(capacity * Radau.Count, capacity * Radau.Count);
        Fade = memory.Slice(2 * capacity * Radau.Count, capacity);
    }

    public double Width { get; private set; }

    /// <summary>How many blocks of modes the table holds: those that are still felt at the first node.</summary>
    public int Blocks { get; private set; }

    /// <summary>For each mode, exp(−λ·h·c) at the nodes c.</summary>
    public LaneArray AtNodes { get; }

    /// <summary>Element 8·block + m: for the block's modes, ∫exp(−λ(h − s))·ℓₘ(s/h)ds over the step.</summary>
    public LaneArray Uptake { get; }

    /// <summary>For each block, exp(−λh).</summary>
    public LaneArray Fade { get; }

    /// <summary>2^(−level/2).</summary>
    public static double WidthOf(int level) => Math.ScaleB(level % 2 == 0 ? 1 : Math.Sqrt(0.5), -(level / 2));

    /// <summary>The shared table for the width of a level.</summary>
    public static StepTable Of(int level) => ByLevel[level] ?? Make(level);

    /// <summary>One block of <see cref="Uptake"/>, for any block and width.</summary>
    [MethodImpl(Hot)]
    public static void FillUptake(int block, double width, Span<Lanes> uptake)
    {
        Lanes z = KernelModes.Rates[block] * width;
        uptake = uptake[..Radau.Count];
        uptake.Clear();
        for (int q = 0; q < Rule.Points.Length && z.ToScalar() < Steep; q++)
        {
            Lanes faded = Vector512.Exp(Vector512.Min(z, Broadcast(Steep)) * (Rule.Points[q] - 1));
            for (int m = 0; m < Radau.Count; m++)
                uptake[m] = Fma(faded, Broadcast(WeightedBasis[(q * Radau.Count) + m]), uptake[m]);
        }
        Lanes isSteep = Vector512.GreaterThanOrEqual(z, Broadcast(Steep)),
            inverse = Lanes.One / Vector512.Max(z, Broadcast(Steep));
        for (int m = 0; m < Radau.Count; m++)
        {
            Lanes series = Lanes.Zero;
            for (int k = Radau.Last; k >= 0; k--)
                series = (series + Broadcast(EndSeries[(m * Radau.Count) + k])) * inverse;
            uptake[m] = width * Vector512.ConditionalSelect(isSteep, series, uptake[m]);
        }
    }

    /// <summary>Computes the table for any width. A run's last step, which nothing follows, needs no uptake.</summary>
    [MethodImpl(Hot)]
    public void Fill(double width, bool withUptake = true, int extraBlocks = 0)
    {
        (Width, Blocks) = (width, KernelModes.BlocksFor(width) + extraBlocks);
        Span<double> rates = KernelModes.Rates.Numbers;
        for (int j = 0; j < Blocks * Radau.Count; j++)
        {
            // Flushed to zero well above the denormal numbers, which are slow.
            Lanes exponent = Radau.Nodes * (-rates[j] * width);
            AtNodes[j] = Vector512.Exp(Vector512.Max(exponent, Broadcast(-60))) & Vector512.GreaterThan(
                exponent, Broadcast(-60));
            Fade.Numbers[j] = Lane(in AtNodes[j], Radau.Last);
        }
        for (int block = 0; withUptake && block < Blocks; block++)
            FillUptake(block, width, Uptake.Span[(block * Radau.Count)..]);
    }

    private static StepTable Make(int level)
    {
        var table = new StepTable(KernelModes.BlocksFor(WidthOf(level)));
        table.Fill(WidthOf(level));
        return Interlocked.CompareExchange(ref ByLevel[level], table, null) ?? table;
    }

    private static double[] WeighBasis()
    {
        double[] table = new double[Rule.Points.Length * Radau.Count];
        for (int i = 0; i < table.Length; i++)
            table[i] = Rule.Weights[i / Radau.Count] * Radau.Basis(i % Radau.Count, Rule.Points[i / Radau.Count]);
        return table;
    }

    // With ℓₘ(1 − s) = Σ aₖsᵏ, the integral of exp(−zs)·ℓₘ(1 − s) is Σ k!·aₖ/z^(k+1). Entry 8m + k is k!·aₖ.
    private static double[] ExpandAtEnd()
    {
        double[] table = new double[Radau.Count * Radau.Count];
        for (int m = 0; m < Radau.Count; m++)
        {
            Span<double> a = table.AsSpan(m * Radau.Count, Radau.Count);
            a[0] = 1;
            for (int other = 0; other < Radau.Count; other++)
            {
                if (other == m) continue;
                double gap = Radau.Node(m) - Radau.Node(other);
                for (int k = Radau.Last; k >= 0; k--)
                    a[k] = ((a[k] * (1 - Radau.Node(other))) - (k > 0 ? k * a[k - 1] : 0)) / gap;
            }
        }
        return table;
    }
}
