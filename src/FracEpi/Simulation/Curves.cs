namespace FracEpi.Simulation;

/// <summary>A computed solution as functions of time, whichever method made it.</summary>
internal abstract class Curves
{
    public abstract int Steps { get; }

    /// <summary>The time at which a step starts. For <see cref="Steps"/> itself, the end.</summary>
    public abstract double TimeOf(int step);

    /// <summary>The values at a time, of as many unknowns from <paramref name="first"/> as there is room for.</summary>
    public abstract void Fill(double time, Span<double> values, int first = 0);

    /// <summary>
    /// The greatest value of an unknown, or with a sign of −1 the least, and when it is first reached.
    /// </summary>
    public abstract Peak Extreme(int unknown, double sign = 1);

    public double ValueAt(int unknown, double time)
    {
        double value = 0;
        Fill(time, new Span<double>(ref value), unknown);
        return value;
    }
}
