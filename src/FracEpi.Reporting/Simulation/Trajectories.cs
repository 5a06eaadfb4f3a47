using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Draws runs over time: a panel for each state and a curve for each run.</summary>
internal static class Trajectories
{
    private const int MostPanels = 16;

    /// <summary>The named states as the model spells them, or all if none is named.</summary>
    public static IReadOnlyList<string> Chosen(Model model, IEnumerable<string>? names)
    {
        string[] chosen = [.. (names ?? []).Select(Spelling.Canonical).Distinct()];
        if (chosen.Except(model.States).FirstOrDefault() is { } unknown)
            throw new InputException($"The model has no state '{unknown}' to show. {Suggestion.Hint(unknown, model.States)}");
        return chosen.Length == 0 ? model.States : chosen;
    }

    /// <summary>A fixed-step scheme is drawn beside its converged solution. Labels default to what tells the runs apart.</summary>
    public static Figure Figure(IReadOnlyList<Run> runs, IReadOnlyList<string> states, IReadOnlyList<string>? labels = null)
    {
        labels ??= [.. RunLabels.Of([.. runs.Select(run => run.Model)]).Select(label => label.ToLabel())];
        Curve[] curves = [.. runs.SelectMany((run, i) => CurvesOf(run, i, labels[i]))];
        Axis time = Axis.OfTime(runs[0].Model);
        bool shaded = curves.Length == 1;
        return new Figure([.. Families(states).Select(family =>
            new Panel(time, new Axis(""), [.. curves.SelectMany(curve => LinesOf(curve, family, shaded))])
            {
                Title = TitleOf(family, shaded),
            })]);
    }

    private static string TitleOf(string[] family, bool shaded)
    {
        string first = NameStyle.Label(family[0]), last = NameStyle.Label(family[^1]);
        return family.Length == 1 ? first : shaded ? $"{first} (dark) to {last} (light)" : $"{first} to {last}";
    }

    private static Curve[] CurvesOf(Run run, int index, string label) => run.Reference is not { } reference
        ? [new(run, Pen.Series(index), label)]
        :
        [
            new(reference, Pen.Solid(index) with { Width = 1.2 }, $"{label}, converged"),
            new(run, Pen.Solid(index) with { Dash = Dash.Dashed, Width = 2.4 }, $"{label}, {run.Method.Keyword()}"),
        ];

    // Too many states share panels by the stem of their names, as the age groups S1 to S50 do, or else all share one.
    private static string[][] Families(IReadOnlyList<string> states)
    {
        if (states.Count <= MostPanels) return [.. states.Select(state => new[] { state })];
        string[][] families = [.. states.GroupBy(Stem).Select(family => family.ToArray())];
        return families.Length <= MostPanels ? families : [[.. states]];

        static string Stem(string name) => string.Concat(name.TakeWhile(c => c != '_' && !char.IsAsciiDigit(c)));
    }

    private static IEnumerable<Mark> LinesOf(Curve curve, string[] family, bool shaded) => family.Select((state, member) =>
    {
        int index = curve.Run.Model.States.Index().First(named => named.Item == state).Index;
        Line line = new Line(curve.Times, Array.ConvertAll(curve.Times, time => curve.Run.ValueAt(index, time))).Thinned();
        if (family.Length == 1) return line with { Pen = curve.Pen, Label = curve.Label };
        return shaded
            ? line with { Pen = Pen.Shade(member / (family.Length - 1.0)) }
            : line with { Pen = curve.Pen with { Width = 1 }, Label = curve.Label };
    });

    private sealed record Curve(Run Run, Pen Pen, string Label)
    {
        public double[] Times { get; } = Run.PlotTimes();
    }
}
