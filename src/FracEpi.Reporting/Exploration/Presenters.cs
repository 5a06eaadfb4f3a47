using FracEpi.Reporting;

namespace FracEpi;

public static partial class Presenters
{
    /// <summary>The sweep as a summary, its rows, and curves or heat maps.</summary>
    public static Presentation Present(this SweepResult sweep) => new SweepPresentation(sweep);

    /// <summary>The indices as tables and bar charts.</summary>
    public static Presentation Present(this SensitivityResult sensitivity) => new SensitivityPresentation(sensitivity);

    /// <summary>The median and the middle 50% and 95% of the runs, over time.</summary>
    public static Presentation Present(this TrajectoryBands bands) => new BandsPresentation(bands);

    /// <summary>The branches and their bifurcations.</summary>
    /// <param name="diagram">The diagram.</param>
    /// <param name="states">The states to draw. By default the total infected, or every state if none is
    /// infected.</param>
    public static Presentation Present(this BifurcationDiagram diagram, IEnumerable<string>? states = null) =>
        new BifurcationPresentation(diagram, [.. states ?? []]);
}
