using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>Eight complex numbers: a diagonal block, or a part of a vector.</summary>
internal readonly struct ComplexLanes(Lanes real, Lanes imaginary) : IBlock<ComplexLanes, ComplexLanes>
{
    public readonly Lanes Real = real;
    public readonly Lanes Imaginary = imaginary;

    [MethodImpl(Inline)]
    public static ComplexLanes Scaled(in ComplexLanes x, double factor, bool plusIdentity) =>
        new(Fma(x.Real, Broadcast(factor), Broadcast(plusIdentity ? 1 : 0)), x.Imaginary * Broadcast(factor));

    [MethodImpl(Inline)]
    public static ComplexLanes Inverse(in ComplexLanes x)
    {
        Lanes scale = Lanes.One / Fma(x.Real, x.Real, x.Imaginary * x.Imaginary);
        return new(x.Real * scale, -x.Imaginary * scale);
    }

    [MethodImpl(Inline)]
    public static ComplexLanes Product(in ComplexLanes x, in ComplexLanes y) =>
        new((x.Real * y.Real) - (x.Imaginary * y.Imaginary), Fma(x.Real, y.Imaginary, x.Imaginary * y.Real));

    [MethodImpl(Inline)]
    public static void SubtractProduct(ref ComplexLanes target, in ComplexLanes x, in ComplexLanes y) => target = new(
        Fma(x.Imaginary, y.Imaginary, target.Real) - (x.Real * y.Real),
        target.Imaginary - Fma(x.Real, y.Imaginary, x.Imaginary * y.Real));

    [MethodImpl(Inline)]
    public static ComplexLanes Apply(in ComplexLanes x, in ComplexLanes v) => Product(x, v);

    [MethodImpl(Inline)]
    public static void SubtractApplied(ref ComplexLanes target, in ComplexLanes x, in ComplexLanes v) =>
        SubtractProduct(ref target, x, v);
}

/// <summary>A real 8×8 matrix, by columns.</summary>
[InlineArray(LaneArray.Width)]
internal struct SquareBlock : IBlock<SquareBlock, Lanes>
{
    private Lanes column;

    public static SquareBlock Scaled(in SquareBlock x, double factor, bool plusIdentity)
    {
        SquareBlock result = default;
        for (int m = 0; m < LaneArray.Width; m++)
            result[m] = Fma(x[m], Broadcast(factor), plusIdentity ? Radau.Identity[m] : Lanes.Zero);
        return result;
    }

    // Read by rows, the columns are the transpose; and the inverse's rows are the transpose's solutions.
    [MethodImpl(Hot)]
    public static SquareBlock Inverse(in SquareBlock x)
    {
        SquareBlock copy = x, result = default;
        Span<double> factors = MemoryMarshal.Cast<Lanes, double>((Span<Lanes>)copy),
            inverse = MemoryMarshal.Cast<Lanes, double>((Span<Lanes>)result);
        Span<int> pivots = stackalloc int[LaneArray.Width];
        Span<double> row = stackalloc double[LaneArray.Width];
        DenseLu.Factor(factors, pivots);
        for (int k = 0; k < row.Length; k++)
        {
            row.Clear();
            row[k] = 1;
            DenseLu.Solve(factors, pivots, row);
            for (int m = 0; m < row.Length; m++) inverse[(m * row.Length) + k] = row[m];
        }
        return result;
    }

    [MethodImpl(Hot)]
    public static SquareBlock Product(in SquareBlock x, in SquareBlock y)
    {
        SquareBlock result = default;
        for (int m = 0; m < LaneArray.Width; m++) result[m] = Times(x, y[m]);
        return result;
    }

    [MethodImpl(Hot)]
    public static void SubtractProduct(ref SquareBlock target, in SquareBlock x, in SquareBlock y)
    {
        for (int m = 0; m < LaneArray.Width; m++) target[m] -= Times(x, y[m]);
    }

    [MethodImpl(Inline)]
    public static Lanes Apply(in SquareBlock x, in Lanes v) => Times(x, v);

    [MethodImpl(Inline)]
    public static void SubtractApplied(ref Lanes target, in SquareBlock x, in Lanes v) => target -= Times(x, v);
}
