namespace FracEpi.Models;

/// <summary>A control as a given function of time. Implementations are immutable.</summary>
internal abstract class Signal
{
    /// <summary>The times, rising, at which the value or its slope jumps. The solver lands on each.</summary>
    public abstract IReadOnlyList<double> Breaks { get; }

    /// <summary>The value at a time. The solver never asks for it exactly at a break.</summary>
    public abstract double At(double time);
}
