using System.Globalization;
using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Exploration;

internal enum MeasureKind { R0, Peak, PeakTime, Final, Integral, StateAtTime }

/// <summary>One number that is read from each run.</summary>
/// <param name="Text">As it was typed, which is its name in every result.</param>
/// <param name="Kind">What is read.</param>
/// <param name="Argument">The expression that it is read from.</param>
/// <param name="Time">When, for <see cref="MeasureKind.StateAtTime"/>.</param>
internal sealed record Measure(string Text, MeasureKind Kind, Expr Argument, double Time = 0)
{
    private const string Forms =
        "A measure is R0, peak(x), peak_time(x), final(x) or integral(x), for any expression x.";
    private const int MostDefaults = 6;

    // In the order of MeasureKind.
    private static readonly string[] Words = ["r0", "peak", "peak_time", "final", "integral"];

    public bool IsSimulated => Kind is not MeasureKind.R0;

    /// <summary>The measures named, each once, or the usual ones if none is.</summary>
    public static Measure[] ParseAll(Model model, IReadOnlyList<string> texts, IReadOnlyList<string> varied)
    {
        if (texts.Contains("R0") && varied.Contains("R0"))
            throw new InputException(
                "R0 is both a varied name and a measure. Write the measure as r0, so that each has its own column.");
        return [.. (texts.Count > 0 ? texts.Distinct() : Defaults(model).Except(varied))
            .Select(text => Parse(model, text))];
    }

    public static Measure OfState(string state, double time) =>
        new(string.Create(CultureInfo.InvariantCulture, $"{state}({time:R})"), MeasureKind.StateAtTime,
            new Symbol(state), time);

    public static bool HasR0(Model model) =>
        model.Infected.Count > 0 && Structure.Of(model).NextGeneration.F.Length > 0;

    private static Measure Parse(Model model, string text)
    {
        string plain = text.Trim();
        int open = plain.IndexOf('(', StringComparison.Ordinal);
        string word = (open < 0 ? plain : plain[..open]).TrimEnd().Replace('₀', '0');
        var kind = (MeasureKind)Array.IndexOf(Words, word.ToLowerInvariant());
        if (kind is MeasureKind.R0 && open < 0) return ReproductionNumber(model, text);
        if (kind <= MeasureKind.R0 || open < 0 || Closing(plain, open) != plain.Length - 1)
            throw new InputException($"'{text}' is not a measure. {Fix(model, plain, word)}{Forms}");
        Expr argument = ArgumentOf(model, plain[(open + 1)..^1].Trim(), plain);
        if (argument.Nodes().Any(node => node is Call { Name: "new" }))
            throw new InputException(
                $"{plain} uses new(x), which needs the reporting times of data. Measure x itself.");
        if (kind is not MeasureKind.Final && argument.Nodes().Any(node => node is Call { Name: "total" }))
            throw new InputException($"{plain} uses total(x), which a measure can read only in final(…).");
        return new(text, kind, argument);
    }

    private static Expr ArgumentOf(Model model, string text, string measure)
    {
        string name = Spelling.Canonical(text);
        if (!model.Definition.Scope.Names.ContainsKey(name))
        {
            if (model.Definition.Observables.FirstOrDefault(o => o.Name == name) is { } observed) return observed.Value;
        }
        return ModelReader.Expression(model.Definition, text, $"the measure {measure}", Uses.Dynamics | Uses.Count);
    }

    private static Measure ReproductionNumber(Model model, string text)
    {
        var r0 = new QuickR0(model);
        if (HasR0(model)) return new(text, MeasureKind.R0, Expr.Zero);
        r0.Evaluate(model.Values);
        throw new InputException($"The model has no R0. {r0.Failure}");
    }

    private static string Fix(Model model, string text, string word)
    {
        if (text.Split(',') is [var first, _, ..] && first.AsSpan().Count('(') == first.AsSpan().Count(')'))
            return "Give each its own --measure. ";
        if (model.States.Contains(text)) return $"Did you mean peak({text}) or final({text})? ";
        return Suggestion.Closest(word, Words[1..]) is { } closest && closest != word
            ? $"Did you mean {closest}{text[word.Length..]}? "
            : "";
    }

    private static int Closing(string text, int open)
    {
        for (int at = open, depth = 0; at < text.Length; at++)
        {
            depth += text[at] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth == 0) return at;
        }
        return -1;
    }

    private static IEnumerable<string> Defaults(Model model)
    {
        if (model.Infected.Count == 0) return model.States.Take(MostDefaults).Select(state => $"final({state})");
        string infected = string.Join('+', model.Infected);
        string[] simulated = [$"peak({infected})", $"peak_time({infected})", $"final({infected})"];
        return HasR0(model) ? ["R0", .. simulated] : simulated;
    }
}
