namespace FracEpi.Reporting;

internal sealed record FlowBox(string Name, string Text, bool IsInfected);

/// <summary>An arrow between named boxes. A null end is the world outside.</summary>
internal sealed record FlowArrow(string? From, string? To, string Label);

/// <summary>What takes room in a diagram: it fills some columns, and reaches above and below its line.</summary>
internal abstract class Occupant
{
    public int First { get; init; }

    public int Last { get; init; }

    /// <summary>The column of its text.</summary>
    public int Centre => (First + Last) / 2;

    public double Y { get; set; }

    public abstract double Above { get; }

    public abstract double Below { get; }
}

/// <summary>A box, with its arrow from outside above it (or to its left, at the start) and its way out below.</summary>
internal sealed class Stop(FlowBox box, FlowArrow? entry, FlowArrow? exit) : Occupant
{
    public const double HalfHeight = 24, StubLength = 28;

    public FlowBox Box => box;

    public FlowArrow? Entry => entry;

    public FlowArrow? Exit => exit;

    public bool EntersFromLeft => First == 1;

    public override double Above => Reach(EntersFromLeft ? null : entry);

    public override double Below => Reach(exit);

    private static double Reach(FlowArrow? stub) =>
        HalfHeight + 8 + (stub is null ? 0 : StubLength + Lane.Room(stub.Label));
}

/// <summary>The level stretch of an arrow between two boxes, which carries its label.</summary>
internal sealed class Lane(FlowArrow arrow, Stop left, Stop right) : Occupant
{
    public FlowArrow Arrow => arrow;

    public Stop Left => left;

    public Stop Right => right;

    public bool IsReturn => arrow.From == right.Box.Name;

    public bool LabelIsBelow { get; set; }

    public override double Above => 6 + (LabelIsBelow ? 0 : Room(arrow.Label));

    public override double Below => 6 + (LabelIsBelow ? Room(arrow.Label) : 0);

    public static double Room(string label) => label.Length == 0 ? 0 : 18;

    public double YAt(int column) => column < First ? left.Y : column > Last ? right.Y : Y;
}
