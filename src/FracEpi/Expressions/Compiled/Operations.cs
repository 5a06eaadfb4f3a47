using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Expressions.Compiled;

/// <summary>Each but <see cref="Call"/> has a method of the same name in <see cref="Operations"/>.</summary>
internal enum Operation : byte
{
    Copy, Negate, Abs, Sqrt, Exp, Log, Sin, Cos, Tanh,
    Add, Subtract, Multiply, Divide, Power, Min, Max, Less, LessOrEqual, Equal,
    Select, Blend,

    /// <summary>Any other function, lane by lane.</summary>
    Call,
}

/// <summary>
/// Target = Operation(A, B, C), all as register numbers. A call's A is its place in the tape's list of calls.
/// </summary>
internal readonly record struct Instruction(Operation Operation, int Target, int A, int B = 0, int C = 0);

/// <summary>
/// What each operation does. The interpreter and the emitted code share these, so they give the same bits.
/// </summary>
internal static class Operations
{
    [MethodImpl(Inline)]
    public static Lanes Copy(Lanes a) => a;

    [MethodImpl(Inline)]
    public static Lanes Negate(Lanes a) => -a;

    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes a) => Vector512.Abs(a);

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes a) => Vector512.Sqrt(a);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Exp(Lanes a) => Vector512.Exp(a);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Log(Lanes a) => Vector512.Log(a);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Sin(Lanes a) => EachLane(a, a, static (x, _) => Math.Sin(x));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Cos(Lanes a) => EachLane(a, a, static (x, _) => Math.Cos(x));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Tanh(Lanes a) => EachLane(a, a, static (x, _) => Math.Tanh(x));

    [MethodImpl(Inline)]
    public static Lanes Add(Lanes a, Lanes b) => a + b;

    [MethodImpl(Inline)]
    public static Lanes Subtract(Lanes a, Lanes b) => a - b;

    [MethodImpl(Inline)]
    public static Lanes Multiply(Lanes a, Lanes b) => a * b;

    [MethodImpl(Inline)]
    public static Lanes Divide(Lanes a, Lanes b) => a / b;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Power(Lanes a, Lanes b) => EachLane(a, b, Math.Pow);

    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) => Vector512.Min(a, b);

    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) => Vector512.Max(a, b);

    [MethodImpl(Inline)]
    public static Lanes Less(Lanes a, Lanes b) => Vector512.LessThan(a, b) & Lanes.One;

    [MethodImpl(Inline)]
    public static Lanes LessOrEqual(Lanes a, Lanes b) => Vector512.LessThanOrEqual(a, b) & Lanes.One;

    [MethodImpl(Inline)]
    public static Lanes Equal(Lanes a, Lanes b) => Vector512.Equals(a, b) & Lanes.One;

    [MethodImpl(Inline)]
    public static Lanes Select(Lanes test, Lanes yes, Lanes no) =>
        Vector512.ConditionalSelect(Vector512.Equals(test, Lanes.Zero), no, yes);

    /// <summary>
    /// A select that mixes the two where the share is between 0 and 1. At 0 or 1 the other may be NaN.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Blend(Lanes share, Lanes yes, Lanes no) =>
        Select(share, Select(share - Lanes.One, no + (share * (yes - no)), yes), no);

    private static Lanes EachLane(Lanes a, Lanes b, Func<double, double, double> function)
    {
        Span<double> result = stackalloc double[LaneArray.Width];
        for (int k = 0; k < result.Length; k++)
        {
            bool repeats = k > 0 && Lane(a, k) == Lane(a, k - 1) && Lane(b, k) == Lane(b, k - 1);
            result[k] = repeats ? result[k - 1] : function(Lane(a, k), Lane(b, k));
        }
        return Vector512.Create<double>(result);
    }
}
