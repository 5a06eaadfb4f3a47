using System.Runtime.CompilerServices;

namespace FracEpi.Numerics;

/// <summary>The entries of a <see cref="BlockLu{TBlock, TVector}"/>, and how they act on a part of a vector.</summary>
internal interface IBlock<TBlock, TVector> where TBlock : struct, IBlock<TBlock, TVector>
{
    /// <summary>factor·x, plus the identity if asked.</summary>
    static abstract TBlock Scaled(in TBlock x, double factor, bool plusIdentity);

    static abstract TBlock Inverse(in TBlock x);

    static abstract TBlock Product(in TBlock x, in TBlock y);

    static abstract void SubtractProduct(ref TBlock target, in TBlock x, in TBlock y);

    static abstract TVector Apply(in TBlock x, in TVector v);

    static abstract void SubtractApplied(ref TVector target, in TBlock x, in TVector v);
}

/// <summary>
/// Sparse LU of the matrix with blocks δᵢⱼ − Jᵢⱼ·Wᵢ, row by row and without pivoting. It serves an iteration that
/// checks its own convergence, so a poor pivot, or entries dropped when memory runs out, cost speed and not accuracy.
/// </summary>
internal sealed class BlockLu<TBlock, TVector>(int size) where TBlock : struct, IBlock<TBlock, TVector>
{
    private static readonly int MostEntries = (512 << 20) / Unsafe.SizeOf<TBlock>();

    private readonly TBlock[] row = new TBlock[size];
    private readonly bool[] filled = new bool[size];
    private readonly TBlock[] inversePivots = new TBlock[size];

    // Row i holds its lower entries from starts[2i], and its upper ones from starts[2i + 1] up to starts[2i + 2].
    private readonly int[] starts = new int[(2 * size) + 1];
    private TBlock[] entries = new TBlock[size * Math.Min(size, 8)];
    private int[] columns = new int[size * Math.Min(size, 8)];
    private int count;

    /// <param name="jacobian">J, by rows.</param>
    /// <param name="weights">The distinct blocks W.</param>
    /// <param name="weightOfRow">Which of them each row has.</param>
    /// <param name="cancellation">A large matrix takes seconds.</param>
    [MethodImpl(LaneMath.Hot)]
    public void Factor(
        ReadOnlySpan<double> jacobian,
        ReadOnlySpan<TBlock> weights,
        ReadOnlySpan<int> weightOfRow,
        CancellationToken cancellation)
    {
        count = 0;
        for (int i = 0; i < size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < size; j++)
            {
                double slope = jacobian[(i * size) + j];
                filled[j] = slope != 0 || i == j;
                if (filled[j]) row[j] = TBlock.Scaled(weights[weightOfRow[i]], -slope, i == j);
            }
            for (int k = 0; k < i; k++)
            {
                if (filled[k]) Eliminate(k);
            }
            starts[(2 * i) + 1] = count;
            inversePivots[i] = TBlock.Inverse(row[i]);
            for (int j = i + 1; j < size; j++)
            {
                if (filled[j]) Keep(j, row[j]);
            }
            starts[(2 * i) + 2] = count;
        }
    }

    /// <summary>Overwrites the right-hand side with the solution.</summary>
    [MethodImpl(LaneMath.Hot)]
    public void Solve(Span<TVector> x)
    {
        for (int i = 1; i < size; i++)
        {
            TVector sum = x[i];
            for (int e = starts[2 * i]; e < starts[(2 * i) + 1]; e++)
                TBlock.SubtractApplied(ref sum, entries[e], x[columns[e]]);
            x[i] = sum;
        }
        for (int i = size - 1; i >= 0; i--)
        {
            TVector sum = x[i];
            for (int e = starts[(2 * i) + 1]; e < starts[(2 * i) + 2]; e++)
                TBlock.SubtractApplied(ref sum, entries[e], x[columns[e]]);
            x[i] = TBlock.Apply(inversePivots[i], sum);
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private void Eliminate(int k)
    {
        TBlock multiplier = TBlock.Product(row[k], inversePivots[k]);
        Keep(k, multiplier);
        for (int e = starts[(2 * k) + 1]; e < starts[(2 * k) + 2]; e++)
        {
            int j = columns[e];
            if (!filled[j]) (row[j], filled[j]) = (default, true);
            TBlock.SubtractProduct(ref row[j], multiplier, entries[e]);
        }
    }

    [MethodImpl(LaneMath.Inline)]
    private void Keep(int column, in TBlock value)
    {
        if (count == entries.Length && !Grow()) return;
        entries[count] = value;
        columns[count++] = column;
    }

    private bool Grow()
    {
        if (count >= MostEntries) return false;
        Array.Resize(ref entries, Math.Min(2 * count, MostEntries));
        Array.Resize(ref columns, entries.Length);
        return true;
    }
}
