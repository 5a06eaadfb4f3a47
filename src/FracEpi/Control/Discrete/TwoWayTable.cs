using System.Runtime.CompilerServices;
using FracEpi.Numerics;

namespace FracEpi.Control;

/// <summary>
/// The simulator's <see cref="StepTable"/> for one width under the <see cref="Projection"/>, and its transpose.
/// </summary>
internal sealed class TwoWayTable
{
    // Modes that have died by the first node still count in a projection, like a power of their rate.
    private const int ExtraBlocks = 4;

    private Lanes[] uptake = [];

    /// <param name="width">As a fraction of the span.</param>
    [MethodImpl(LaneMath.Hot)]
    public TwoWayTable(double width)
    {
        Forward = new StepTable(KernelModes.BlocksFor(width) + ExtraBlocks);
        Forward.Fill(width, withUptake: true, ExtraBlocks);
        Lanes[] byMode = Uptake(Forward.Blocks);
        AtNodes = new Lanes[byMode.Length];
        for (int mode = 0; mode < byMode.Length; mode++)
            Forward.AtNodes[mode] = Projection.OfDecay(byMode[mode] / width, Forward.Fade.Numbers[mode]);
        for (int at = 0; at < AtNodes.Length; at += Radau.Count)
            LaneMath.Transpose(Forward.AtNodes.Span[at..], AtNodes.AsSpan(at));
    }

    public StepTable Forward { get; }

    /// <summary>Each block of <see cref="StepTable.AtNodes"/>, transposed.</summary>
    public Lanes[] AtNodes { get; }

    /// <summary>
    /// The same for <see cref="StepTable.Uptake"/>. A shorter step after this one feels more blocks of it.
    /// </summary>
    public Lanes[] Uptake(int blocks)
    {
        int known = uptake.Length / Radau.Count;
        if (known >= blocks) return uptake;
        Array.Resize(ref uptake, blocks * Radau.Count);
        Span<Lanes> columns = new Lanes[Radau.Count];
        for (int block = known; block < blocks; block++)
        {
            StepTable.FillUptake(block, Forward.Width, columns);
            LaneMath.Transpose(columns, uptake.AsSpan(block * Radau.Count));
        }
        return uptake;
    }
}
