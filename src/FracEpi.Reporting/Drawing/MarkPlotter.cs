using ScottPlot;

namespace FracEpi.Reporting;

/// <summary>Adds a panel's marks to a ScottPlot plot.</summary>
internal sealed class MarkPlotter(Plot plot, Panel panel, Extent x, Extent y)
{
    public const byte ShadeOpacity = 0x38;
    private const int HeatMapDots = 600;

    public static IColormap Colours { get; } = new ScottPlot.Colormaps.Viridis();

    public static ScottPlot.MarkerShape ShapeOf(MarkerShape shape) => shape switch
    {
        MarkerShape.OpenCircle => ScottPlot.MarkerShape.OpenCircle,
        MarkerShape.Square => ScottPlot.MarkerShape.FilledSquare,
        MarkerShape.Diamond => ScottPlot.MarkerShape.FilledDiamond,
        MarkerShape.Cross => ScottPlot.MarkerShape.Eks,
        _ => ScottPlot.MarkerShape.FilledCircle,
    };

    /// <summary>The values that the two ends of a heat map's colours stand for.</summary>
    public static Extent RangeOf(HeatMap map)
    {
        double[] values = [.. map.Values.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        var range = new Extent(new Axis(map.Quantity), values.Min(), values.Max());
        return range.Span > 1e-10 * Math.Abs(range.High)
            ? range
            : range.Widened(range.High == 0 ? 1 : 0.1 * Math.Abs(range.High));
    }

    public void Add(Mark mark)
    {
        Color colour = Color.FromHex(mark.Pen.Colour);
        switch (mark)
        {
            case Line line:
                var curve = plot.Add.ScatterLine(x.Positions(line.X), y.Positions(line.Y));
                Apply(mark.Pen, curve.LineStyle);
                if (line.Stepped) curve.ConnectStyle = ConnectStyle.StepHorizontal;
                break;
            case Markers markers:
                plot.Add.Markers(
                    Points(x.Positions(markers.X), y.Positions(markers.Y)), ShapeOf(markers.Shape), 6.5f, colour)
                    .MarkerStyle.LineWidth = 1.4f;
                break;
            case Region region:
                Shade(Points(x.Positions(region.X), y.Positions(region.Y)), colour);
                break;
            case Band band:
                // A band that reaches zero runs to the foot of a log axis.
                double[] along = x.Positions(band.X);
                double[] lower = [.. band.Lower.Select(value =>
                    value <= 0 && y.Axis.Scale is AxisScale.Log ? y.Low : y.Position(value))];
                Shade([.. Points(along, y.Positions(band.Upper)), .. Points(along, lower).Reverse()], colour);
                break;
            case Bars bars:
                AddBars(bars, colour);
                break;
            case HeatMap map:
                AddHeatMap(map);
                break;
            case ReferenceLine rule when (rule.Vertical ? x : y).Position(rule.Value) is not double.NaN and var at:
                Apply(mark.Pen, rule.Vertical
                    ? plot.Add.VerticalLine(at).LineStyle
                    : plot.Add.HorizontalLine(at).LineStyle);
                break;
        }
        if (mark.Pen.Pattern.Count > 0) plot.Add.Plottable(new DashReset());
    }

    private static void Apply(Pen pen, LineStyle style)
    {
        (style.Color, style.Width, style.AntiAlias) = (Color.FromHex(pen.Colour), (float)pen.Width, true);
        if (pen.Pattern.Count > 0) style.Pattern = new LinePattern([.. pen.Pattern], 0, pen.Dash.ToString());
    }

    private static Coordinates[] Points(double[] xs, double[] ys) =>
        [.. xs.Zip(ys, (across, up) => new Coordinates(across, up)).Where(point => point.AreReal)];

    private void Shade(Coordinates[] outline, Color colour)
    {
        if (outline.Length < 3) return;
        // ScottPlot fills a polygon twice.
        var polygon = plot.Add.Polygon(outline);
        (polygon.FillColor, polygon.LineWidth) = (colour.WithAlpha((byte)(ShadeOpacity / 2)), 0);
    }

    private void AddBars(Bars bars, Color colour)
    {
        Bars[] group = [.. panel.Marks.OfType<Bars>()];
        double width = 0.76 / group.Length, offset = (width * (Array.IndexOf(group, bars) + 0.5)) - 0.38;
        Extent along = panel.HasFlatBars ? x : y;
        double foot = along.Axis.Scale is AxisScale.Log ? along.Low : 0, cap = Math.Min(0.1, width / 4);
        foreach ((int i, double value) in along.Positions(bars.Values).Index().Where(bar => !double.IsNaN(bar.Item)))
        {
            double middle = i + offset;
            var bar = plot.Add.Rectangle(
                new CoordinateRect(At(middle - (width / 2), foot), At(middle + (width / 2), value)));
            (bar.FillColor, bar.LineWidth) = (colour, 0);
            double low = along.Position(bars.Lower?[i] ?? double.NaN);
            double high = along.Position(bars.Upper?[i] ?? double.NaN);
            if (double.IsNaN(low + high)) continue;
            Coordinates[] whisker =
            [
                At(middle - cap, low), At(middle + cap, low), At(middle, low),
                At(middle, high), At(middle - cap, high), At(middle + cap, high),
            ];
            Apply(Pen.Ink with { Width = 1.1 }, plot.Add.ScatterLine(whisker).LineStyle);
        }

        Coordinates At(double category, double value) =>
            panel.HasFlatBars ? new(value, category) : new(category, value);
    }

    // ScottPlot wants even cells, so each dot of a fine raster takes the value at the nearest grid point.
    private void AddHeatMap(HeatMap map)
    {
        int[] columns = Nearest(x, map.X), rows = Nearest(y, map.Y);
        double[,] raster = new double[HeatMapDots, HeatMapDots];
        for (int row = 0; row < HeatMapDots; row++)
        {
            for (int column = 0; column < HeatMapDots; column++)
            {
                double value = map.Values[columns[column], rows[HeatMapDots - 1 - row]];
                raster[row, column] = double.IsFinite(value) ? value : double.NaN;
            }
        }
        var image = plot.Add.Heatmap(raster);
        Extent range = RangeOf(map);
        (image.Colormap, image.ManualRange) = (Colours, new ScottPlot.Range(range.Low, range.High));
        image.Rectangle = new CoordinateRect(x.Low, x.High, y.Low, y.High);
    }

    private static int[] Nearest(Extent extent, IReadOnlyList<double> grid)
    {
        double[] positions = extent.Positions(grid);
        return [.. Enumerable.Range(0, HeatMapDots).Select(dot =>
        {
            double at = extent.Low + (extent.Span * (dot + 0.5) / HeatMapDots);
            return positions.Index()
                .MinBy(point => double.IsNaN(point.Item) ? double.MaxValue : Math.Abs(point.Item - at)).Index;
        })];
    }
}
