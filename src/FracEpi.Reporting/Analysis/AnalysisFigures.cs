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
        new([.. result.Equilibria.Where(point => point.Eigenvalues.Count > 0).Take(MostPanels)
            .Select(point => Sector(result, point))]);

    public static Prose SectorCaption(Model model)
    {
        if (model.Kernels.Distinct().Count() > 1)
            return $"The eigenvalues, and the unstable sector of each order. With mixed orders these are a guide only.";
        Prose rule = $"An equilibrium is stable when no point lies in the shaded sector.";
        Markup place = Markup.Of($"lambda/(1 - a lambda)"), weight = Markup.Of($"a = {model.Kernels[0].Instant:4}");
        return IsShifted(model) ? $"Each eigenvalue {"lambda":name} is drawn at {place}, with {weight}. {rule}" : rule;
    }

    /// <summary>The elasticities that are not zero, largest first.</summary>
    public static List<KeyValuePair<string, double>> Ranked(ReproductionNumber r0) =>
        [.. r0.Elasticities.Where(pair => pair.Value != 0)
            .OrderByDescending(pair => Math.Round(Math.Abs(pair.Value), 8)).Take(MostBars)];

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
        Kernel widest = model.Kernels.MaxBy(kernel => kernel.Power);
        Complex Drawn(Complex value) => IsShifted(model) ? LocalStability.Effective(value, widest) : value;
        Markers Points(IEnumerable<Complex> values, MarkerShape shape) =>
            new([.. values.Select(z => Drawn(z).Real)], [.. values.Select(z => Drawn(z).Imaginary)], shape);
        double reach = 1.15 * point.Eigenvalues.Select(value => Drawn(value).Magnitude)
            .Where(size => size > 0 && double.IsFinite(size)).DefaultIfEmpty(1).Max();
        List<Mark> marks = [.. model.Kernels.Distinct().Select(kernel => Wedge(kernel, reach))];
        marks.Add(new ReferenceLine(0));
        marks.Add(new ReferenceLine(0, vertical: true));
        // Slow modes crowd the origin, where only the marker can show which side they are on.
        var grows = point.Eigenvalues.ToLookup(value => LocalStability.Of(value, widest) is Stability.Unstable);
        marks.Add(Points(grows[false], MarkerShape.Circle) with { Label = "Eigenvalue" });
        if (grows.Contains(true))
            marks.Add(Points(grows[true], MarkerShape.Diamond) with { Label = "In the sector", Pen = Pen.Solid(1) });
        string kind = point.Kind is EquilibriumKind.Other ? "" : $"{point.Kind.Word()}, ";
        Axis Around(string label) => new(label) { Min = -reach, Max = reach };
        return new Panel(Around("Real part"), Around("Imaginary part"), marks)
        {
            Title = $"{NameStyle.Label(result.NameOf(point))}: {kind}{point.Stability.Word()}",
            EqualAspect = true,
        };
    }

    private static Region Wedge(Kernel kernel, double reach)
    {
        (double sine, double cosine) = Math.SinCos(kernel.Power * Math.PI / 2);
        double far = 3 * reach;
        return new Region([0, far * cosine, far, far, far * cosine],
            [0, far * sine, far * sine, -far * sine, -far * sine])
        {
            Label = "Unstable sector",
            Pen = Pen.Solid(1),
        };
    }
}
