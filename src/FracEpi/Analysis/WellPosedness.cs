using FracEpi.Analysis;

namespace FracEpi;

/// <summary>
/// Whether a model's solutions stay non-negative and bounded, and for how long a contraction gives them.
/// </summary>
public sealed class WellPosedness
{
    internal WellPosedness(IReadOnlyList<StateCheck> states) => States = states;

    /// <summary>
    /// For each state: whether its rate is non-negative wherever it is zero, so that it cannot turn negative.
    /// </summary>
    public IReadOnlyDictionary<string, Verdict> NonNegative =>
        States.ToDictionary(check => check.State, check => check.NonNegative);

    /// <summary>The weighted sums of states that never change, as equations.</summary>
    public IReadOnlyList<Formula> Conserved { get; internal init; } = [];

    /// <summary>Inequalities that go on holding once they hold: the invariant region.</summary>
    public IReadOnlyList<Formula> Region => [.. Bounds.Select(bound => bound.Inequality)];

    /// <summary>
    /// For each state, a Lipschitz constant of its rate in the maximum norm, on the region widened to hold the initial
    /// values. Infinite where none was found.
    /// </summary>
    public IReadOnlyDictionary<string, double> Lipschitz =>
        States.ToDictionary(check => check.State, check => check.Lipschitz);

    /// <summary>
    /// The length of time on which Picard's map contracts with those constants. Zero if there is none.
    /// </summary>
    public double ContractionHorizon { get; internal init; }

    /// <summary>The same from each rate's constant in its own state alone, as papers often state it.</summary>
    internal double OwnHorizon { get; init; }

    internal IReadOnlyList<StateCheck> States { get; }

    internal IReadOnlyList<Bound> Bounds { get; init; } = [];

    /// <summary>The bounds that the rates themselves spell out, as in <c>1 - I - R</c>.</summary>
    internal IReadOnlyList<Bound> Pools { get; init; } = [];

    /// <summary>The bounds without which some state could turn negative. Usually none.</summary>
    internal IReadOnlyList<Bound> Needed { get; init; } = [];

    internal bool StaysNonNegative => States.All(check => check.NonNegative is Verdict.Proved);
}
