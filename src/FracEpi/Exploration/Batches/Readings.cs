using FracEpi.Expressions;
using FracEpi.Simulation.Systems;

namespace FracEpi.Exploration;

/// <summary>The model compiled once for a job's measures, and where each is found in a solution. Threads share it.</summary>
internal sealed class Readings
{
    private readonly List<Track> tracks = [];
    private readonly Model model;

    public Readings(Model model, IReadOnlyList<Measure> measures)
    {
        this.model = model;
        Unknowns = [.. measures.Select(UnknownOf)];
        if (measures.Any(measure => measure.Kind is not MeasureKind.R0)) Compiled = new CompiledModel(model, tracks);
    }

    /// <summary>Null if no measure needs a simulation.</summary>
    public CompiledModel? Compiled { get; }

    /// <summary>For each measure, the state or track that it reads, or a negative number if there is no such single one.</summary>
    public int[] Unknowns { get; }

    /// <summary>A name's place among the states, negative if it is not one.</summary>
    public int StateOf(string name) => name == "t" ? -1 : model.SlotOf(name) - (model.Values.Length - model.States.Count);

    private int UnknownOf(Measure measure) => measure switch
    {
        { Kind: MeasureKind.Integral } => Follow(new Track(TrackKind.Integral, measure.Argument)),
        { Argument: Symbol symbol } when StateOf(symbol.Name) >= 0 => StateOf(symbol.Name),
        // A final value comes from the final states, so that a ratio may be undefined before then.
        { Kind: MeasureKind.R0 or MeasureKind.Final } => -1,
        _ => Follow(new Track(TrackKind.Value, measure.Argument)),
    };

    private int Follow(Track track)
    {
        if (!tracks.Contains(track)) tracks.Add(track);
        return model.States.Count + tracks.IndexOf(track);
    }
}
