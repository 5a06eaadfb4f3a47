using System.Runtime.CompilerServices;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Collocation;

/// <summary>Fills a matrix that takes the place of <see cref="Radau.FractionalIntegral"/>.</summary>
internal delegate void NodeMatrix(double order, Span<Lanes> columns);

/// <summary>The weights of one kernel: within a step, and of its history.</summary>
internal sealed class KernelGroup
{
    private readonly LaneArray integral, weights;
    private readonly NodeMatrix? nodeMatrix;
    private NodeSpectrum? spectrum;
    private double span;

    public KernelGroup(NodeMatrix? nodeMatrix)
    {
        this.nodeMatrix = nodeMatrix;
        var memory = new LaneArray((2 * Radau.Count) + KernelModes.MostBlocks);
        (integral, weights) = (memory.Slice(0, Radau.Count), memory.Slice(Radau.Count, Radau.Count));
        ModeWeights = memory.Slice(2 * Radau.Count, KernelModes.MostBlocks);
    }

    public Kernel Kernel { get; private set; }

    /// <summary>False at g = 1, where the past is one number and each step continues from the last.</summary>
    public bool HasMemory => Kernel.Power < 1;

    public LaneArray ModeWeights { get; }

    public NodeSpectrum Spectrum =>
        nodeMatrix is null ? NodeSpectrum.Of(Kernel.Power) : spectrum ??= new NodeSpectrum(integral);

    /// <summary>b·h^g for the present step.</summary>
    public double Reach { get; private set; }

    /// <summary>
    /// The matrix, by columns, from the rates at the present step's nodes to their share of the states there.
    /// </summary>
    public ReadOnlySpan<Lanes> StepWeights
    {
        [MethodImpl(LaneMath.Inline)]
        get => weights.Span;
    }

    /// <summary>Sets the kernel, and the time of which the widths of <see cref="StepTable"/> are fractions.</summary>
    public void Prepare(Kernel kernel, double timeUnit)
    {
        if (kernel.Power != Kernel.Power)
        {
            (nodeMatrix ?? Radau.FractionalIntegral)(kernel.Power, integral.Span);
            spectrum = null;
        }
        if (kernel.Power < 1 && (kernel != Kernel || timeUnit != span))
            KernelModes.Weights(kernel.Power, kernel.Memory * Math.Pow(timeUnit, kernel.Power), ModeWeights.Span);
        (Kernel, span) = (kernel, timeUnit);
    }

    [MethodImpl(LaneMath.Hot)]
    public void SetWidth(double width)
    {
        Reach = Kernel.Memory * (HasMemory ? Math.Pow(width, Kernel.Power) : width);
        Span<Lanes> target = weights.Span, source = integral.Span, identity = Radau.Identity.Span;
        for (int m = 0; m < Radau.Count; m++)
            target[m] = LaneMath.Fma(source[m], LaneMath.Broadcast(Reach), identity[m] * Kernel.Instant);
    }
}

/// <summary>Sorts a system's unknowns by kernel, so that those with the same order share their weights.</summary>
internal sealed class KernelGroups(int size, NodeMatrix? nodeMatrix = null)
{
    private readonly List<KernelGroup> groups = [];

    public int Count { get; private set; }

    /// <summary>Each unknown's group.</summary>
    public KernelGroup[] Of { get; } = new KernelGroup[size];

    /// <summary>The index of each unknown's group. Groups are numbered as they first occur.</summary>
    public int[] IndexOf { get; } = new int[size];

    public bool HasMemory { get; private set; }

    public double LeastPower { get; private set; }

    public KernelGroup this[int index] => groups[index];

    public void Prepare(ReadOnlySpan<Kernel> kernels, double timeUnit)
    {
        (Count, LeastPower) = (0, 1);
        for (int i = 0; i < size; i++)
        {
            int index = 0;
            while (index < Count && groups[index].Kernel != kernels[i]) index++;
            if (index == groups.Count) groups.Add(new KernelGroup(nodeMatrix));
            if (index == Count) groups[Count++].Prepare(kernels[i], timeUnit);
            (Of[i], IndexOf[i], LeastPower) = (groups[index], index, Math.Min(LeastPower, kernels[i].Power));
        }
        HasMemory = LeastPower < 1;
    }

    public void SetWidth(double width)
    {
        for (int index = 0; index < Count; index++) groups[index].SetWidth(width);
    }
}
