using FracEpi.Numerics;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>R0 with its formula, the split behind it, its routes, elasticities and critical control levels.</summary>
internal static class ReproductionSection
{
    private const int MostListed = 8;

    public static Document Of(AnalysisResult result, ReproductionNumber r0)
    {
        var document = new Document();
        Markup value = AnalysisWords.BesideOne(r0.Value, 6);
        document.Equations(r0.Formula is null or { Expression.IsZero: true }
            ? Markup.Of($"R0 = {value}")
            : Markup.Of($"R0 = {r0.Formula} = {value}"));
        Prose[] infections = [.. r0.NewInfections.Where(pair => !pair.Value.Expression.IsZero)
            .Select(pair => Prose.Of($"{pair.Value} into {pair.Key:name}"))];
        if (r0.NewInfections.Values.Sum(rate => rate.Expression.Size) < 150)
            document.Paragraph($"New infections are {Prose.List(infections)}.");
        else document.Details("New infections", body => body.Bullets(infections));
        if (r0.RouteShares.Count is > 1 and <= MostListed) document.Add(Routes(r0));
        else if (r0.RouteShares.Count > 1) document.Details("Routes", body => body.Add(Routes(r0)));
        document.Bullets(r0.CriticalControls.Select(pair => Control(r0, pair.Key, pair.Value)));
        if (AnalysisFigures.Ranked(r0) is { Count: > 0 } ranked)
        {
            document.Add(new Table(["Parameter", "Value", "Elasticity"], ranked.Select(pair =>
                (IReadOnlyList<Cell>)[Markup.Name(pair.Key), result.Model[pair.Key], new Cell(pair.Value, 4)])));
            document.Figure(() => AnalysisFigures.Elasticities(r0),
                $"The change in {Notation.R0}, in per cent, for a rise of one per cent in each parameter.");
        }
        if (r0.F.Size() <= AnalysisWords.LargestMatrix)
            document.Details("The next-generation matrices", body => Matrices(body, r0));
        return document;
    }

    private static Table Routes(ReproductionNumber r0)
    {
        bool isSum = r0.RouteFormulas.Count > 0;
        Cell[] parts = isSum ? [Prose.Of($"Part of {Notation.R0}"), "Formula"] : [];
        return new(
            ["Infectious state", "Share (%)", .. parts],
            r0.RouteShares.Select(route => (IReadOnlyList<Cell>)
            [
                Markup.Name(route.Key),
                new Cell(100 * route.Value, 4),
                .. isSum ? new Cell[] { route.Value * r0.Value, r0.RouteFormulas[route.Key] } : [],
            ]));
    }

    private static Prose Control(ReproductionNumber r0, string control, double? level) => level is { } found
        ? Prose.Of($"The constant level {Markup.Of($"{control} = {found}")} brings {Notation.R0} to 1.")
        : $"{Notation.R0} stays {(r0.Value > 1 ? "above" : "below")} 1 at every constant level of {control:name} " +
            $"within its bounds.";

    private static void Matrices(Document body, ReproductionNumber r0)
    {
        body.Paragraph($"{Notation.R0} is the spectral radius of {Markup.Of($"F V^(-1)")}, over " +
            $"{Prose.Names(r0.NewInfections.Keys)}.");
        if (r0.Symbolic is { } symbolic)
            body.Equations(Markup.Of($"F = {symbolic.F.ToMarkup()}"), Markup.Of($"V = {symbolic.V.ToMarkup()}"));
        body.Equations(Markup.Of($"F = {r0.F.ToMarkup()}"), Markup.Of($"V = {r0.V.ToMarkup()}"));
    }
}
