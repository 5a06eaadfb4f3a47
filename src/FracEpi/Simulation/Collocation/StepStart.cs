using System.Runtime.CompilerServices;
using FracEpi.Numerics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Simulation.Collocation;

/// <summary>Where the next step starts: each unknown's value and rate, and how fast they were changing.</summary>
internal sealed class StepStart(int size)
{
    public double[] Values { get; } = new double[size];

    public double[] Rates { get; } = new double[size];

    public double[] Slopes { get; } = new double[size];

    public double[] RateSlopes { get; } = new double[size];

    /// <summary>Before the start every rate counts as zero, which makes the start one more switch.</summary>
    public void Reset(ReadOnlySpan<double> initial)
    {
        initial.CopyTo(Values);
        Array.Clear(Rates);
    }

    public void ForgetSlopes()
    {
        Array.Clear(Slopes);
        Array.Clear(RateSlopes);
    }

    [MethodImpl(Hot)]
    public void MoveToEnd(ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> rates, double width)
    {
        double perTime = 1 / (width * (1 - Radau.Node(Radau.Last - 1)));
        for (int i = 0; i < size; i++)
        {
            (Values[i], Rates[i]) = (Lane(states[i], Radau.Last), Lane(rates[i], Radau.Last));
            Slopes[i] = (Values[i] - Lane(states[i], Radau.Last - 1)) * perTime;
            RateSlopes[i] = (Rates[i] - Lane(rates[i], Radau.Last - 1)) * perTime;
        }
    }
}
