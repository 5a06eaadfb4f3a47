using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FracEpi.Numerics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// All that the past contributes to each unknown, as one running sum for each of the <see cref="KernelModes"/>.
/// Its size does not depend on the number of steps, so the cost of a run is linear in them.
/// </summary>
internal sealed class History(int size, KernelGroups groups)
{
    private const int Stride = KernelModes.MostBlocks;

    private readonly LaneArray modes = new(size * Stride);
    private readonly LaneArray lastRates = new(size);
    private readonly LaneArray uptake = new(Radau.Count);

    // The initial value or, with no memory, the value reached: a state that has shrunk then keeps its digits.
    private readonly double[] offsets = new double[size];
    private double lastWidth;
    private int blocks;

    public int Bytes => modes.Numbers.Length * sizeof(double);

    public void Reset(ReadOnlySpan<double> initial)
    {
        initial.CopyTo(offsets);
        lastRates.Span.Clear();
        (blocks, lastWidth) = (0, 0);
    }

    /// <summary>The value of each unknown at the nodes of the next step, if its rate were zero from now on.</summary>
    /// <param name="table">For the step's width. Not needed where nothing has memory.</param>
    /// <param name="past">Receives the values.</param>
    [MethodImpl(Hot)]
    public void Recall(StepTable? table, Span<Lanes> past)
    {
        while (blocks < table?.Blocks) AddFasterBlock();
        for (int i = 0; i < size; i++)
        {
            past[i] = Broadcast(offsets[i]);
            if (!groups.Of[i].HasMemory) continue;
            ref Lanes faded = ref table!.AtNodes[0];
            Lanes sum = Lanes.Zero;
            foreach (ref readonly Lanes block in modes.Span.Slice(i * Stride, table.Blocks))
            {
                sum += Times(MemoryMarshal.CreateReadOnlySpan(ref faded, Radau.Count), block);
                faded = ref Unsafe.Add(ref faded, Radau.Count);
            }
            past[i] += sum;
        }
    }

    /// <summary>Takes up a finished step. <see cref="Recall"/> must have been called with the same table.</summary>
    [MethodImpl(Hot)]
    public void Advance(StepTable? table, ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> rates)
    {
        for (int i = 0; i < size; i++)
        {
            KernelGroup group = groups.Of[i];
            if (!group.HasMemory)
            {
                if (group.Kernel.Memory != 0)
                    offsets[i] = Lane(states[i], Radau.Last) - (group.Kernel.Instant * Lane(rates[i], Radau.Last));
                continue;
            }
            Span<Lanes> sums = modes.Span.Slice(i * Stride, table!.Blocks);
            ReadOnlySpan<Lanes> weights = group.ModeWeights.Span[..sums.Length], fade = table.Fade.Span[..sums.Length];
            ref Lanes taken = ref table.Uptake[0];
            ref readonly Lanes rate = ref rates[i];
            for (int block = 0; block < sums.Length; block++)
            {
                sums[block] = Fma(
                    weights[block],
                    Times(MemoryMarshal.CreateReadOnlySpan(ref taken, Radau.Count), rate),
                    fade[block] * sums[block]);
                taken = ref Unsafe.Add(ref taken, Radau.Count);
            }
            lastRates[i] = rate;
        }
        if (table is not null) (blocks, lastWidth) = (table.Blocks, table.Width);
    }

    // A shorter step feels faster modes. They were too fast for the last step, so they remember only that step.
    [MethodImpl(Hot)]
    private void AddFasterBlock()
    {
        if (lastWidth > 0) StepTable.FillUptake(blocks, lastWidth, uptake.Span);
        for (int i = 0; i < size; i++)
        {
            bool remembers = lastWidth > 0 && groups.Of[i].HasMemory;
            modes[(i * Stride) + blocks] = remembers
                ? groups.Of[i].ModeWeights[blocks] * Times(uptake.Span, lastRates[i])
                : Lanes.Zero;
        }
        blocks++;
    }
}
