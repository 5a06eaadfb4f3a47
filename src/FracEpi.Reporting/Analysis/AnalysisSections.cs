using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>The parts of an analysis, each a document of its own. One that does not apply is null.</summary>
internal static class AnalysisSections
{
    private const int MostListed = 4;

    /// <summary>The conclusions in a few plain sentences, and the warnings.</summary>
    public static Document Findings(AnalysisResult result) =>
        new Document().Paragraph(Prose.Join(" ", Sentences(result))).Warnings(result.Warnings);

    public static Document? Reproduction(AnalysisResult result) =>
        result.R0 is null ? null : ReproductionSection.Of(result, result.R0);

    public static Document? Equilibria(AnalysisResult result) =>
        result.Equilibria.Count == 0 ? null : new EquilibriaSection(result).Write();

    public static Document WellPosedness(AnalysisResult result) =>
        PosednessSection.Of(result.Model, result.WellPosedness);

    /// <summary>Why any step did not apply. It may be empty.</summary>
    public static Document Notes(AnalysisResult result) =>
        new Document().Bullets(result.Notes.Select(note => Prose.Of($"{note}")));

    private static IEnumerable<Prose> Sentences(AnalysisResult result)
    {
        if (result.R0 is { Value: var r0 })
        {
            string outcome = Math.Abs(r0 - 1) < 1e-12 ? "exactly at the threshold"
                : r0 > 1 ? "so the infection can invade"
                : "so a few cases die out";
            yield return $"{Markup.Of($"R0 = {AnalysisWords.BesideOne(r0, 5)}")}, {outcome}.";
        }
        yield return Count(result);
        IReadOnlyList<Equilibrium> all = result.Equilibria;
        Prose[] fates = [.. all.Where(point => all.Count <= MostListed || point.IsStable).Take(MostListed)
            .Select(point => Fate(result, point))];
        if (fates.Length > 0) yield return $"{Setting(result.Model)}, {Prose.Join("; ", fates)}.";
        if (result.Bifurcation is BifurcationDirection.Backward)
            yield return $"The bifurcation at {Markup.Of($"R0 = 1")} is backward, so bringing {Notation.R0} below 1 " +
                $"may not end the disease.";
        string[] negative = [.. result.WellPosedness.States.Where(check => check.NonNegative is Verdict.Refuted)
            .Select(check => check.State)];
        if (negative.Length > 0) yield return $"{Prose.Names(negative.Take(2 * MostListed))} can turn negative.";
    }

    private static Prose Count(AnalysisResult result)
    {
        int count = result.Equilibria.Count;
        if (count == 0)
            return result.EquilibriaAreComplete
                ? Prose.Of($"There is no non-negative equilibrium.")
                : $"No non-negative equilibrium was found.";
        Prose found = count == 1 ? Prose.Of($"one non-negative equilibrium") : $"{count} non-negative equilibria";
        if (result.Equilibria.Any(point => !point.IsIsolated)) return $"The equilibria form a continuum.";
        return result.EquilibriaAreComplete
            ? Prose.Of($"The model has exactly {found}.")
            : $"A search found {found}; there may be others.";
    }

    private static Prose Setting(Model model) => model.Kernels.Distinct().ToArray() switch
    {
        [{ Instant: 0, Power: 1 }] => $"At order 1",
        [_] => $"Under the {model.Derivative.Title()} derivative of order {model[model.Definition.Equations[0].Order]}",
        _ => $"Under the {model.Derivative.Title()} derivative with mixed orders",
    };

    private static Prose Fate(AnalysisResult result, Equilibrium point)
    {
        string fate = (point.Stability, point.Global.Verdict) switch
        {
            (Stability.Unstable, _) => "is unstable",
            (Stability.Marginal, _) => "is marginal",
            _ when point.Local.IsArtefact => "is stable only by an artefact of the kernel",
            (_, Verdict.Proved) => "is globally stable (proved)",
            (_, Verdict.Supported) => "is stable, and simulations support global stability",
            (_, Verdict.Refuted) => "is stable, but not globally",
            _ => "is locally stable",
        };
        return $"the {result.Mention(point)} {fate}";
    }
}
