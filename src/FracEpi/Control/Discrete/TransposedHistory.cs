using System.Runtime.CompilerServices;
using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Control;

/// <summary>
/// The exact transpose of <see cref="History"/>. It runs from the last step to the first, and holds all that the
/// future contributes as one running sum for each mode: the discrete right-sided fractional integral.
/// </summary>
internal sealed class TransposedHistory(int size, KernelGroups groups)
{
    private const int Stride = KernelModes.MostBlocks;

    private readonly LaneArray modes = new(size * Stride);

    // With no memory, the future is one number.
    private readonly double[] totals = new double[size];
    private int blocks;

    public void Reset()
    {
        Array.Clear(totals);
        blocks = 0;
    }

    /// <summary>How the later steps weigh each rate at the nodes of a step, whose width the groups must have.</summary>
    [MethodImpl(Hot)]
    public void Recall(TwoWayTable? table, Span<Lanes> future)
    {
        ReadOnlySpan<Lanes> uptake = table?.Uptake(blocks);
        for (int i = 0; i < size; i++)
        {
            KernelGroup group = groups.Of[i];
            Lanes sum = Radau.Weights * (group.Reach * totals[i]);
            for (int block = 0; group.HasMemory && block < blocks; block++)
                sum += Times(uptake[(block * Radau.Count)..], group.ModeWeights[block] * modes[(i * Stride) + block]);
            future[i] = sum;
        }
    }

    /// <summary>Takes up a finished step, given the cost's whole sensitivity to each state at its nodes.</summary>
    [MethodImpl(Hot)]
    public void Retreat(TwoWayTable? table, ReadOnlySpan<Lanes> sensitivities)
    {
        for (int i = 0; i < size; i++)
        {
            if (!groups.Of[i].HasMemory)
            {
                totals[i] += Dot(sensitivities[i], Lanes.One);
                continue;
            }
            Span<Lanes> sums = modes.Span.Slice(i * Stride, table!.Forward.Blocks), fade = table.Forward.Fade.Span;
            for (int block = 0; block < sums.Length; block++)
            {
                Lanes felt = Times(table.AtNodes.AsSpan(block * Radau.Count), sensitivities[i]);
                sums[block] = block < blocks ? Fma(fade[block], sums[block], felt) : felt;
            }
        }
        blocks = table?.Forward.Blocks ?? 0;
    }
}
