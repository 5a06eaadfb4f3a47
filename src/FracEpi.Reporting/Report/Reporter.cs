using FracEpi.Reporting;

namespace FracEpi;

/// <summary>What a report compares, how accurately, and the data that it fits.</summary>
public sealed record ReportOptions
{
    /// <summary>The error allowed, relative to each state's own size. From 1e-13 to 0.01; 1e-8 by default.</summary>
    public double Tolerance { get; init; } = SimulationOptions.DefaultTolerance;

    /// <summary>Up to eight orders to set beside the model's own. By default, four from 0.5 to 1.</summary>
    public IReadOnlyList<double>? Orders { get; init; }

    /// <summary>Case data. The model is fitted to them first, and the rest of the report uses the estimates.</summary>
    public CaseData? Data { get; init; }

    /// <summary>How the model is fitted to <see cref="Data"/>.</summary>
    public FitOptions? Fit { get; init; }

    /// <summary>How long any section but the fit may compute before it is given up. Half a minute by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);
}

/// <summary>Writes the whole study of a model.</summary>
public static class Reporter
{
    /// <summary>
    /// Works out everything that applies to the model, as one document to save as <c>.html</c>, <c>.tex</c> or
    /// <c>.json</c>. Its figure is the flow diagram. A section that fails says why, and spares the rest.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The tolerance, the orders to compare and any data.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">An option is not valid for this model.</exception>
    public static Presentation Report(
        this Model model,
        ReportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return ReportPlan.Carry(model, options ?? new(), progress, cancellation);
    }
}
