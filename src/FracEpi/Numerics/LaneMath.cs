using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FracEpi.Numerics;

/// <summary>The small vector kernels that the solver's loops are made of.</summary>
internal static class LaneMath
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For loops that must be optimised for this processor from their first call.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    [MethodImpl(Inline)]
    public static Lanes Broadcast(double value) => Vector512.Create(value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static double Dot(Lanes a, Lanes b) => Vector512.Sum(a * b);

    /// <summary>One lane, read straight from memory. The index must be below 8.</summary>
    [MethodImpl(Inline)]
    public static double Lane(in Lanes lanes, int index) =>
        Unsafe.Add(ref Unsafe.As<Lanes, double>(ref Unsafe.AsRef(in lanes)), index);

    /// <summary>An 8×8 matrix, given by its columns, times a vector.</summary>
    [MethodImpl(Inline)]
    public static Lanes Times(ReadOnlySpan<Lanes> columns, in Lanes x)
    {
        ref Lanes column = ref MemoryMarshal.GetReference(columns[..8]);
        // Two sums, so that each waits on half as many products.
        Lanes even = column * Broadcast(Lane(x, 0)), odd = Unsafe.Add(ref column, 1) * Broadcast(Lane(x, 1));
        even = Fma(Unsafe.Add(ref column, 2), Broadcast(Lane(x, 2)), even);
        odd = Fma(Unsafe.Add(ref column, 3), Broadcast(Lane(x, 3)), odd);
        even = Fma(Unsafe.Add(ref column, 4), Broadcast(Lane(x, 4)), even);
        odd = Fma(Unsafe.Add(ref column, 5), Broadcast(Lane(x, 5)), odd);
        even = Fma(Unsafe.Add(ref column, 6), Broadcast(Lane(x, 6)), even);
        odd = Fma(Unsafe.Add(ref column, 7), Broadcast(Lane(x, 7)), odd);
        return even + odd;
    }

    /// <summary>Writes the transpose of an 8×8 matrix to another.</summary>
    [MethodImpl(Hot)]
    public static void Transpose(ReadOnlySpan<Lanes> columns, Span<Lanes> target)
    {
        ReadOnlySpan<double> x = MemoryMarshal.Cast<Lanes, double>(columns[..8]);
        for (int k = 0; k < 8; k++)
        {
            target[k] =
                Vector512.Create(x[k], x[8 + k], x[16 + k], x[24 + k], x[32 + k], x[40 + k], x[48 + k], x[56 + k]);
        }
    }

    public static Lanes FromLanes(Func<int, double> lane)
    {
        Span<double> values = stackalloc double[LaneArray.Width];
        for (int k = 0; k < values.Length; k++) values[k] = lane(k);
        return Vector512.Create<double>(values);
    }

    /// <summary>The columns of an 8×8 matrix, from its entry at (row, column).</summary>
    public static LaneArray Matrix(Func<int, int, double> entry)
    {
        var columns = new LaneArray(LaneArray.Width);
        for (int i = 0; i < columns.Numbers.Length; i++)
            columns.Numbers[i] = entry(i % LaneArray.Width, i / LaneArray.Width);
        return columns;
    }
}
