namespace FracEpi.Simulation.Collocation;

/// <summary>How closely a run follows the solution.</summary>
/// <param name="Tolerance">The error allowed in a step, relative to each unknown's own size.</param>
internal readonly record struct Accuracy(double Tolerance)
{
    /// <summary>The time after a start or switch, as a fraction of the span, from which the tolerance holds.</summary>
    public double FirstInstants { get; init; } = 1e-9;

    /// <summary>
    /// Moves the ladder of widths and the kernel's rates by half a rung, so that two runs share no error.
    /// </summary>
    public bool IsStaggered { get; init; }

    /// <summary>How many steps may be tried before the run fails. The default is far above any real need.</summary>
    public int MostAttempts { get; init; } = 2_000_000;

    /// <summary>A run fit to measure the error of this one.</summary>
    public Accuracy Finer => this with { Tolerance = Math.Max(Tolerance / 100, 4e-15), IsStaggered = !IsStaggered };
}
