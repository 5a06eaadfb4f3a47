namespace FracEpi;

/// <summary>A statistic from a sample, with its 95% confidence interval.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct SampleEstimate(double Value, double Lower, double Upper);

/// <summary>
/// How one measure depends on one name. What the method does not give is null, as is all for a measure that does not
/// vary.
/// </summary>
public sealed record SensitivityIndex
{
    internal SensitivityIndex()
    {
    }

    /// <summary>The partial rank correlation coefficient, from −1 to 1.</summary>
    public SampleEstimate? Prcc { get; internal init; }

    /// <summary>The chance of a coefficient so far from zero if the name had no effect.</summary>
    public double? PValue { get; internal init; }

    /// <summary>The share of the measure's variance that the name explains alone.</summary>
    public SampleEstimate? First { get; internal init; }

    /// <summary>The share in which it has any part, alone or with other names.</summary>
    public SampleEstimate? Total { get; internal init; }

    /// <summary>What names are ranked by.</summary>
    internal double Influence => Math.Abs((Prcc ?? Total)?.Value ?? 0);
}
