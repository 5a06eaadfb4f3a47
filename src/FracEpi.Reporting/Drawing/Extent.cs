namespace FracEpi.Reporting;

/// <summary>The stretch of an axis that a panel shows. Positions on a logarithmic axis are powers of ten.</summary>
internal sealed record Extent(Axis Axis, double Low, double High)
{
    private const double Margin = 0.05;

    public double Span => High - Low;

    /// <summary>
    /// What holds all the panel's marks, with a margin unless curves or a heat map run from end to end.
    /// </summary>
    public static Extent Of(Panel panel, bool vertical)
    {
        Axis axis = vertical ? panel.Y : panel.X;
        if (axis.Scale is AxisScale.Category) return new(axis, -0.6, axis.Categories.Count - 0.4);
        var extent = new Extent(axis, 0, 1);
        double[] positions =
            [.. panel.Marks.SelectMany(mark => Values(mark, vertical)).Select(extent.Position).Where(double.IsFinite)];
        (double low, double high) = positions.Length == 0 ? (0, 1) : (positions.Min(), positions.Max());
        bool flush = panel.Marks.Any(mark => mark is HeatMap)
            || (!vertical && panel.Marks.All(mark => mark is Line or Band or ReferenceLine));
        double margin = flush ? 0 : Margin * (high - low);
        // A constant is drawn level, without its rounding errors.
        if (high - low <= 1e-10 * Math.Abs(high))
            margin = high == 0 || axis.Scale is not AxisScale.Linear ? 1 : 0.1 * Math.Abs(high);
        bool standsOnZero = low == 0 && panel.Marks.Any(mark => mark is Bars);
        low = Bound(axis.Min) ?? (standsOnZero ? 0 : low - margin);
        high = Bound(axis.Max) ?? high + margin;
        return new(axis, low, high > low ? high : low + 1);

        double? Bound(double? value) =>
            value is not null && extent.Position(value.Value) is var at && double.IsFinite(at) ? at : null;
    }

    /// <summary>Where a value lies, or NaN if it has no place.</summary>
    public double Position(double value) =>
        (Axis.Scale is AxisScale.Log ? Math.Log10(value) : value) is var position && double.IsFinite(position)
            ? position
            : double.NaN;

    public double[] Positions(IEnumerable<double> values) => [.. values.Select(Position)];

    /// <summary>The same middle, with at least this span.</summary>
    public Extent Widened(double span) =>
        span <= Span ? this : new(Axis, (Low + High - span) / 2, (Low + High + span) / 2);

    private static IEnumerable<double> Values(Mark mark, bool vertical) => mark switch
    {
        PointMark points => vertical ? points.Y : points.X,
        Region region => vertical ? region.Y : region.X,
        HeatMap map => vertical ? map.Y : map.X,
        Band band => vertical ? band.Lower.Concat(band.Upper) : band.X,
        Bars bars => [0, .. bars.Values, .. bars.Lower ?? [], .. bars.Upper ?? []],
        ReferenceLine line when line.Vertical != vertical => [line.Value],
        _ => [],
    };
}
