using System.Runtime.CompilerServices;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// ∂f/∂y of the states by forward differences, eight columns to an evaluation. It only steers Newton's iteration,
/// which needs no more digits, and it costs less than a symbolic one and serves equations written in C# too.
/// </summary>
internal sealed class Jacobian(Dynamics dynamics)
{
    private const double RelativeStep = 3e-9;

    private readonly int size = dynamics.Coupled;
    private readonly LaneArray savedStates = new(dynamics.Coupled), savedRates = new(dynamics.Coupled);
    private readonly double[] steps = new double[dynamics.Coupled];

    /// <summary>By rows.</summary>
    public double[] Entries { get; } = new double[dynamics.Coupled * dynamics.Coupled];

    /// <summary>
    /// Differentiates at one lane of the states, whose rates must be current. Leaves both as they were.
    /// </summary>
    [MethodImpl(Hot)]
    public void Update(double time, int lane)
    {
        Span<Lanes> states = dynamics.States.Span[..size], rates = dynamics.Rates.Span[..size];
        states.CopyTo(savedStates.Span);
        rates.CopyTo(savedRates.Span);
        double smallest = double.MaxValue;
        for (int j = 0; j < size; j++)
        {
            steps[j] =
                RelativeStep * double.MaxNative(Math.Abs(Lane(states[j], lane)), Math.Abs(Lane(states[j], Radau.Last)));
            if (steps[j] > 1e-300) smallest = double.MinNative(smallest, steps[j]);
        }
        // A state at zero has no size of its own, and borrows that of the smallest.
        for (int j = 0; j < size; j++)
            steps[j] = steps[j] > 1e-300 ? steps[j] : smallest < double.MaxValue ? smallest : RelativeStep;

        for (int first = 0; first < size; first += LaneArray.Width)
        {
            int columns = Math.Min(LaneArray.Width, size - first);
            for (int j = 0; j < size; j++) states[j] = Broadcast(Lane(savedStates[j], lane));
            for (int k = 0; k < columns; k++)
                states[first + k] = Fma(Radau.Identity[k], Broadcast(steps[first + k]), states[first + k]);
            dynamics.Evaluate(Broadcast(time));
            for (int i = 0; i < size; i++)
            {
                for (int k = 0; k < columns; k++)
                {
                    double slope = (Lane(rates[i], k) - Lane(savedRates[i], lane)) / steps[first + k];
                    Entries[(i * size) + first + k] = double.IsFinite(slope) ? slope : 0;
                }
            }
        }
        savedStates.Span.CopyTo(states);
        savedRates.Span.CopyTo(rates);
    }

    public double Diagonal(int state) => Entries[state * (size + 1)];

    /// <summary>Moves the rates as a small change of the states would.</summary>
    [MethodImpl(Hot)]
    public void AddResponse(ReadOnlySpan<Lanes> change, Span<Lanes> rates)
    {
        for (int i = 0; i < size; i++)
        {
            Lanes response = Lanes.Zero;
            ReadOnlySpan<double> row = Entries.AsSpan(i * size, size);
            for (int j = 0; j < row.Length; j++) response = Fma(Broadcast(row[j]), change[j], response);
            rates[i] += response;
        }
    }
}
