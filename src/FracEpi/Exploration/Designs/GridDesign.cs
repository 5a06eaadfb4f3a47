namespace FracEpi.Exploration;

/// <summary>Every combination of the axes' values. The last axis varies fastest.</summary>
internal sealed class GridDesign(IReadOnlyList<SweepAxis> axes)
    : Design(axes.Select(axis => axis.Name), axes.Aggregate(1.0, (runs, axis) => runs * axis.Count))
{
    public IReadOnlyList<SweepAxis> Axes => axes;

    public override string Identity => "grid " + string.Join(' ', axes.Select(axis =>
        FormattableString.Invariant($"{axis.Name}:{axis.Count}:{Fingerprint.Of(axis.Values)}")));

    public override void Fill(int run, Span<double> values)
    {
        for (int i = axes.Count - 1; i >= 0; i--)
        {
            (run, int position) = Math.DivRem(run, axes[i].Count);
            values[i] = axes[i][position];
        }
    }
}
