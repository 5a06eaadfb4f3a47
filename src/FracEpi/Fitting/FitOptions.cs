using System.Collections.Immutable;

namespace FracEpi;

/// <summary>What to estimate, and how the data scatter round the model.</summary>
public sealed record FitOptions
{
    /// <summary>
    /// The parameters, orders, controls or initial values to estimate. By default, every parameter and order that
    /// has a range and bears on the data.
    /// </summary>
    public IReadOnlyList<string> Estimate { get; init; } = [];

    /// <summary>Ranges to use in place of the model's own, or for values that have none.</summary>
    public IReadOnlyDictionary<string, (double Lower, double Upper)> Ranges { get; init; } =
        ImmutableDictionary<string, (double, double)>.Empty;

    /// <summary>The error model.</summary>
    public Loss Loss { get; init; }

    /// <summary>The date of the model's start time. By default, one reporting interval before the first row.</summary>
    public DateTime? Start { get; init; }

    /// <summary>How far past the last row to predict, in the model's unit of time.</summary>
    public double Forecast { get; init; }

    /// <summary>
    /// How many last rows are held out to compare the estimated order with order 1. By default, a fifth.
    /// </summary>
    public int? Holdout { get; init; }

    /// <summary>How many local searches to start; by default four for each unknown. More follow if few agree.</summary>
    public int? Starts { get; init; }

    /// <summary>Seeds the starting points. The same seed gives the same fit on any number of threads.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use. By default, one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>The solver's tolerance, relative to each state's own size.</summary>
    public double Tolerance { get; init; } = SimulationOptions.DefaultTolerance;

    /// <summary>Names that the default for <see cref="Estimate"/> leaves at their values.</summary>
    internal IReadOnlyList<string> Fixed { get; init; } = [];
}

/// <summary>How data scatter round the model's value m.</summary>
public enum Loss
{
    /// <summary>Least squares: normal errors of one estimated variance.</summary>
    Squares,

    /// <summary>Counts with variance m.</summary>
    Poisson,

    /// <summary>Counts with variance m + m²/k, and k estimated.</summary>
    NegativeBinomial,
}
