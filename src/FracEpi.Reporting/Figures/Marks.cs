namespace FracEpi.Reporting;

/// <summary>Something drawn in a panel. A value that is not finite leaves a gap.</summary>
internal abstract record Mark
{
    /// <summary>Its entry in the legend, if it has one.</summary>
    public string? Label { get; init; }

    public Pen Pen { get; init; } = Pen.Series(0);
}

internal abstract record PointMark(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark;

internal sealed record Line(IReadOnlyList<double> X, IReadOnlyList<double> Y) : PointMark(X, Y)
{
    /// <summary>Whether each value holds until the next point.</summary>
    public bool Stepped { get; init; }

    /// <summary>
    /// The same curve to the eye, in a few thousand points at most: the lowest and highest of each stretch.
    /// </summary>
    public Line Thinned()
    {
        const int Stretches = 1500;
        if (X.Count <= 2 * Stretches) return this;
        int[] kept = [.. Enumerable.Range(0, X.Count).Chunk((X.Count / Stretches) + 1)
            .SelectMany(stretch => new[] { stretch.MinBy(i => Y[i]), stretch.MaxBy(i => Y[i]) })
            .Append(0).Append(X.Count - 1).Distinct().Order()];
        return this with { X = Array.ConvertAll(kept, i => X[i]), Y = Array.ConvertAll(kept, i => Y[i]) };
    }
}

internal enum MarkerShape { Circle, OpenCircle, Square, Diamond, Cross }

internal sealed record Markers(IReadOnlyList<double> X, IReadOnlyList<double> Y, MarkerShape Shape = MarkerShape.Circle)
    : PointMark(X, Y);

/// <summary>A lightly shaded polygon.</summary>
internal sealed record Region(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark;

/// <summary>Light shading between two curves. Bands that overlap look darker.</summary>
internal sealed record Band(IReadOnlyList<double> X, IReadOnlyList<double> Lower, IReadOnlyList<double> Upper) : Mark;

/// <summary>
/// One bar for each name of the panel's category axis; they lie flat if that is the vertical one.
/// Several in a panel stand side by side.
/// </summary>
internal sealed record Bars(IReadOnlyList<double> Values) : Mark
{
    /// <summary>The ends of the error bars.</summary>
    public IReadOnlyList<double>? Lower { get; init; }

    public IReadOnlyList<double>? Upper { get; init; }
}

/// <summary>Values[i, j] at X[i] and Y[j], with a colour bar. X and Y rise, not necessarily evenly.</summary>
internal sealed record HeatMap(
    IReadOnlyList<double> X, IReadOnlyList<double> Y, double[,] Values, string Quantity) : Mark;

/// <summary>A line across the whole panel, level or vertical.</summary>
internal sealed record ReferenceLine : Mark
{
    public ReferenceLine(double value, bool vertical = false) => (Value, Vertical, Pen) = (value, vertical, Pen.Guide);

    public double Value { get; }

    public bool Vertical { get; }
}
