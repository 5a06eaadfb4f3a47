using System.Text.Json;
using FracEpi.Exploration;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>What every job of many runs says about itself.</summary>
internal static class JobSummary
{
    private const int MostRangesListed = 12;

    /// <summary>A measure as typed, with a lone name inside it set as mathematics.</summary>
    public static Prose Label(this Measure measure) => measure switch
    {
        { Kind: MeasureKind.R0 } => $"{Notation.R0}",
        { Argument: Symbol lone } when measure.Text.Split('(', ')') is [var word, var inside, ""]
            && inside == lone.Name => $"{word}({inside:name})",
        _ => $"{measure.Text}",
    };

    /// <summary>The derivative and the time span, less any order that varies.</summary>
    public static Prose Setting(Model model, IEnumerable<string> varied)
    {
        if (!varied.Any(name => model.QuantityOf(name).Kind is QuantityKind.Order))
            return RunLabels.Describe(model);
        string scenario = model.Scenario is null ? "" : $", scenario {model.Scenario}";
        return $"{model.Derivative.Title()} derivative{scenario}, " +
            $"from time {model.Start} to {model.End}{(model.TimeUnit is null ? "" : " ")}{model.TimeUnit}.";
    }

    public static Prose Accuracy(Outcome outcome)
    {
        if (outcome.Error is not { } error) return $"";
        Prose which = outcome.Checked == outcome.Runs
            ? Prose.Of($"Each run was")
            : $"{outcome.Checked} of the runs were";
        return $" {which} solved again far more finely; the largest relative error was {error:2}.";
    }

    public static Prose Ranges(IReadOnlyList<ParameterRange> ranges) => ranges.Count > MostRangesListed
        ? Prose.Of($"{ranges.Count} names over their ranges")
        : Prose.List(ranges.Select(range => Prose.Of($"{range.Name:name} from {range.Lower} to {range.Upper}")));

    public static void WriteSampling(Utf8JsonWriter json, SampleDesign design)
    {
        json.WriteNumber("samples", design.Samples);
        json.WriteNumber("seed", design.Seed);
        json.Object("ranges", () =>
        {
            foreach (ParameterRange range in design.Ranges) json.Numbers(range.Name, [range.Lower, range.Upper]);
        });
    }

    public static void WriteEnding(Utf8JsonWriter json, Outcome outcome, IEnumerable<Warning> warnings)
    {
        json.WriteNumber("runs", outcome.Runs);
        json.WriteNumber("failures", outcome.Failures);
        json.Number("errorEstimate", outcome.Error);
        json.Warnings(warnings);
    }

    /// <summary>The name for a column of our own, in brackets if the user's model has taken it.</summary>
    public static string Unused(string name, IEnumerable<string> taken) => taken.Contains(name) ? $"({name})" : name;
}
