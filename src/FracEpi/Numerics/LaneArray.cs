// Eight numbers at once: a step's nodes, or a block of history modes. Without AVX-512 the runtime splits it.
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FracEpi.Numerics;

/// <summary>
/// A fixed array of <see cref="Lanes"/> that starts on a cache line, which an ordinary array does not.
/// </summary>
internal readonly struct LaneArray
{
    public const int Width = 8;

    private readonly double[] memory;
    private readonly int first;

    public unsafe LaneArray(int length)
    {
        memory = GC.AllocateArray<double>((length + 1) * Width, pinned: true);
        nuint address = (nuint)Unsafe.AsPointer(ref memory[0]);
        first = (int)((0 - address) % 64 / sizeof(double));
        Length = length;
    }

    private LaneArray(double[] memory, int first, int length) =>
        (this.memory, this.first, Length) = (memory, first, length);

    public int Length { get; }

    public Span<Lanes> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<double, Lanes>(ref memory[first]), Length);
    }

    /// <summary>The same memory as numbers: lane k of element i is at 8i + k.</summary>
    public Span<double> Numbers
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref memory[first], Length * Width);
    }

    public ref Lanes this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }

    /// <summary>A part of this array that shares its memory.</summary>
    public LaneArray Slice(int start, int length) => start >= 0 && length >= 0 && start + length <= Length
        ? new(memory, first + (start * Width), length)
        : throw new ArgumentOutOfRangeException(nameof(length));
}
