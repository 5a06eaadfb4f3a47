using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;

namespace FracEpi.Simulation;

/// <summary>
/// A run of the default solver: one polynomial for each step and unknown. At the start time it has the initial
/// values, even if it leaves them at once. At a later jump it has the value after the jump.
/// </summary>
internal sealed class DenseSolution(int size) : Curves
{
    private double[] initial = new double[size];
    private double[] times = new double[64], widths = new double[64], starts = new double[64 * size];
    private double[] settled = new double[64];
    private Lanes[] nodes = new Lanes[64 * size];
    private int count;

    public int Size => size;

    public override int Steps => count;

    public double Start { get; private set; }

    public double End { get; private set; }

    /// <summary>When a switch began to hold the solution on its threshold, or NaN.</summary>
    public double SlidingFrom { get; set; }

    public StepPolynomial this[int step, int unknown]
    {
        [MethodImpl(LaneMath.Inline)]
        get => new(starts[(step * size) + unknown], nodes[(step * size) + unknown]);
    }

    public void Reset(double start, double end, ReadOnlySpan<double> initialValues)
    {
        (Start, End, count) = (start, end, 0);
        initialValues.CopyTo(initial);
    }

    public void Add(
        double time, double width, ReadOnlySpan<double> atStart, ReadOnlySpan<Lanes> atNodes, double settledFrom)
    {
        if (count == times.Length) Resize(2 * count);
        (times[count], widths[count], settled[count]) = (time, width, settledFrom);
        atStart.CopyTo(starts.AsSpan(count * size));
        atNodes.CopyTo(nodes.AsSpan(count * size));
        count++;
    }

    /// <summary>A copy that the solver will not overwrite.</summary>
    public DenseSolution Copy()
    {
        var copy = (DenseSolution)MemberwiseClone();
        copy.initial = [.. initial];
        copy.Resize(count);
        return copy;
    }

    public override double TimeOf(int step) => step == count ? End : times[step];

    public double WidthOf(int step) => widths[step];

    /// <summary>False in the first instants after the start or a switch, where the tolerance is not promised.</summary>
    public bool IsSettled(int step, double time) => time >= settled[step];

    public double Final(int unknown) => LaneMath.Lane(nodes[((count - 1) * size) + unknown], Radau.Last);

    /// <summary>
    /// The step that holds a time. After a switch, many tiny steps can start at the same number: then the first.
    /// </summary>
    public int StepAt(double time)
    {
        int low = 0, high = count;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (times[middle] <= time) low = middle;
            else high = middle;
        }
        while (low > 0 && times[low - 1] == time) low--;
        return low;
    }

    [MethodImpl(LaneMath.Hot)]
    public override void Fill(double time, Span<double> values, int first = 0)
    {
        if (time <= Start)
        {
            initial.AsSpan(first, values.Length).CopyTo(values);
            return;
        }
        int step = StepAt(time);
        Lanes weights = StepPolynomial.WeightsAt(Math.Min(1, (time - times[step]) / widths[step]));
        for (int i = 0; i < values.Length; i++) values[i] = this[step, first + i].At(weights);
    }

    /// <summary>The least and the greatest value at any node: close to the extremes, and far cheaper.</summary>
    [MethodImpl(LaneMath.Hot)]
    public (double Least, double Greatest) Range(int unknown)
    {
        Lanes least = LaneMath.Broadcast(initial[unknown]), greatest = least;
        for (int at = unknown; at < count * size; at += size)
            (least, greatest) = (Vector512.MinNative(least, nodes[at]), Vector512.MaxNative(greatest, nodes[at]));
        return (
            new StepPolynomial(initial[unknown], least).Range().Least,
            new StepPolynomial(initial[unknown], greatest).Range().Greatest);
    }

    [MethodImpl(LaneMath.Hot)]
    public override Peak Extreme(int unknown, double sign = 1)
    {
        (double least, double greatest) = Range(unknown);
        double atNodes = sign > 0 ? greatest : -least;
        var best = new Peak(sign * initial[unknown], Start);
        for (int step = 0; step < count; step++)
        {
            // Between its nodes a step's polynomial rises by much less than its range.
            StepPolynomial piece = this[step, unknown].Times(sign);
            (double low, double high) = piece.Range();
            if (high + (0.25 * (high - low)) < atNodes) continue;
            // Next to a singular start the polynomial may overshoot, and only its nodes are to be trusted.
            (double x, double value) = IsSettled(step, times[step])
                ? piece.Maximum()
                : (high == piece.Start ? 0 : 1, high);
            if (value > best.Value)
                best = new Peak(value, x == 1 ? TimeOf(step + 1) : times[step] + (x * widths[step]));
        }
        return best with { Value = sign * best.Value };
    }

    private void Resize(int steps)
    {
        (times, widths, settled) = (Resized(times, steps), Resized(widths, steps), Resized(settled, steps));
        (starts, nodes) = (Resized(starts, steps * size), Resized(nodes, steps * size));

        static T[] Resized<T>(T[] old, int length)
        {
            T[] resized = GC.AllocateUninitializedArray<T>(length);
            old.AsSpan(0, Math.Min(length, old.Length)).CopyTo(resized);
            return resized;
        }
    }
}
