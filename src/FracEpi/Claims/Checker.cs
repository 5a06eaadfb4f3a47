using FracEpi.Claims;

namespace FracEpi;

/// <summary>Checks what others have derived.</summary>
public static class Checker
{
    /// <summary>Looks for a counterexample to each claim, by a seeded search.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The claims.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">There is no claim, or one cannot be read.</exception>
    public static CheckResult Check(
        this Model model,
        CheckOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        if (options.Formulas.Count + options.Lyapunov.Count == 0)
        {
            throw new InputException(
                "There is nothing to check. Give --claim \"R0=beta/gamma\" or --lyapunov \"E+I\".");
        }
        var language = new ClaimLanguage(model);
        FormulaClaim[] formulas = [.. options.Formulas.Select(text => new FormulaClaim(text, language))];
        LyapunovClaim[] functions = [.. options.Lyapunov.Select(text => new LyapunovClaim(text, language))];
        AnalysisResult analysis = model.Analyze(progress, cancellation);
        var facts = new Facts(model, analysis.R0?.Value ?? double.NaN, analysis.Equilibria);
        ClaimResult[] results =
        [
            .. formulas.Select(claim => claim.Try(facts, cancellation)),
            .. functions.Select(claim => claim.Try(facts, analysis.WellPosedness, cancellation)),
        ];
        return new CheckResult(model, results, analysis.Warnings);
    }
}
