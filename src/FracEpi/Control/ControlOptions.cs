namespace FracEpi;

/// <summary>
/// How the optimal control is searched for. Both methods use the same exact gradient and reach the same optimum.
/// </summary>
public enum ControlMethod
{
    /// <summary>A quasi-Newton method within the controls' bounds.</summary>
    Auto,

    /// <summary>The forward–backward sweep of the literature, with a line search. It needs more iterations.</summary>
    Sweep,
}

/// <summary>The controls, method, accuracy and output times of an optimisation.</summary>
public sealed record ControlOptions
{
    /// <summary>The controls to optimise; all by default. The others keep their declared values.</summary>
    public IReadOnlyList<string>? Only { get; init; }

    /// <summary>The method of search.</summary>
    public ControlMethod Method { get; init; }

    /// <summary>
    /// The error allowed in the states, as in a simulation. The cost has converged when its relative error is within
    /// 100 times this, though never more than 1e-3 is allowed and never less than 1e-9 is demanded.
    /// </summary>
    public double Tolerance { get; init; } = SimulationOptions.DefaultTolerance;

    /// <summary>The output times, in any order. They do not affect the accuracy.</summary>
    public IReadOnlyList<double>? At { get; init; }

    /// <summary>
    /// The gap between output times. With neither this nor <see cref="At"/>, there are a few hundred round ones.
    /// </summary>
    public double? Every { get; init; }

    internal double CostTolerance => Math.Clamp(100 * Tolerance, 1e-9, 1e-3);
}
