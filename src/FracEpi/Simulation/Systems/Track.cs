using FracEpi.Expressions;

namespace FracEpi.Simulation.Systems;

internal enum TrackKind
{
    /// <summary>The expression itself.</summary>
    Value,

    /// <summary>Its ordinary integral from the start.</summary>
    Integral,

    /// <summary>Its Riemann–Liouville integral, of the model's order.</summary>
    FractionalIntegral,

    /// <summary>C with D(C) = the expression and C = 0 at the start, under the model's derivative and order.</summary>
    Total,
}

/// <summary>
/// An expression of states, controls and time that is followed beside the states, to the same tolerance.
/// </summary>
internal sealed record Track(TrackKind Kind, Expr Expression);
