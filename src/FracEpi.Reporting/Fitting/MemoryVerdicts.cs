using FracEpi.Language;

namespace FracEpi.Reporting;

/// <summary>Says in plain words whether the data prefer memory, and shows the evidence.</summary>
internal static class MemoryVerdicts
{
    /// <summary>Whether some estimated order is below 1.</summary>
    public static bool IsFractional(FitResult fit) => Orders(fit).Any(order => order.Value < 1);

    public static Prose Sentence(FitResult fit, OrderComparison one)
    {
        string headline = one.Verdict switch
        {
            MemoryVerdict.Helps => "The data prefer memory.",
            MemoryVerdict.DoesNotHelp => "The data prefer order 1: memory does not help.",
            _ => "The data do not settle whether memory helps.",
        };
        double gain = Math.Abs(one.AicGain);
        Prose byAic =
            !IsFractional(fit) ? Prose.Of($"The best order is 1, so estimating it only adds {gain:2} to the AIC")
            : one.AicGain > OrderComparison.ClearGain ? Prose.Of($"AIC favours memory by {gain:3}")
            : one.AicGain > 0 ? Prose.Of($"AIC favours memory by only {gain:2}, which is too little to count")
            : Prose.Of($"AIC favours order 1 by {gain:2}");
        string byPrediction = one.HeldOut?.Favours switch
        {
            null => "no rows were held out to test prediction",
            0 => "both predict the held-out rows about equally well",
            > 0 => "the held-out rows are predicted better with memory",
            _ => "the held-out rows are predicted better at order 1",
        };
        bool doubtful = one.Verdict is MemoryVerdict.Helps
            && fit.Warnings.Any(w => w.Code is "overdispersed" or "correlated-residuals");
        string caveat = doubtful
            ? " But see the warnings: the order may be making up for something else that the model lacks."
            : "";
        return $"{headline:strong} {byAic}; {byPrediction}.{caveat}";
    }

    public static Table Evidence(FitResult fit, OrderComparison one)
    {
        List<Cell[]> rows =
            [.. fit.Estimates.Select(e => Row(Prose.Of($"{e.Name:name}"), e.Value, one.Model[e.Name], 4))];
        rows.Add(Row("AIC", fit.Aic, one.Aic, 6));
        if (one.HeldOut is { } error)
        {
            rows.Add(
                Row(Prose.Of($"RMSE on the last {error.Rows} rows, held out"), error.Fractional, error.OrderOne, 4));
        }
        return new Table(["", "Order estimated", "Order 1"], rows);

        static Cell[] Row(Cell label, double fractional, double ordinary, int digits) =>
            [label, new(fractional, digits), new(ordinary, digits)];
    }

    private static IEnumerable<Estimate> Orders(FitResult fit) =>
        fit.Estimates.Where(estimate => fit.Model.QuantityOf(estimate.Name).Kind is QuantityKind.Order);
}
