using FracEpi.Fitting;

namespace FracEpi;

/// <summary>Fits models to data.</summary>
public static class ModelFitting
{
    /// <summary>Reads from a data file the series that the model's observables name, and no others.</summary>
    /// <exception cref="InputException">The file cannot be read, or has no series for the model.</exception>
    public static CaseData LoadData(
        this Model model, string path, DataOptions? options = null, CancellationToken cancellation = default) =>
        CaseData.Load(path, model.Wanting(options), cancellation);

    /// <summary>Estimates values of the model from each series that is named after one of its observables.</summary>
    /// <exception cref="InputException">The options or the data do not suit the model.</exception>
    /// <exception cref="ComputationException">The model cannot be solved anywhere in the ranges.</exception>
    public static FitResult Fit(
        this Model model,
        CaseData data,
        FitOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        new Fitter(model, data, options ?? new(), cancellation).Run(progress);

    /// <summary>The options with which <see cref="CaseData"/> reads just the model's observables.</summary>
    internal static DataOptions Wanting(this Model model, DataOptions? options)
    {
        options ??= new();
        string[] names = [.. Observations.ObservablesOf(model).Select(observable => observable.Name)];
        if (options.Columns.Keys.FirstOrDefault(name => !names.Contains(name)) is { } stray)
        {
            throw new InputException($"--column names '{stray}', but the model observes no such thing. " +
                $"{Support.Suggestion.Hint(stray, names)}");
        }
        return options with { Wanted = names };
    }
}
