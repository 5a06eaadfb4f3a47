using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Systems;

/// <summary>A time on which a step must end. At a break the rates may jump; a landmark is only worth a look.</summary>
internal readonly record struct Stop(double Time, bool IsBreak) : IComparable<Stop>
{
    public int CompareTo(Stop other) => Time.CompareTo(other.Time);
}

/// <summary>
/// The equations y = y₀ + a·f + b·I^g f as the solver sees them: rates at eight points at once. The first
/// <see cref="Coupled"/> unknowns are states; the rest only record, and no rate depends on them. It serves one thread.
/// </summary>
internal abstract class Dynamics(IReadOnlyList<string> names, int coupled)
{
    public IReadOnlyList<string> Names => names;

    public int Size { get; } = names.Count;

    public int Coupled => coupled;

    public double[] Initial { get; } = new double[names.Count];

    public Kernel[] Kernels { get; } = new Kernel[names.Count];

    public double Start { get; protected set; }

    public double End { get; protected set; }

    /// <summary>In any order. Those outside the span are ignored.</summary>
    public List<Stop> Stops { get; } = [];

    /// <summary>The switches that depend on the states, if there are any.</summary>
    public StateSwitches? Switches { get; protected init; }

    public LaneArray States { get; protected init; }

    public LaneArray Rates { get; protected init; }

    /// <summary>Fills <see cref="Rates"/> from <see cref="States"/>, with a time for each lane.</summary>
    public abstract void Evaluate(Lanes times);

    /// <summary>Says that every time asked for from now on lies between these two neighbouring breaks.</summary>
    public virtual void EnterSegment(double from, double to)
    {
    }
}
