namespace FracEpi.Reporting;

/// <summary>
/// Gives each box and arrow its columns and its height. Boxes stand in the odd columns. Nothing may share room in a
/// column, and arrows bend only between columns, so no label can touch a box, a line or another label.
/// </summary>
internal sealed class FlowLayout
{
    private const double CrossingCost = 150;

    private readonly List<Occupant> placed = [];

    public FlowLayout(IReadOnlyList<FlowBox> boxes, IReadOnlyList<FlowArrow> arrows)
    {
        FlowArrow[] links = [.. arrows.Where(arrow => arrow is { From: not null, To: not null })];
        Dictionary<string, int> layers = Layers.Of(boxes, links);
        Stops = [.. boxes.Select(box => new Stop(box, Between(null, box.Name), Between(box.Name, null))
        {
            First = (2 * layers[box.Name]) + 1,
            Last = (2 * layers[box.Name]) + 1,
        })];
        Lanes = [.. links.Select(LaneOf)];

        // Populations that exchange nobody, such as hosts and vectors, stand one under another.
        foreach (Stop[] group in Groups())
        {
            Lane[] lanes = [.. Lanes.Where(lane => group.Contains(lane.Left))];
            Place(group, lanes);
            double shift = Height - placed.Min(item => item.Y - item.Above);
            foreach (Occupant item in placed) item.Y += shift;
            Height = placed.Max(item => item.Y + item.Below);
            placed.Clear();
        }

        FlowArrow? Between(string? from, string? to) => arrows.FirstOrDefault(a => a.From == from && a.To == to);
    }

    public IReadOnlyList<Stop> Stops { get; }

    public IReadOnlyList<Lane> Lanes { get; }

    public double Height { get; }

    /// <summary>The positions nearest to those wanted, which rise, that keep the given gap after each one.</summary>
    public static double[] Spread(IReadOnlyList<double> wanted, Func<int, double> gapAfter)
    {
        // With the gaps taken out, this is a monotone regression: pool the neighbours that are out of order.
        double[] offsets = new double[wanted.Count];
        List<(double Sum, int Count)> pools = [];
        for (int i = 0; i < wanted.Count; i++)
        {
            if (i > 0) offsets[i] = offsets[i - 1] + gapAfter(i - 1);
            pools.Add((wanted[i] - offsets[i], 1));
            while (pools is [.., var a, var b] && a.Sum / a.Count > b.Sum / b.Count)
            {
                pools.RemoveAt(pools.Count - 1);
                pools[^1] = (a.Sum + b.Sum, a.Count + b.Count);
            }
        }
        return [.. pools.SelectMany(pool => Enumerable.Repeat(pool.Sum / pool.Count, pool.Count))
            .Select((level, i) => level + offsets[i])];
    }

    private Lane LaneOf(FlowArrow link)
    {
        Stop[] ends =
            [.. Stops.Where(stop => stop.Box.Name == link.From || stop.Box.Name == link.To)
                .OrderBy(stop => stop.First)];
        return new Lane(link, ends[0], ends[1]) { First = ends[0].First + 1, Last = ends[1].First - 1 };
    }

    private IEnumerable<Stop[]> Groups()
    {
        var leaders = Stops.ToDictionary(stop => stop);
        foreach (Lane lane in Lanes) leaders[Leader(lane.Right)] = Leader(lane.Left);
        return Stops.GroupBy(Leader).Select(group => group.ToArray());

        Stop Leader(Stop stop) => leaders[stop] == stop ? stop : Leader(leaders[stop]);
    }

    private void Place(Stop[] stops, Lane[] lanes)
    {
        foreach (var layer in stops.GroupBy(stop => stop.First).OrderBy(layer => layer.Key))
        {
            Stop[] column = [.. layer.OrderBy(Wanted)];
            double[] heights = Spread([.. column.Select(Wanted)], i => column[i].Below + column[i + 1].Above);
            foreach ((Stop stop, double y) in column.Zip(heights)) stop.Y = y;
            placed.AddRange(column);
        }
        foreach (Lane lane in lanes.OrderBy(lane => lane.Last - lane.First).ThenBy(lane => lane.IsReturn)) Place(lane);

        // Level with the boxes of the layer before from which it is reached.
        double Wanted(Stop stop) => lanes.Where(lane => lane.Right == stop && lane.First == lane.Last)
            .Select(lane => lane.Left.Y).DefaultIfEmpty().Average();
    }

    // The best free height is level with an end, or else just clear of something.
    private void Place(Lane lane)
    {
        Occupant[] rivals = [.. placed.Where(other => other.First <= lane.Last && other.Last >= lane.First)];
        bool fansOut = Lanes.Count(other => other.Left == lane.Left && other.First == other.Last) > 1;
        double favoured = fansOut ? lane.Right.Y : lane.Left.Y;
        (double Cost, double Y, bool LabelIsBelow) best = (double.MaxValue, 0, false);
        foreach (bool labelIsBelow in new[] { false, true })
        {
            lane.LabelIsBelow = labelIsBelow;
            double[] heights =
            [
                lane.Left.Y, lane.Right.Y,
                .. rivals.Select(other => other.Y - other.Above - lane.Below),
                .. rivals.Select(other => other.Y + other.Below + lane.Above),
            ];
            foreach (double y in heights)
            {
                lane.Y = y;
                if (rivals.Any(other => Overlap(lane, other))) continue;
                double cost = Cost(lane, favoured);
                if (cost < best.Cost) best = (cost, y, labelIsBelow);
            }
        }
        (lane.Y, lane.LabelIsBelow) = (best.Y, best.LabelIsBelow);
        placed.Add(lane);
    }

    private static bool Overlap(Occupant a, Occupant b) =>
        Math.Min(a.Y + a.Below, b.Y + b.Below) - Math.Max(a.Y - a.Above, b.Y - b.Above) > 1e-6;

    // A label on the outer side leaves no doubt about which line it belongs to.
    private double Cost(Lane lane, double favoured)
    {
        double climb = Math.Abs(lane.Y - lane.Left.Y) + Math.Abs(lane.Y - lane.Right.Y);
        bool isLow = lane.Y > (lane.Left.Y + lane.Right.Y) / 2;
        return climb + (0.1 * Math.Abs(lane.Y - favoured)) + (isLow == lane.LabelIsBelow ? 0 : 20)
            + (CrossingCost * placed.OfType<Lane>().Sum(other => Crossings(lane, other)));
    }

    private static int Crossings(Lane a, Lane b)
    {
        int from = Math.Max(a.First, b.First) - 1, to = Math.Min(a.Last, b.Last);
        return Enumerable.Range(from, Math.Max(0, to - from + 1))
            .Count(column => (a.YAt(column) - b.YAt(column)) * (a.YAt(column + 1) - b.YAt(column + 1)) < 0);
    }
}
