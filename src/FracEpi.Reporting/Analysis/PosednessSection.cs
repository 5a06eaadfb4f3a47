using FracEpi.Analysis;
using FracEpi.Models;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Positivity, conserved totals, bounds, and the Lipschitz constants with their contraction horizon.</summary>
internal static class PosednessSection
{
    private const int MostListed = 6;

    public static Document Of(Model model, WellPosedness posedness)
    {
        var document = new Document();
        if (posedness.StaysNonNegative)
        {
            Prose within = AnalysisWords.Provided(posedness.Needed.Select(bound => bound.Inequality));
            document.Paragraph($"Every state stays non-negative from any non-negative start{within}, " +
                $"since no rate is negative where its own state is zero.");
        }
        document.Bullets(posedness.States.Where(check => check.NonNegative is not Verdict.Proved).Select(Doubt));

        Prose[] totals =
        [
            .. posedness.Conserved.Select(total => Prose.Of($"{total.Expression.Rounded()} is conserved.")),
            .. posedness.Bounds
                .Where(bound => !posedness.Conserved.Any(total => total.Expression.Operands[0].Equals(bound.Total)))
                .Select(bound => Describe(model, bound)),
        ];
        if (totals.Length <= MostListed) document.Bullets(totals);
        else document.Details("The invariant region", body => body.Bullets(totals));

        double largest = posedness.States.Max(check => check.Lipschitz);
        if (double.IsFinite(largest))
        {
            string where = posedness.Bounds.Count == 0
                ? ""
                : " on the invariant region, widened to hold the initial values";
            document.Paragraph($"The rates have the Lipschitz constant {Markup.Of($"L = {largest:4}")}{where}. The " +
                $"contraction condition holds {Horizon(posedness.ContractionHorizon)}.");
        }
        else
        {
            document.Paragraph(
                $"No Lipschitz constant was found that holds everywhere, so no horizon of contraction is given.");
        }
        if (posedness.States.Any(check => double.IsFinite(check.OwnLipschitz)))
            document.Details("Lipschitz constants", body => Constants(body, posedness));
        return document;
    }

    private static Prose Doubt(StateCheck check) => check switch
    {
        { Drain: { } drain } => $"{check.State:name} can turn negative: the term {drain} goes on draining it at zero.",
        { NonNegative: Verdict.Refuted } => $"{check.State:name} starts negative.",
        { NonNegative: Verdict.Supported } =>
            $"{check.State:name} had a non-negative rate at zero in every trial, but that is not proved.",
        _ => $"Whether {check.State:name} stays non-negative is not known.",
    };

    private static Prose Describe(Model model, Bound bound)
    {
        Markup limit = bound.Formula is Expressions.Number
            ? bound.Value
            : Markup.Of($"{bound.Formula} = {bound.Value}");
        Markup holds = Markup.Of($"{bound.Total.Rounded()} ≤ {limit}");
        if (bound.Rate == 0) return $"{holds} at all times.";
        Kernel kernel = model.Kernels[bound.Limit.Sum.Atoms.First()];
        Markup total = bound.Limit.Sum.Terms.Count == 1 ? bound.Total : Markup.Name("Σ");
        // The solution of D x = −μx, which a non-singular kernel scales and slows.
        double jump = 1 / (1 + (kernel.Instant * bound.Rate)), rate = bound.Rate * kernel.Memory * jump;
        Markup decay = kernel.Power == 1
            ? Markup.Of($"e^(-{rate:4} t)")
            : Markup.Of($"E_{kernel.Power}(-{rate:4} t^{kernel.Power})");
        if (jump < 1) decay = Markup.Of($"{jump} × {decay}");
        Prose subject = bound.Limit.Sum.Terms.Count == 1 ? Prose.Of($"") : $" this total {total} obeys";
        string since = model.Start == 0 ? "" : ", with t counted from the start";
        return $"{holds} holds for ever once it holds. From any start,{subject} " +
            $"{Markup.Of($"{total}(t) ≤ {bound.Value} + ({total}(0) - {bound.Value}) {decay}")}{since}.";
    }

    private static Prose Horizon(double horizon) => horizon switch
    {
        0 => $"on no interval",
        double.PositiveInfinity => $"for all time",
        _ => $"for a time of {horizon:4}",
    };

    private static void Constants(Document body, WellPosedness posedness) => body
        .Add(new Table(["Rate of", "In its own state", "In all states"], posedness.States.Select(check =>
            (IReadOnlyList<Cell>)[Markup.Name(check.State), check.OwnLipschitz, check.Lipschitz])))
        .Paragraph($"Papers often take each rate in its own state alone, which leaves out the coupling. On those " +
            $"terms the condition holds {Horizon(posedness.OwnHorizon)}.");
}
