using ScottPlot;

namespace FracEpi.Reporting;

/// <summary>
/// Draws nothing, but clears the dashes that a line leaves on ScottPlot's one paint. Otherwise later markers inherit
/// them, and Skia complains of each one on standard error when it writes SVG.
/// </summary>
internal sealed class DashReset : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp) => rp.Paint.SKPathEffect = null!;
}
