using FracEpi.Exploration;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Support;

namespace FracEpi;

/// <summary>What the bands of a model's trajectories vary, and where they are tabulated.</summary>
public sealed record BandOptions : SamplingOptions
{
    private const int MostValuesInRun = 1_000_000;

    /// <summary>The states to follow. All by default.</summary>
    public IReadOnlyList<string> States { get; init; } = [];

    /// <summary>As in <see cref="SimulationOptions.At"/>.</summary>
    public IReadOnlyList<double>? At { get; init; }

    /// <summary>As in <see cref="SimulationOptions.Every"/>.</summary>
    public double? Every { get; init; }

    internal override Batch BatchOf(Model model)
    {
        ParameterRange[] ranges = RangesIn(model);
        CheckSamples(2, ranges.Length + 1);
        string[] states = [.. States.Count > 0 ? States.Select(Spelling.Canonical).Distinct() : model.States];
        if (states.Except(model.States).FirstOrDefault() is { } unknown)
            throw new InputException($"The model has no state '{unknown}'. {Suggestion.Hint(unknown, model.States)}");
        double[] times = [.. OutputTimes.Of(At, Every, model.Start, model.End, states.Length).Distinct().Order()];
        if (times.Length * states.Length > MostValuesInRun)
            throw new InputException($"Bands have at most {NumberText.Count(MostValuesInRun)} times over all states. " +
                "Ask for fewer, with a larger --every.");

        var design = new HypercubeDesign(ranges, Samples, Seed);
        var batch = new Batch(
            model, design, [.. states.SelectMany(state => times.Select(time => Measure.OfState(state, time)))], this);
        return MovesSpan(model, design)
            ? throw new InputException("The time span depends on a varied name, so the runs share no times. " +
                "Fix it with --until, or leave that name out.")
            : batch;
    }

    private static bool MovesSpan(Model model, Design design)
    {
        HashSet<string> varied = [.. design.Names.Select(Spelling.Canonical)], seen = [];
        return Follows(model.Definition.Start) || (model.FixedEnd is null && Follows(model.Definition.End));

        bool Follows(Expr formula) =>
            formula.Names()
                .Any(name => varied.Contains(name) || (seen.Add(name) && Follows(model.Formulas[model.SlotOf(name)])));
    }
}
