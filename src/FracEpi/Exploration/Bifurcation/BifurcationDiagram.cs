namespace FracEpi;

/// <summary>A model's non-negative equilibria as one value changes.</summary>
public sealed class BifurcationDiagram
{
    internal BifurcationDiagram(Model model, SweepAxis axis) => (Model, Axis) = (model, axis);

    /// <summary>The model, with the values that did not vary.</summary>
    public Model Model { get; }

    /// <summary>What was varied.</summary>
    public SweepAxis Axis { get; }

    /// <summary>Curves of equilibria, each of one kind and stability, by where they begin.</summary>
    public IReadOnlyList<EquilibriumBranch> Branches { get; internal init; } = [];

    /// <summary>Where branches meet or change their stability, by rising value.</summary>
    public IReadOnlyList<BifurcationPoint> Bifurcations { get; internal init; } = [];

    /// <summary>What to know before trusting the diagram.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>A curve of equilibria of one kind and stability.</summary>
public sealed class EquilibriumBranch
{
    internal EquilibriumBranch(IReadOnlyList<double> values, IReadOnlyList<Equilibrium> equilibria) =>
        (Values, Equilibria) = (values, equilibria);

    /// <summary>The varied values, rising. They crowd towards a bifurcation.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The equilibrium at each.</summary>
    public IReadOnlyList<Equilibrium> Equilibria { get; }

    /// <summary>Whether infection is present.</summary>
    public EquilibriumKind Kind => Equilibria[0].Kind;

    /// <summary>Local stability under the model's derivative and orders.</summary>
    public Stability Stability => Equilibria[0].Stability;
}

/// <summary>What happens at a bifurcation.</summary>
public enum BifurcationKind
{
    /// <summary>Two equilibria meet and vanish.</summary>
    Fold,

    /// <summary>One branch crosses or leaves another, as at R0 = 1.</summary>
    BranchPoint,

    /// <summary>
    /// A complex pair of eigenvalues crosses the edge of the stable sector, so that oscillations begin to grow.
    /// </summary>
    Hopf,

    /// <summary>The stability changes in some other way.</summary>
    StabilityChange,
}

/// <summary>A value at which branches meet or change their stability.</summary>
public sealed record BifurcationPoint
{
    internal BifurcationPoint(BifurcationKind kind, double value, IReadOnlyDictionary<string, double> state) =>
        (Kind, Value, State) = (kind, value, state);

    /// <summary>What happens.</summary>
    public BifurcationKind Kind { get; }

    /// <summary>The varied value.</summary>
    public double Value { get; }

    /// <summary>The equilibrium there.</summary>
    public IReadOnlyDictionary<string, double> State { get; }

    /// <summary>R0 there, if the model has one.</summary>
    public double? R0 { get; internal init; }
}
