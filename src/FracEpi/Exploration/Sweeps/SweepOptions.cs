using FracEpi.Exploration;

namespace FracEpi;

/// <summary>What a sweep varies and measures.</summary>
public sealed record SweepOptions : ExplorationOptions
{
    /// <summary>The axes of the grid. The last varies fastest.</summary>
    public required IReadOnlyList<SweepAxis> Vary { get; init; }

    /// <summary>
    /// Each is <c>R0</c>, <c>peak(x)</c>, <c>peak_time(x)</c>, <c>final(x)</c> or <c>integral(x)</c>, for any
    /// expression x. By default R0 and the peak, time of peak and final value of all the infected together.
    /// </summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    internal override Batch BatchOf(Model model)
    {
        if (Vary.Count == 0) throw new InputException("A sweep needs something to vary, as in --vary beta=0.1:0.5:41.");
        var design = new GridDesign([.. Vary]);
        foreach (SweepAxis axis in Vary) axis.Check(model);
        return new Batch(model, design, Measure.ParseAll(model, Measures, design.Names), this);
    }
}
