namespace FracEpi.Reporting;

/// <summary>Gives the columns of a layout their widths, and turns its stops and lanes into a diagram.</summary>
internal sealed class FlowDrawing
{
    private const double LabelOffset = 11, PortReach = 17, PortGap = 8.5, ShortestLane = 26;

    private readonly FlowLayout layout;
    private readonly double[] lefts, rights;
    private readonly List<DiagramArrow> arrows = [];
    private readonly List<DiagramLabel> labels = [];

    private FlowDrawing(FlowLayout layout)
    {
        this.layout = layout;
        int count = layout.Stops.Max(stop => stop.Last) + 1;
        (lefts, rights) = (new double[count], new double[count]);
        for (int column = 0; column < count; column++)
        {
            lefts[column] = column == 0 ? 2 : rights[column - 1] + BendWidth(column);
            rights[column] = lefts[column] + ColumnWidth(column);
        }
    }

    public static Diagram Of(IReadOnlyList<FlowBox> boxes, IReadOnlyList<FlowArrow> arrows) =>
        new FlowDrawing(new FlowLayout(boxes, arrows)).Draw();

    private Diagram Draw()
    {
        foreach (Stop stop in layout.Stops) DrawStubs(stop);
        foreach (Lane lane in layout.Lanes) Draw(lane);
        DiagramBox[] boxes = [.. layout.Stops.Select(stop => new DiagramBox(
            new(Middle(stop), stop.Y), BoxWidth(stop), 2 * Stop.HalfHeight, stop.Box.Text, stop.Box.IsInfected))];
        return new Diagram(rights[^1] + 2, layout.Height, boxes, arrows, labels.FindAll(label => label.Text != ""));
    }

    private static double BoxWidth(Stop stop) =>
        Math.Max(54, Diagram.TextWidth(stop.Box.Text, Diagram.BoxTextSize) + 20);

    private static double LabelWidth(FlowArrow? arrow) =>
        arrow is null ? 0 : Math.Max(ShortestLane, Diagram.TextWidth(arrow.Label, Diagram.LabelTextSize) + 6);

    private double Middle(Occupant item) => (lefts[item.Centre] + rights[item.Centre]) / 2;

    private double ColumnWidth(int column)
    {
        IEnumerable<double> needs = column == 0
            ? layout.Stops.Where(stop => stop.EntersFromLeft).Select(stop => LabelWidth(stop.Entry))
            : layout.Stops.Where(stop => stop.First == column).SelectMany(stop =>
                new[] { BoxWidth(stop), LabelWidth(stop.Exit), stop.EntersFromLeft ? 0 : LabelWidth(stop.Entry) });
        return needs.Concat(layout.Lanes.Where(lane => lane.Centre == column).Select(lane => LabelWidth(lane.Arrow)))
            .Append(0).Max();
    }

    // The room before a column grows with the height that arrows must climb in it.
    private double BendWidth(int column) => 10 + Math.Min(38, 0.55 * layout.Lanes
        .Select(lane => lane.First == column ? Math.Abs(lane.Y - lane.Left.Y) - PortReach
            : lane.Last == column - 1 ? Math.Abs(lane.Y - lane.Right.Y) - PortReach
            : 0).Append(0).Max());

    private void DrawStubs(Stop stop)
    {
        double x = Middle(stop), top = stop.Y - Stop.HalfHeight, bottom = stop.Y + Stop.HalfHeight;
        if (stop is { Entry: { } source, EntersFromLeft: true })
        {
            arrows.Add(new([new(lefts[0], stop.Y), new(x - (BoxWidth(stop) / 2), stop.Y)]));
            labels.Add(new(new((lefts[0] + rights[0]) / 2, stop.Y - LabelOffset), source.Label));
        }
        else if (stop.Entry is { } entry)
        {
            arrows.Add(new([new(x, top - Stop.StubLength), new(x, top)]));
            labels.Add(new(new(x, top - Stop.StubLength - LabelOffset), entry.Label));
        }
        if (stop.Exit is not { } exit) return;
        arrows.Add(new([new(x, bottom), new(x, bottom + Stop.StubLength)]));
        labels.Add(new(new(x, bottom + Stop.StubLength + LabelOffset), exit.Label));
    }

    private void Draw(Lane lane)
    {
        double start = Port(lane, lane.Left), end = Port(lane, lane.Right);
        double from = Middle(lane.Left) + (BoxWidth(lane.Left) / 2);
        double to = Middle(lane.Right) - (BoxWidth(lane.Right) / 2);
        // The head needs a straight run, which the bend gives up where the box fills its column.
        DiagramPoint[] corners =
        [
            new(from, start), new(Math.Max(rights[lane.First - 1], from + 8), start),
            new(lefts[lane.First], lane.Y), new(rights[lane.Last], lane.Y),
            new(Math.Min(lefts[lane.Last + 1], to - 8), end), new(to, end),
        ];
        if (lane.IsReturn) Array.Reverse(corners);
        arrows.Add(
            new([corners[0], .. corners.Zip(corners.Skip(1), Curve).SelectMany(points => points)], Curved: true));
        labels.Add(new(new(Middle(lane), lane.Y + (lane.LabelIsBelow ? LabelOffset : -LabelOffset)), lane.Arrow.Label));
    }

    // A Bézier segment that is level at both ends.
    private static DiagramPoint[] Curve(DiagramPoint a, DiagramPoint b) =>
        [a with { X = double.Lerp(a.X, b.X, 0.6) }, b with { X = double.Lerp(a.X, b.X, 0.4) }, b];

    // Arrows meet the side of a box in the order of their lanes, so that they do not cross there.
    private double Port(Lane lane, Stop stop)
    {
        Lane[] side = [.. layout.Lanes.Where(other => (stop == lane.Left ? other.Left : other.Right) == stop)
            .OrderBy(other => other.Y)];
        double gap = Math.Min(PortGap, 2 * PortReach / Math.Max(1, side.Length - 1));
        int place = Array.IndexOf(side, lane);
        double slack = Math.Max(0, (2 * PortReach) - ((side.Length - 1) * gap));
        double[] wanted = [.. side.Select((other, i) =>
            Math.Clamp(other.Y - stop.Y, (i * gap) - PortReach, (i * gap) - PortReach + slack))];
        return stop.Y + FlowLayout.Spread(wanted, _ => gap)[place];
    }
}
