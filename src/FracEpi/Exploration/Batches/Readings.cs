using FracEpi.Expressions;
using FracEpi.Simulation.Systems;

namespace FracEpi.Exploration;

/// <summary>The model compiled once for a job's measures, and where each is in a solution. Threads share it.</summary>
internal sealed class Readings
{
    private readonly List<Track> tracks = [];
    private readonly Dictionary<string, int> unknownByName;
    private readonly int states;

    public Readings(Model model, IReadOnlyList<Measure> measures)
    {
        states = model.States.Count;
        unknownByName = model.States.Index().ToDictionary(state => state.Item, state => state.Index);
        Arguments = [.. measures.Select(measure => measure.Argument.Rewrite(NameTotal))];
        Unknowns = [.. measures.Zip(Arguments, (measure, argument) => UnknownOf(measure.Kind, argument))];
        if (measures.Any(measure => measure.IsSimulated)) Compiled = new CompiledModel(model, tracks);
    }

    /// <summary>Null if no measure needs a simulation.</summary>
    public CompiledModel? Compiled { get; }

    /// <summary>Each measure's expression, with a name in place of every total(x).</summary>
    public Expr[] Arguments { get; }

    /// <summary>For each measure, the state or track that it reads, or −1 if it does not read just one.</summary>
    public int[] Unknowns { get; }

    /// <summary>The place in a solution of a state or a named total, or −1 for any other name.</summary>
    public int UnknownOf(string name) => unknownByName.GetValueOrDefault(name, -1);

    private int UnknownOf(MeasureKind kind, Expr argument) => kind switch
    {
        MeasureKind.Integral => Follow(new Track(TrackKind.Integral, argument)),
        _ when argument is Symbol symbol && UnknownOf(symbol.Name) >= 0 => UnknownOf(symbol.Name),
        // A final value comes from the final states, so that a ratio may be undefined before then.
        MeasureKind.R0 or MeasureKind.Final => -1,
        _ => Follow(new Track(TrackKind.Value, argument)),
    };

    private Expr NameTotal(Expr node)
    {
        if (node is not Call { Name: "total", Arguments: [var rate] }) return node;
        unknownByName[node.ToString()] = Follow(new Track(TrackKind.Total, rate));
        return new Symbol(node.ToString());
    }

    private int Follow(Track track)
    {
        if (!tracks.Contains(track)) tracks.Add(track);
        return states + tracks.IndexOf(track);
    }
}
