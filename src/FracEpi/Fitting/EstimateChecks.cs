using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>Warnings about the estimates and the search that found them.</summary>
internal static class EstimateChecks
{
    public static IEnumerable<Warning> Of(
        IReadOnlyList<Unknown> unknowns, Intervals fit, (int Run, int Agreed) searches)
    {
        string[] confounded =
            [.. unknowns.Where((_, j) => fit.Information.Confounded[j]).Select(unknown => unknown.Name)];
        if (confounded.Length > 1)
        {
            yield return new("not-identifiable",
                $"The data determine only a combination of {string.Join(", ", confounded)}: " +
                "a change in one is undone by the rest, so their intervals reflect their ranges. " +
                "Fix one at a known value, or observe more.");
        }
        foreach ((Unknown unknown, ProfileInterval interval) in unknowns.Zip(fit.Unknowns))
        {
            if (confounded.Length > 1 && confounded.Contains(unknown.Name)) continue;
            foreach (Warning warning in OfRange(unknown, interval)) yield return warning;
        }
        IEnumerable<string> names = unknowns.Select(unknown => unknown.Name).Append("R0");
        foreach ((string name, ProfileInterval? interval) in names.Zip(fit.Unknowns.Append(fit.R0)))
        {
            if (interval is not ({ Lower.Kind: EndKind.Lost } or { Upper.Kind: EndKind.Lost })) continue;
            yield return new("interval-incomplete",
                $"The interval of {name} may be wider than shown, since the model could not be fitted further out.");
        }
        if (fit.Best.Remaining > 0.05 || fit.BestMet.Value < fit.Best.Value - MultiStart.Agreement)
        {
            yield return new("not-converged",
                "The search stopped while the fit still seemed able to improve, as happens where the model jumps. " +
                "Try more --starts, narrower ranges or a smaller --tolerance.");
        }
        else if (searches is { Run: > 1, Agreed: 1 })
        {
            yield return new("local-optima",
                $"Only one of {searches.Run} searches ended at this fit, so a better one may exist. " +
                "Try more --starts or narrower ranges.");
        }
    }

    private static IEnumerable<Warning> OfRange(Unknown unknown, ProfileInterval interval)
    {
        string name = unknown.Name, range = $"{NumberText.Short(unknown.Lower)} to {NumberText.Short(unknown.Upper)}";
        string widen = unknown.HasRange
            ? "Widen the range if such values are plausible."
            : $"Choose a range with --estimate {name}=LO:HI.";
        double value = unknown.ValueOf(interval.Centre);
        bool cutBelow = interval.Lower.Kind is EndKind.Cut, cutAbove = interval.Upper.Kind is EndKind.Cut;
        // No order is above 1, so an interval that reaches 1 is complete.
        bool openAbove = cutAbove && !(unknown.IsOrder && unknown.Upper == 1);
        double width = unknown.CoordinateOf(unknown.Upper) - unknown.CoordinateOf(unknown.Lower);
        bool isWide = interval.Upper.Position - interval.Lower.Position > width / 2;
        // A default range is so wide that reaching its end, unless that is zero, means no limit at all.
        bool isUnlimited = isWide || (!unknown.HasRange && (openAbove || unknown.Lower != 0));

        if (value == unknown.Lower || value == unknown.Upper)
        {
            yield return new("at-bound", unknown.IsOrder && value == 1
                ? $"{name} is at its upper bound of 1: the best fit gives its states no memory."
                : $"{name} is at the {(value == unknown.Lower ? "lower" : "upper")} end of its range, {range}, " +
                    $"and the data may prefer a value beyond it. {widen}");
        }
        if (cutBelow && cutAbove)
        {
            yield return new("not-identifiable",
                $"The data do not determine {name}: every value from {range} fits. Fix it at a known value.");
        }
        else if ((cutBelow || openAbove) && isUnlimited)
        {
            yield return new("not-identifiable",
                $"The data set no {(cutBelow ? "lower" : "upper")} limit on {name}: " +
                $"its interval runs to the end of its range, {range}.");
        }
        else if ((cutBelow && unknown.Lower != 0 && value != unknown.Lower) || (openAbove && value != unknown.Upper))
        {
            yield return new("interval-cut", $"The interval of {name} is cut short by its range, {range}. {widen}");
        }
    }
}
