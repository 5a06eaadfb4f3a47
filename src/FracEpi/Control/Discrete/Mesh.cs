using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Control;

/// <summary>
/// Steps that cover a time span, each with the eight <see cref="Radau"/> nodes. A table over a mesh holds, step
/// after step, one <see cref="Lanes"/> for each of its columns. Steps come from halving, so few widths occur.
/// </summary>
internal sealed class Mesh
{
    private readonly double[] starts, widths;

    private Mesh(List<(double Start, double Width)> steps, double end) =>
        (starts, widths) = ([.. steps.Select(step => step.Start), end], [.. steps.Select(step => step.Width)]);

    public int Count => widths.Length;

    public double Span => starts[^1] - starts[0];

    /// <summary>Where each step starts, and then the end.</summary>
    public IReadOnlyList<double> Boundaries => starts;

    // Narrower steps would be lost in the rounding of t.
    private double Narrowest => 2e-13 * Math.Max(Math.Abs(starts[0]), Math.Abs(starts[^1]));

    /// <summary>About so many even steps, with a boundary on every stop inside the span.</summary>
    public static Mesh Even(double start, double end, int count, IEnumerable<Stop> stops)
    {
        double apart = 1e-12 * Math.Max(Math.Abs(start), Math.Abs(end)), from = start;
        List<(double, double)> steps = [];
        foreach (double to in stops.Select(stop => stop.Time).Where(time => time < end - apart).Order().Append(end))
        {
            if (to <= from + apart && to != end) continue;
            int pieces = (int)Math.Ceiling(count * ((to - from) / (end - start)));
            for (int k = 0; k < pieces; k++) steps.Add((from + ((to - from) * k / pieces), (to - from) / pieces));
            from = to;
        }
        return new Mesh(steps, end);
    }

    public double WidthOf(int step) => widths[step];

    public bool CanHalve(int step) => widths[step] > 2 * Narrowest;

    /// <summary>The times of a step's nodes. The last stays on the near side of any switch at the step's end.</summary>
    public Lanes TimesOf(int step) => Vector512.Min(
        Fma(Radau.Nodes, Broadcast(widths[step]), Broadcast(starts[step])),
        Broadcast(starts[step + 1] - (Narrowest / 200)));

    /// <summary>Cuts the first step, the last or both at a quarter of the way from the end, again and again.</summary>
    public Mesh Graded(bool atStart, bool atEnd, int times)
    {
        List<(double Start, double Width)> steps = [.. starts.Zip(widths)];
        for (int i = 0; i < times; i++)
        {
            if (atStart && steps[0].Width > 4 * Narrowest) Cut(0, 0.25);
            if (atEnd && steps[^1].Width > 4 * Narrowest) Cut(steps.Count - 1, 0.75);
        }
        return new Mesh(steps, starts[^1]);

        void Cut(int step, double share)
        {
            (double start, double width) = steps[step];
            steps[step] = (start, share * width);
            steps.Insert(step + 1, (start + (share * width), (1 - share) * width));
        }
    }

    /// <summary>Halves each step as many times as asked, where rounding allows.</summary>
    public Mesh Halved(Func<int, int> times)
    {
        List<(double, double)> steps = [];
        for (int step = 0; step < Count; step++)
        {
            int pieces = 1 << times(step);
            while (pieces > 1 && widths[step] < pieces * Narrowest) pieces /= 2;
            for (int k = 0; k < pieces; k++)
                steps.Add((starts[step] + (k * widths[step] / pieces), widths[step] / pieces));
        }
        return new Mesh(steps, starts[^1]);
    }

    /// <summary>The last step that starts at or before a time.</summary>
    public int StepAt(double time)
    {
        int found = Array.BinarySearch(starts, time);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 1);
    }

    /// <summary>A column of a table at any time, from the polynomial through its step's nodes.</summary>
    public double ValueAt(Lanes[] table, int column, double time)
    {
        int step = StepAt(time);
        Lanes basis = Radau.Basis(Math.Min(1, (time - starts[step]) / widths[step]));
        return Interpolate(table[(step * (table.Length / Count)) + column], basis);
    }

    /// <summary>The same table on a mesh that was made by cutting this one's steps.</summary>
    [MethodImpl(Hot)]
    public Lanes[] Resample(Lanes[] table, Mesh finer)
    {
        int columns = table.Length / Count;
        var result = new Lanes[finer.Count * columns];
        Span<double> values = MemoryMarshal.Cast<Lanes, double>(result.AsSpan());
        for (int step = 0; step < finer.Count; step++)
        {
            int parent = StepAt(finer.starts[step]);
            for (int node = 0; node < Radau.Count; node++)
            {
                double offset = finer.starts[step] - starts[parent] + (Radau.Node(node) * finer.widths[step]);
                Lanes basis = Radau.Basis(offset / widths[parent]);
                for (int column = 0; column < columns; column++)
                    values[(((step * columns) + column) * Radau.Count) + node] =
                        Interpolate(table[(parent * columns) + column], basis);
            }
        }
        return result;
    }

    // In this form a constant stays exact, so a control on its bound stays on it.
    [MethodImpl(Inline)]
    private static double Interpolate(Lanes atNodes, Lanes basis) =>
        atNodes.ToScalar() + Dot(basis, atNodes - Broadcast(atNodes.ToScalar()));
}
