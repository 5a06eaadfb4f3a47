using System.Collections.Immutable;
using System.Numerics;
using FracEpi.Analysis;

namespace FracEpi;

/// <summary>Whether infection is present at an equilibrium.</summary>
public enum EquilibriumKind
{
    /// <summary>Every infected state is zero.</summary>
    DiseaseFree,

    /// <summary>Some infected state is positive.</summary>
    Endemic,

    /// <summary>The model names no infected state.</summary>
    Other,
}

/// <summary>What the linearisation says about small disturbances of an equilibrium.</summary>
public enum Stability
{
    /// <summary>They die out.</summary>
    Stable,

    /// <summary>
    /// The linearisation cannot tell: an eigenvalue is on the edge of the stable sector, or does not exist.
    /// </summary>
    Marginal,

    /// <summary>Some grow.</summary>
    Unstable,
}

/// <summary>A non-negative state at which every rate is zero, with its stability.</summary>
public sealed record Equilibrium
{
    internal Equilibrium(double[] point, LocalStability local) => (Point, Local) = (point, local);

    /// <summary>Whether infection is present.</summary>
    public EquilibriumKind Kind { get; internal init; }

    /// <summary>
    /// The value of each state. One that only accumulates has none, except at the disease-free point.
    /// </summary>
    public IReadOnlyDictionary<string, double> State { get; internal init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>
    /// A closed form for each state that has one here. A formula may name other states, which stand for their values
    /// at this equilibrium.
    /// </summary>
    public IReadOnlyDictionary<string, Formula> Formulas { get; internal init; } =
        ImmutableDictionary<string, Formula>.Empty;

    /// <summary>False if this point stands for a continuum of equilibria.</summary>
    public bool IsIsolated { get; internal init; }

    /// <summary>
    /// The Jacobian's eigenvalues by falling real part, without the zero that each conserved total adds.
    /// </summary>
    public IReadOnlyList<Complex> Eigenvalues => Local.Values;

    /// <summary>Local stability under the model's derivative and orders.</summary>
    public Stability Stability => Local.Verdict;

    /// <summary>Whether <see cref="Stability"/> is <see cref="Stability.Stable"/>.</summary>
    public bool IsStable => Stability is Stability.Stable;

    /// <summary>
    /// The order, given to every state, below which the point is stable: above 1 if it is stable at all orders, 0 if
    /// an eigenvalue is real and positive, and otherwise null if one is zero.
    /// </summary>
    public double? CriticalOrder => Local.CriticalOrder;

    /// <summary>Whether it attracts every solution, and how that is known.</summary>
    public GlobalStability Global { get; internal init; } = new(Verdict.Unknown, "Global stability was not examined.");

    /// <summary>A value for every state, in file order.</summary>
    internal double[] Point { get; }

    internal LocalStability Local { get; }

    /// <summary>Whether it is the disease-free point that R0 refers to.</summary>
    internal bool IsReference { get; init; }

    /// <summary>
    /// The test on all free states and, if there is one, on the smaller subsystem that drives the rest.
    /// </summary>
    internal IReadOnlyList<RouthHurwitz> Tests { get; init; } = [];
}
