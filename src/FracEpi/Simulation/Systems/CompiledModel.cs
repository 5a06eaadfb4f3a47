using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;

namespace FracEpi.Simulation.Systems;

/// <summary>
/// A model's rates, and any tracked expressions, ready to run for any values. Threads share it.
/// The tape reads the states, the tracks, the scheduled controls and t, and gives the rates and then the switches'
/// gaps. Its constants are the model's values, two for each switch on the states, and one for each timed switch.
/// </summary>
internal sealed class CompiledModel
{
    /// <param name="model">The model. Its values do not matter here, but its scheduled controls do.</param>
    /// <param name="tracks">What to follow beside the states.</param>
    /// <param name="findSwitches">False to leave every comparison as it is written, for a fixed-step scheme.</param>
    public CompiledModel(Model model, IReadOnlyList<Track>? tracks = null, bool findSwitches = true)
    {
        Tracks = tracks ?? [];
        Scheduled = [.. model.Signals?.Keys ?? []];
        Names = [.. model.States, .. Tracks.Select(track => track.Expression.ToString())];
        ValueCount = model.Values.Length;

        var finder = new SwitchFinder([.. model.States, .. Scheduled]);
        List<Expr> outputs =
        [
            .. model.Definition.Equations.Select(equation => equation.Rate),
            .. Tracks.Select(track => track.Expression),
        ];
        if (findSwitches) outputs = outputs.ConvertAll(finder.Freeze);
        outputs.AddRange(finder.OnStates.Select(found => found.Gap));
        StateSwitches = finder.OnStates;
        TimedSwitches = finder.Timed.ConvertAll(found => new TimedSwitch(found));
        Landmarks = [.. finder.TimeSums.Select(Line.Of).OfType<Line>()];

        var settings = new Dictionary<string, int>();
        for (int k = 0; k < StateSwitches.Count; k++)
        {
            settings.Add(SwitchFinder.StateBranch(k), settings.Count);
            settings.Add(SwitchFinder.Steepness(k), settings.Count);
        }
        for (int k = 0; k < TimedSwitches.Count; k++) settings.Add(SwitchFinder.TimedBranch(k), settings.Count);
        Tape = new Tape(
            outputs,
            [.. model.States, .. Tracks.Select((_, i) => $"#track{i}"), .. Scheduled, "t"],
            name => settings.TryGetValue(name, out int index) ? ValueCount + index : model.SlotOf(name));
    }

    /// <summary>The states, then the tracks.</summary>
    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<Track> Tracks { get; }

    public IReadOnlyList<string> Scheduled { get; }

    public int ValueCount { get; }

    public Tape Tape { get; }

    public IReadOnlyList<Switch> StateSwitches { get; }

    public IReadOnlyList<TimedSwitch> TimedSwitches { get; }

    public IReadOnlyList<Line> Landmarks { get; }
}
