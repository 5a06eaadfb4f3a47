using FracEpi.Analysis;

namespace FracEpi;

/// <summary>How endemic equilibria branch from the disease-free one at R0 = 1.</summary>
public enum BifurcationDirection
{
    /// <summary>They appear as R0 rises above 1.</summary>
    Forward,

    /// <summary>They exist just below R0 = 1, so bringing R0 below 1 may not end the disease.</summary>
    Backward,
}

/// <summary>
/// What can be said of a model without following one solution: well-posedness, R0, equilibria and stability.
/// </summary>
public sealed class AnalysisResult
{
    internal AnalysisResult(Model model, WellPosedness wellPosedness) =>
        (Model, WellPosedness) = (model, wellPosedness);

    /// <summary>The model that was analysed.</summary>
    public Model Model { get; }

    /// <summary>Positivity, conserved totals, the invariant region and Lipschitz constants.</summary>
    public WellPosedness WellPosedness { get; }

    /// <summary>Null if the model names no infected state, or R0 has no meaning for it. The notes say which.</summary>
    public ReproductionNumber? R0 { get; internal init; }

    /// <summary>The non-negative equilibria, by rising total infected.</summary>
    public IReadOnlyList<Equilibrium> Equilibria { get; internal init; } = [];

    /// <summary>Whether exact elimination showed that there are no other non-negative equilibria.</summary>
    public bool EquilibriaAreComplete { get; internal init; }

    /// <summary>The direction of the bifurcation at R0 = 1, or null if it was not determined.</summary>
    public BifurcationDirection? Bifurcation => Branching?.Direction;

    /// <summary>One sentence for each step that did not apply, or applied in a special way.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>What to know before trusting the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    internal Bifurcation? Branching { get; init; }

    internal IReadOnlyList<Incidence> Incidences { get; init; } = [];

    /// <summary>The states of each equilibrium's Jacobian.</summary>
    internal IReadOnlyList<string> FreeStates { get; init; } = [];
}
