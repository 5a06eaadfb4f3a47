using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// Where a solution goes at once when its rates change from F to f and its kernel has an instant term:
/// the root of y = y⁻ + θ·a·(f(y) − F) at θ = 1 that continues from y⁻ at θ = 0.
/// </summary>
internal sealed class Jump(Dynamics dynamics, Jacobian jacobian)
{
    private readonly int size = dynamics.Coupled;
    private readonly double[] reached = new double[dynamics.Coupled], point = new double[dynamics.Coupled],
        correction = new double[dynamics.Coupled];
    private readonly int[] pivots = new int[dynamics.Coupled];
    private double[]? factors;

    /// <summary>Evaluates the rates at one point, in every lane.</summary>
    public static void EvaluateAt(Dynamics dynamics, double time, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < dynamics.Coupled; i++) dynamics.States[i] = Broadcast(values[i]);
        dynamics.Evaluate(Broadcast(time));
    }

    /// <summary>Finds the values after the jump, and leaves the dynamics evaluated there.</summary>
    /// <returns>False if the root turns back or runs off to infinity on the way.</returns>
    public bool Follow(double time, StepStart before, Span<double> after, CancellationToken cancellation)
    {
        before.Values.AsSpan(0, size).CopyTo(reached);
        bool isInstant = false;
        for (int i = 0; i < size; i++) isInstant |= dynamics.Kernels[i].Instant != 0;
        for (double share = 0, stride = 1; isInstant && share < 1;)
        {
            cancellation.ThrowIfCancellationRequested();
            double next = Math.Min(1, share + stride);
            if (Converges(time, before, next))
            {
                point.CopyTo(reached, 0);
                (share, stride) = (next, 2 * stride);
            }
            else if ((stride /= 4) < 1e-13)
            {
                return false;
            }
        }
        EvaluateAt(dynamics, time, reached);
        reached.CopyTo(after);
        for (int i = size; i < dynamics.Size; i++)
        {
            double instant = dynamics.Kernels[i].Instant;
            after[i] = before.Values[i] + (instant == 0 ? 0 : instant * (Lane(dynamics.Rates[i], 0) - before.Rates[i]));
        }
        return true;
    }

    // Newton's method. It stays on the same branch if the determinant stays positive and each correction is well
    // below the one before.
    private bool Converges(double time, StepStart before, double share)
    {
        reached.CopyTo(point, 0);
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < 30; iteration++)
        {
            EvaluateAt(dynamics, time, point);
            // A large model keeps its first matrix.
            if ((iteration == 0 || size <= 100) && Factor(time, share) <= 0) return false;
            for (int i = 0; i < size; i++)
            {
                correction[i] = before.Values[i] - point[i]
                    + (share * dynamics.Kernels[i].Instant * (Lane(dynamics.Rates[i], 0) - before.Rates[i]));
            }
            DenseLu.Solve(factors, pivots, correction);

            double largest = 0, relative = 0;
            for (int i = 0; i < size; i++)
            {
                point[i] += correction[i];
                largest = Math.Max(largest, Math.Abs(correction[i]));
                relative = Math.Max(
                    relative, Math.Abs(correction[i]) / (Math.Abs(point[i]) + Math.Abs(before.Values[i]) + 1e-290));
            }
            if (relative < 1e-15) return true;
            if (!(largest < 0.3 * previous))
            {
                if (!(largest < 1e-11 * Magnitude(before))) return false;
                // The large states are down to rounding, which must not hide whether the small ones have settled.
                if (relative < 1e-13 || iteration > 12) return true;
            }
            previous = largest;
        }
        return false;
    }

    private double Magnitude(StepStart before)
    {
        double magnitude = 0;
        for (int i = 0; i < size; i++)
            magnitude = Math.Max(magnitude, Math.Max(Math.Abs(point[i]), Math.Abs(before.Values[i])));
        return magnitude;
    }

    private int Factor(double time, double share)
    {
        jacobian.Update(time, 0);
        factors ??= new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                factors[(i * size) + j] =
                    (i == j ? 1 : 0) - (share * dynamics.Kernels[i].Instant * jacobian.Entries[(i * size) + j]);
            }
        }
        return DenseLu.Factor(factors, pivots);
    }
}
