using System.Numerics;
using FracEpi.Analysis;
using FracEpi.Models;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

internal static class AnalysisFigures
{
    private const int MostPanels = 6;
    private const int MostBars = 20;

    /// <summary>Each equilibrium's eigenvalues in the complex plane, with the unstable sector shaded.</summary>
    public static Figure Sectors(AnalysisResult result) =>
        new([.. result.Equilibria.Where(point => point.Eigenvalues.Count > 0).Take(MostPanels).Select(point => Sector(result, point))]);

    public static Prose SectorCaption(Model model)
    {
        Prose points = model.Kernels.Distinct().Count() > 1
            ? Prose.Of($"The eigenvalues, and the unstable sector of each order. With mixed orders the sectors are a guide only.")
            : Prose.Of($"An equilibrium is stable when no point lies in the shaded sector.");
        return IsShifted(model) ? Prose.Of($"Each eigenvalue {"lambda":name} is drawn at {Markup.Of($"lambda/(1 - a lambda)")}, with {Markup.Of($"a = {model.Kernels[0].Instant:4}")}. {points}") : points;
    }

    /// <summary>The elasticities that are not zero, largest first.</summary>
    public static List<KeyValuePair<string, double>> Ranked(ReproductionNumber r0) =>
        [.. r0.Elasticities.Where(pair => pair.Value != 0).OrderByDescending(pair => Math.Round(Math.Abs(pair.Value), 8)).Take(MostBars)];

    public static Figure Elasticities(ReproductionNumber r0)
    {
        var ranked = Ranked(r0);
        return new([new Panel(
            new Axis($"Elasticity of {Notation.R0.ToLabel()}"),
            Axis.OfCategories(ranked.Select(pair => NameStyle.Label(pair.Key))),
            [new Bars([.. ranked.Select(pair => pair.Value)]), new ReferenceLine(0, vertical: true)])]);
    }

    private static bool IsShifted(Model model) => model.Kernels.Distinct().ToArray() is [{ Instant: > 0 }];

    private static Panel Sector(AnalysisResult result, Equilibrium point)
    {
        Model model = result.Model;
        Complex[] values = [.. point.Eigenvalues.Select(value => IsShifted(model) ? LocalStability.Effective(value, model.Kernels[0]) : value)];
        double reach = 1.15 * values.Select(Complex.Abs).Where(size => size > 0 && double.IsFinite(size)).DefaultIfEmpty(1).Max();
        List<Mark> marks = [.. model.Kernels.Distinct().Select(kernel => Wedge(kernel, reach))];
        marks.Add(new ReferenceLine(0));
        marks.Add(new ReferenceLine(0, vertical: true));
        marks.Add(new Markers([.. values.Select(value => value.Real)], [.. values.Select(value => value.Imaginary)]) { Label = "Eigenvalues" });
        string kind = point.Kind is EquilibriumKind.Other ? "" : $"{point.Kind.Word()}, ";
        return new Panel(new Axis("Real part") { Min = -reach, Max = reach }, new Axis("Imaginary part") { Min = -reach, Max = reach }, marks)
        {
            Title = $"{NameStyle.Label(result.NameOf(point))}: {kind}{point.Stability.Word()}",
            EqualAspect = true,
        };
    }

    private static Region Wedge(Kernel kernel, double reach)
    {
        (double sine, double cosine) = Math.SinCos(kernel.Power * Math.PI / 2);
        double far = 3 * reach;
        return new Region([0, far * cosine, far, far, far * cosine], [0, far * sine, far * sine, -far * sine, -far * sine])
        {
            Label = "Unstable sector",
            Pen = Pen.Solid(1),
        };
    }
}
