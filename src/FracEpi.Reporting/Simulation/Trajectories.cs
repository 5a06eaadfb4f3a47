using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Draws runs over time: a panel for each state and a curve for each run.</summary>
internal static class Trajectories
{
    private const int MostPanels = 16, LongestDescription = 24;

    /// <summary>The named states as the model spells them, or all if none is named.</summary>
    public static IReadOnlyList<string> Chosen(Model model, IEnumerable<string>? names)
    {
        string[] chosen = [.. (names ?? []).Select(Spelling.Canonical).Distinct()];
        if (chosen.Except(model.States).FirstOrDefault() is { } unknown)
            throw new InputException(
                $"The model has no state '{unknown}' to show. {Suggestion.Hint(unknown, model.States)}");
        return chosen.Length == 0 ? model.States : chosen;
    }

    /// <summary>
    /// A fixed-step scheme is drawn beside its converged solution. Labels default to what tells the runs apart.
    /// </summary>
    public static Figure Figure(
        IReadOnlyList<Run> runs, IReadOnlyList<string> states, IReadOnlyList<string>? labels = null)
    {
        labels ??= [.. RunLabels.Of([.. runs.Select(run => run.Model)]).Select(label => label.ToLabel())];
        Curve[] curves = [.. runs.SelectMany((run, i) => CurvesOf(run, i, labels[i], runs.Count == 1))];
        Axis time = Axis.OfTime(runs[0].Model);
        bool shaded = curves.Length == 1;
        return new Figure([.. Families(states).Select(family =>
            new Panel(time, new Axis(""), [.. curves.SelectMany(curve => LinesOf(curve, family, shaded))])
            {
                Title = family is [var state] ? TitleOf(runs[0].Model, state) : TitleOf(family, shaded),
            })]);
    }

    /// <summary>What the names of one family share: S for S1, S2 and S_young.</summary>
    public static string Stem(string name) => string.Concat(name.TakeWhile(c => c != '_' && !char.IsAsciiDigit(c)));

    private static string TitleOf(string[] family, bool shaded)
    {
        string first = NameStyle.Label(family[0]), last = NameStyle.Label(family[^1]);
        return shaded ? $"{first} (dark) to {last} (light)" : $"{first} to {last}";
    }

    // A comment that several states share describes none of them.
    private static string TitleOf(Model model, string state) =>
        model.QuantityOf(state).Description is { Length: > 0 and <= LongestDescription } description
        && model.Definition.Quantities.Count(quantity => quantity.Description == description) == 1
            ? $"{NameStyle.Label(state)}: {description}"
            : NameStyle.Label(state);

    private static Curve[] CurvesOf(Run run, int index, string label, bool alone) => run.Reference is not { } reference
        ? [new(run, Pen.Series(index), label)]
        :
        [
            new(reference, Pen.Solid(index) with { Width = 1.4 }, $"{label}, converged"),
            new(run, Pen.Solid(alone ? 1 : index) with { Dash = Dash.Dashed }, $"{label}, {run.Method.Keyword()}"),
        ];

    // Too many states share panels by the stem of their names, as the age groups S1 to S50 do, or else all share one.
    private static string[][] Families(IReadOnlyList<string> states)
    {
        if (states.Count <= MostPanels) return [.. states.Select(state => new[] { state })];
        string[][] families = [.. states.GroupBy(Stem).Select(family => family.ToArray())];
        return families.Length <= MostPanels ? families : [[.. states]];
    }

    private static IEnumerable<Mark> LinesOf(Curve curve, string[] family, bool shaded)
    {
        IEnumerable<Line> lines = family.Select(curve.LineOf);
        if (family.Length == 1) return lines;
        return shaded
            ? lines.Select((line, i) => line with { Pen = Pen.Shade(i / (family.Length - 1.0)), Label = null })
            : lines.Select(line => line with { Pen = line.Pen with { Width = 1 } });
    }

    private sealed record Curve(Run Run, Pen Pen, string Label)
    {
        private readonly double[] times = Run.PlotTimes();

        public Line LineOf(string state)
        {
            int index = Run.States.Index().First(named => named.Item == state).Index;
            double[] values = Array.ConvertAll(times, time => Run.ValueAt(index, time));
            return new Line(times, values) { Pen = Pen, Label = Label }.Thinned();
        }
    }
}
