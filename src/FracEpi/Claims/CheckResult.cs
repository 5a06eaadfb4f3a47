namespace FracEpi;

/// <summary>One claim with its verdict, which is never <see cref="Verdict.Proved"/>: claims are only tried.</summary>
public sealed record ClaimResult
{
    internal ClaimResult(string claim, Verdict verdict, string reason) =>
        (Claim, Verdict, Reason) = (claim, verdict, reason);

    /// <summary>The claim as it was given.</summary>
    public string Claim { get; }

    /// <summary>Whether a counterexample was found.</summary>
    public Verdict Verdict { get; }

    /// <summary>The evidence, in full sentences.</summary>
    public string Reason { get; }

    /// <summary>A formula's value at the model's own values. Null for a Lyapunov function.</summary>
    public double? Claimed { get; internal init; }

    /// <summary>The right value there.</summary>
    public double? Derived { get; internal init; }

    /// <summary>The state, or the other parameter values, at which the claim fails. Otherwise null.</summary>
    public IReadOnlyDictionary<string, double>? Witness { get; internal init; }
}

/// <summary>The verdicts on some claims.</summary>
public sealed class CheckResult
{
    internal CheckResult(Model model, IReadOnlyList<ClaimResult> claims, IReadOnlyList<Warning> warnings) =>
        (Model, Claims, Warnings) = (model, claims, warnings);

    /// <summary>The model.</summary>
    public Model Model { get; }

    /// <summary>The formulas and then the Lyapunov functions, in the order given.</summary>
    public IReadOnlyList<ClaimResult> Claims { get; }

    /// <summary>The warnings of the analysis that the claims were set against.</summary>
    public IReadOnlyList<Warning> Warnings { get; }
}
