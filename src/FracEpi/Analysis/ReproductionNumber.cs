using System.Collections.Immutable;
using FracEpi.Analysis;
using FracEpi.Expressions;

namespace FracEpi;

/// <summary>The basic reproduction number: the spectral radius of the next-generation matrix F V⁻¹.</summary>
public sealed class ReproductionNumber
{
    internal ReproductionNumber(double value, double[,] f, double[,] v) => (Value, F, V) = (value, f, v);

    /// <summary>R0 at the model's values.</summary>
    public double Value { get; }

    /// <summary>R0 in terms of the parameters. Null where it has no closed form of readable length.</summary>
    public Formula? Formula { get; internal init; }

    /// <summary>For each infected state, the part of its rate that counts as new infections.</summary>
    public IReadOnlyDictionary<string, Formula> NewInfections { get; internal init; } =
        ImmutableDictionary<string, Formula>.Empty;

    /// <summary>
    /// For each infectious state, the share of R0 that is due to transmission from it. They add up to 1.
    /// </summary>
    public IReadOnlyDictionary<string, double> RouteShares { get; internal init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>For each parameter and control p, (p/R0)·∂R0/∂p, with derived parameters following it.</summary>
    public IReadOnlyDictionary<string, double> Elasticities { get; internal init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>
    /// For each control, the least constant level at which R0 is 1. Null if there is none within its bounds.
    /// </summary>
    public IReadOnlyDictionary<string, double?> CriticalControls { get; internal init; } =
        ImmutableDictionary<string, double?>.Empty;

    /// <summary>Over the states of <see cref="NewInfections"/>.</summary>
    internal double[,] F { get; }

    internal double[,] V { get; }

    internal R0Formula? Symbolic { get; init; }

    /// <summary>Where R0 is a sum over routes, the formula of each.</summary>
    internal IReadOnlyDictionary<string, Expr> RouteFormulas { get; init; } = ImmutableDictionary<string, Expr>.Empty;
}
