namespace FracEpi;

/// <summary>How much is known about a claim.</summary>
public enum Verdict
{
    /// <summary>A certificate was checked for every state of the region.</summary>
    Proved,

    /// <summary>A seeded search found no counterexample. That is evidence, not proof.</summary>
    Supported,

    /// <summary>There is a counterexample.</summary>
    Refuted,

    /// <summary>Nothing was established.</summary>
    Unknown,
}

/// <summary>Whether an equilibrium attracts every solution that starts with positive states in a region.</summary>
public sealed record GlobalStability
{
    internal GlobalStability(Verdict verdict, string reason) => (Verdict, Reason) = (verdict, reason);

    /// <summary>How much is known.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The grounds for the verdict, in full sentences.</summary>
    public string Reason { get; internal init; }

    /// <summary>
    /// The Lyapunov function of a proof, less its <see cref="Integrals"/>. It never rises above its starting value
    /// along a solution that starts in the region.
    /// </summary>
    public Formula? Function { get; internal init; }

    /// <summary>
    /// For a general incidence: more terms of the function, each integrated in one state from its value here.
    /// </summary>
    public IReadOnlyDictionary<string, Formula> Integrals { get; internal init; } = new Dictionary<string, Formula>();

    /// <summary>The conditions on the starting state, besides positivity, under which the proof holds.</summary>
    public IReadOnlyList<Formula> Region { get; internal init; } = [];

    /// <summary>
    /// For the disease-free point: the linear Lyapunov function proves the claim when R0 is below this.
    /// </summary>
    public double? Threshold { get; internal init; }

    /// <summary>The threshold in terms of the parameters, where it is below 1 and has a closed form.</summary>
    public Formula? ThresholdFormula { get; internal init; }

    /// <summary>The linear function that the threshold belongs to, where it has a closed form.</summary>
    internal Formula? ThresholdFunction { get; init; }

    /// <summary>
    /// For a refutation: a state from which, or from beside which, solutions do not approach the equilibrium.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Witness { get; internal init; }
}
