using FracEpi.Control;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Draws controls and then states over time, with a curve for each run.</summary>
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
        double[][] times = [.. runs.Select(run => ScheduleTimes.Of(run, []))];
        string[][] families = model.Controls.Count > MostControlPanels ? [[.. model.Controls]] : [.. model.Controls.Chunk(1)];
        return new Figure([.. families.Select(PanelOf), .. Trajectories.Figure(runs, model.States, labels).Panels]);

        Panel PanelOf(string[] family) => new(Axis.OfTime(model), new Axis(""), [.. runs.SelectMany((_, i) => family.Select(name => LineOf(name, i)))])
        {
            Title = family is [var name] ? $"Control {NameStyle.Label(name)}" : "Controls",
        };

        Line LineOf(string control, int run) =>
            new(times[run], Array.ConvertAll(times[run], time => runs[run].ControlAt(control, time))) { Pen = Pen.Series(run), Label = labels[run] };
    }
}
