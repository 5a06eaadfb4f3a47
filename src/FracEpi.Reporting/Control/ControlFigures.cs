using FracEpi.Control;
using FracEpi.Simulation;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Draws controls, states and any R0 that the controls move over time, with a curve for each run.</summary>
internal static class ControlFigures
{
    private const int MostControlPanels = 6;

    /// <summary>Optima under different orders, derivatives or scenarios.</summary>
    public static Figure Of(IReadOnlyList<ControlResult> results) => Of(
        [.. results.Select(result => result.Run)],
        [.. RunLabels.Of([.. results.Select(result => result.Model)]).Select(label => label.ToLabel())]);

    /// <summary>The strategies of one comparison. The optimum comes first, to get the solid line.</summary>
    public static Figure Of(ControlComparison comparison)
    {
        Strategy[] strategies = [.. comparison.Strategies.TakeLast(1), .. comparison.Strategies.SkipLast(1)];
        return Of([.. strategies.Select(strategy => strategy.Run)], [.. strategies.Select(strategy => strategy.Name)]);
    }

    private static Figure Of(Run[] runs, string[] labels)
    {
        Model model = runs[0].Model;
        double[][] times = [.. runs.Select(run =>
            ScheduleTimes.Of(run, OutputTimes.Of(null, null, run.Model.Start, run.Model.End, 1)))];
        string[][] families =
            model.Controls.Count > MostControlPanels ? [[.. model.Controls]] : [.. model.Controls.Chunk(1)];
        List<Panel> panels =
            [.. families.Select(ControlPanel), .. Trajectories.Figure(runs, model.States, labels).Panels];

        double[][] r0 = [.. runs.Select((run, i) => ControlledR0.Of(run, times[i]) ?? [])];
        if (r0.Any(values => values.Where(double.IsFinite).Distinct().Skip(1).Any()))
        {
            IEnumerable<Line> lines = r0.Select(LineOf).Where(line => line.Y.Count > 0);
            panels.Add(PanelOf($"{Notation.R0.ToLabel()} at these levels", [new ReferenceLine(1), .. lines]));
        }
        return new Figure(panels);

        Panel ControlPanel(string[] family) => PanelOf(
            family is [var only] ? $"Control {NameStyle.Label(only)}" : "Controls",
            [.. runs.SelectMany((run, i) =>
                family.Select(name => LineOf([.. times[i].Select(time => run.ControlAt(name, time))], i)))]);

        Panel PanelOf(string title, Mark[] marks) => new(Axis.OfTime(model), new Axis(""), marks) { Title = title };

        Line LineOf(double[] values, int run) => new(times[run], values) { Pen = Pen.Series(run), Label = labels[run] };
    }
}
