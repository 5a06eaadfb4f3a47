namespace FracEpi.Reporting;

/// <summary>
/// A grid of panels with one legend, which lists each distinct label of their marks. Text is
/// <see cref="LabelText"/>, as <c>NameStyle.Label</c> and <c>Prose.ToLabel</c> give it.
/// </summary>
internal sealed record Figure(IReadOnlyList<Panel> Panels)
{
    /// <summary>Panels in a row. By default, as many as keep the grid compact.</summary>
    public int Columns { get; init; } = Panels.Count switch { <= 1 => 1, 2 or 4 => 2, <= 9 => 3, _ => 4 };

    /// <summary>The first mark with each label.</summary>
    public IEnumerable<Mark> Legend =>
        Panels.SelectMany(panel => panel.Marks).Where(mark => mark.Label is not null).DistinctBy(mark => mark.Label);

    /// <summary>The same figure with a logarithmic vertical axis wherever that can show something.</summary>
    public Figure WithLogAxis() => this with { Panels = [.. Panels.Select(panel => panel.WithLogAxis())] };
}

/// <summary>One pair of axes. Later marks are drawn over earlier ones.</summary>
internal sealed record Panel(Axis X, Axis Y, IReadOnlyList<Mark> Marks)
{
    public string? Title { get; init; }

    /// <summary>Whether a unit is as long on both axes, as in the complex plane.</summary>
    public bool EqualAspect { get; init; }

    /// <summary>The marks, with a white edge under each line that crosses a heat map's dark colours.</summary>
    public IEnumerable<Mark> DrawnMarks => Marks.Any(mark => mark is HeatMap) ? Marks.SelectMany(WithEdge) : Marks;

    /// <summary>Whether its bars lie flat, because the categories are on the vertical axis.</summary>
    public bool HasFlatBars => Y.Scale is AxisScale.Category;

    /// <summary>
    /// The panel on a log axis, if it shows curves or points of a quantity that is never much below zero.
    /// </summary>
    public Panel WithLogAxis()
    {
        if (Y.Scale is not AxisScale.Linear || EqualAspect || Marks.Any(mark => mark is Bars or HeatMap)) return this;
        double[] values = [0, .. Marks.OfType<PointMark>().SelectMany(mark => mark.Y).Where(double.IsFinite)];
        if (values.Max() == 0 || values.Min() < -1e-3 * values.Max()) return this;
        double least = Marks.OfType<PointMark>().SelectMany(AfterTakeOff).Where(y => y > 0).DefaultIfEmpty().Min();
        bool cuts = values.Any(value => value > 0 && value < least / 2);
        return this with { Y = Y with { Scale = AxisScale.Log, Min = cuts ? least / 2 : Y.Min } };
    }

    private static Mark[] WithEdge(Mark mark) => mark is Line
        ? [mark with { Label = null, Pen = new Pen("#ffffff", Width: mark.Pen.Width + 2) }, mark]
        : [mark];

    // A curve that starts at zero climbs through many decades in its first instants, which would squash the rest.
    private static IEnumerable<double> AfterTakeOff(PointMark mark) =>
        mark is Line { Y: [0, ..], X: [var from, .., var to] }
            ? mark.Y.Where((_, i) => mark.X[i] > double.Lerp(from, to, 0.005))
            : mark.Y;
}

internal enum AxisScale { Linear, Log, Date, Category }

/// <summary>
/// On a log axis, values that are not positive leave gaps. On a date axis, values come from <c>Day</c>.
/// On a category axis, the names stand at 0, 1, 2 and so on, from the left or from the top.
/// </summary>
internal sealed record Axis(string Label, AxisScale Scale = AxisScale.Linear)
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    public IReadOnlyList<string> Categories { get; private init; } = [];

    public static Axis OfCategories(IEnumerable<string> names, string label = "") =>
        new(label, AxisScale.Category) { Categories = [.. names] };

    /// <summary>A model's time, with its unit.</summary>
    public static Axis OfTime(Model model) => new(model.TimeUnit is null ? "Time" : $"Time ({model.TimeUnit})");

    public static double Day(DateTime date) => (date - DateTime.UnixEpoch).TotalDays;

    public static double Day(DateOnly date) => Day(date.ToDateTime(TimeOnly.MinValue));

    public static DateTime DateOf(double day) => DateTime.UnixEpoch.AddDays(day);
}
