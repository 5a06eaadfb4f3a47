using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>
/// Warnings that the data do not scatter as the loss assumes, which makes intervals and AIC too confident.
/// </summary>
internal static class ResidualChecks
{
    private const int FewestForRuns = 10;

    public static IEnumerable<Warning> Of(
        IReadOnlyList<FittedSeries> series, Observations observations, Loss loss, int parameters)
    {
        FittedValue[][] used = [.. series.Select(one => one.Rows.Where(row => row.Observed is not null).ToArray())];
        Warning?[] found =
        [
            loss is Loss.Squares
                ? OfSizes(used)
                : OfCounts([.. used.SelectMany(rows => rows)], observations.Data, loss, parameters),
            .. series.SelectMany((one, index) =>
            {
                bool isNew = Observations.Uses(observations.Pairs[index].Observable, "new");
                return new[] { OfRuns(one.Name, used[index], isNew), isNew ? OfSign(one, observations.Data) : null };
            }),
        ];
        return found.OfType<Warning>();
    }

    private static Warning? OfSizes(FittedValue[][] used)
    {
        double[] sizes =
            [.. used.Where(rows => rows.Length > 0).Select(rows => rows.Max(row => Math.Abs(row.Observed!.Value)))];
        return sizes.Max() <= 10 * sizes.Min() ? null : new("unequal-series",
            "The series differ more than tenfold in size, so the squares loss heeds mainly the largest. " +
            "A loss for counts weighs them fairly.");
    }

    private static Warning? OfCounts(FittedValue[] rows, CaseData data, Loss loss, int parameters)
    {
        if (Array.Find(rows, row => row.Observed > 0 && row.Fitted < 1e3 * CountLikelihood.LeastMean) is { } impossible)
        {
            return new("impossible-count",
                $"The model expects none at {data.Label(impossible.Time)}, " +
                $"where the data have {NumberText.Short(impossible.Observed!.Value)}, " +
                "so the likelihood means little. Change the model or its start, " +
                "or leave such rows out with --from or --to.");
        }
        int freedom = Math.Max(1, rows.Length - parameters);
        double ratio = SumOfSquares(rows) / freedom;
        if (loss is not Loss.Poisson || ratio <= Math.Max(1.5, 1 + (4 * Math.Sqrt(2.0 / freedom)))) return null;
        return new("overdispersed",
            $"The data vary {NumberText.Short(ratio, 2)} times as much as Poisson counts, so the intervals are too " +
            "narrow and differences in AIC too large. Try --loss negative-binomial.");
    }

    private static Warning? OfRuns(string name, FittedValue[] rows, bool isNew)
    {
        // Residuals that are only the solver's rounding come in runs too.
        if (rows.All(row => Math.Abs(row.Observed!.Value - row.Fitted) <= 1e-5 * Math.Abs(row.Fitted))) return null;
        double products = rows.Skip(1).Zip(rows, (a, b) => a.Residual * b.Residual).Sum()!.Value;
        double correlation = rows.Length < FewestForRuns ? 0 : products / SumOfSquares(rows);
        if (!(correlation > Math.Max(0.4, 2.6 / Math.Sqrt(rows.Length)))) return null;
        bool isTotal = !isNew && rows.Skip(1).Zip(rows).All(pair => pair.First.Fitted >= pair.Second.Fitted);
        return new("correlated-residuals",
            $"The errors in {name} come in runs (neighbours correlate by {NumberText.Short(correlation, 2)}), " +
            "so the intervals are too narrow and AIC too sure. " +
            (isTotal
                ? "Running totals always do this: fit new(…) to their --differences."
                : "The model misses part of the data's shape."));
    }

    private static Warning? OfSign(FittedSeries series, CaseData data)
    {
        double noise = 1e-6 * series.Rows.Max(row => Math.Abs(row.Fitted));
        return series.Rows.FirstOrDefault(row => row.Fitted < -noise) is not { } first ? null : new("negative-fit",
            $"The model's {series.Name} is negative at {data.Label(first.Time)}. " +
            "Below order 1 a total can fall although its rate is positive, " +
            "so the model does not describe counts there.");
    }

    private static double SumOfSquares(FittedValue[] rows) => rows.Sum(row => row.Residual * row.Residual)!.Value;
}
