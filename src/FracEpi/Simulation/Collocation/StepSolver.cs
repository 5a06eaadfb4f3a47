using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// Solves one step's equations Y = past + W·F(Y) at its nodes: by direct iteration while that contracts quickly,
/// else by simplified Newton. It leaves Y and F in the dynamics' states and rates.
/// </summary>
internal sealed class StepSolver(Dynamics dynamics, KernelGroups groups, ErrorScale scale, Jacobian jacobian)
{
    // The share of a step's allowance that the iteration may leave. Unlike the rest of the error, it adds up.
    private const double Leftover = 0.02;

    private readonly int size = dynamics.Coupled;
    private readonly NewtonMatrix matrix = new(dynamics.Coupled, groups);
    private readonly LaneArray change = new(dynamics.Coupled);

    // A small model's Newton matrix costs about one iteration; a large model's is avoided and then kept.
    private readonly bool isSmall = dynamics.Coupled <= 24;
    private double factoredWidth, newtonWidth;

    public LaneArray Past { get; } = new(dynamics.Size);

    /// <summary>The unknown whose rate was not a number in the last failed attempt, or −1.</summary>
    public int Undefined { get; private set; }

    /// <summary>Forgets what was learnt about the equations, as is needed when they change.</summary>
    public void Restart() => (factoredWidth, newtonWidth) = (0, double.PositiveInfinity);

    /// <returns>Whether the iteration converged.</returns>
    public bool Solve(Lanes times, double width, double elapsed, StepStart start, CancellationToken cancellation)
    {
        Undefined = -1;
        bool keepsMatrix = !isSmall && width == factoredWidth;
        if (!keepsMatrix && !(isSmall && width >= newtonWidth))
        {
            scale.Update(elapsed, null);
            PredictFromRates(width, start);
            if (Iterate(times, start.Values, newton: false, cancellation)) return Finish(times, newton: false);
            newtonWidth = width;
        }
        for (bool fresh = !keepsMatrix; ; fresh = true)
        {
            PredictFromValues(width, start);
            dynamics.Evaluate(times);
            if (fresh)
            {
                jacobian.Update(Lane(times, Radau.Middle), Radau.Middle);
                matrix.Factor(jacobian.Entries, cancellation);
                factoredWidth = width;
            }
            scale.Update(elapsed, jacobian);
            if (Iterate(times, start.Values, newton: true, cancellation)) return Finish(times, newton: true);
            if (fresh) return Fail();
        }
    }

    [MethodImpl(Hot)]
    private void PredictFromRates(double width, StepStart start)
    {
        Span<Lanes> states = dynamics.States.Span, rates = dynamics.Rates.Span, past = Past.Span;
        Lanes offsets = Radau.Nodes * width;
        for (int i = 0; i < size; i++)
            rates[i] = Fma(offsets, Broadcast(start.RateSlopes[i]), Broadcast(start.Rates[i]));
        for (int i = 0; i < size; i++) states[i] = past[i] + Times(groups.Of[i].StepWeights, rates[i]);
    }

    // In a stiff step the rates say little about where the states go. The slope is damped so as not to pass zero.
    [MethodImpl(Hot)]
    private void PredictFromValues(double width, StepStart start)
    {
        Span<Lanes> states = dynamics.States.Span;
        for (int i = 0; i < size; i++)
        {
            Lanes value = Broadcast(start.Values[i]), rise = Radau.Nodes * (width * start.Slopes[i]);
            states[i] = value + (start.Values[i] * start.Slopes[i] < 0 ? rise * (value / (value - rise)) : rise);
        }
    }

    // A Newton iteration starts with its rates evaluated.
    [MethodImpl(Hot)]
    private bool Iterate(Lanes times, ReadOnlySpan<double> starts, bool newton, CancellationToken cancellation)
    {
        Span<Lanes> states = dynamics.States.Span, rates = dynamics.Rates.Span, past = Past.Span, changes = change.Span;
        double slowest = newton ? 0.7 : isSmall ? 0.15 : 0.6, previous = 0;
        for (int iteration = 0; iteration < (newton || isSmall ? 16 : 40); iteration++)
        {
            if (!isSmall) cancellation.ThrowIfCancellationRequested();
            if (iteration > 0 || !newton) dynamics.Evaluate(times);
            for (int i = 0; i < changes.Length; i++)
                changes[i] = past[i] + Times(groups.Of[i].StepWeights, rates[i]) - states[i];
            if (newton) matrix.Solve(changes);

            Lanes squares = Lanes.Zero;
            for (int i = 0; i < changes.Length; i++)
            {
                states[i] += changes[i];
                Lanes magnitude = Vector512.MaxNative(
                    Vector512.Abs(states[i]),
                    Vector512.MaxNative(Vector512.Abs(changes[i]), Broadcast(Math.Abs(starts[i]))));
                double relative = double.MinNative(scale.Relative[i], ErrorScale.LoosestRelative);
                Lanes ratio = changes[i] / Fma(magnitude, Broadcast(relative), Broadcast(scale.Absolute[i]));
                squares = Fma(ratio, ratio, squares);
            }
            double norm = Math.Sqrt(Vector512.Sum(squares) / Radau.Count);
            if (norm < Leftover) return true;
            if (double.IsNaN(norm)) return false;
            if (iteration > 0)
            {
                double contraction = norm / previous;
                if (norm * double.MaxNative(contraction, 0.03) < Leftover * (1 - contraction)) return true;
                // Newton's method stalls within the allowance only on rounding noise.
                if (contraction > slowest && iteration >= (newton ? 3 : isSmall ? 1 : 4)) return newton && norm < 1;
            }
            previous = norm;
        }
        return false;
    }

    // The history must get the rates that produced the states. Evaluating a stiff rate again would amplify what
    // the iteration left, so after Newton's method they are moved along the Jacobian instead.
    [MethodImpl(Hot)]
    private bool Finish(Lanes times, bool newton)
    {
        Span<Lanes> rates = dynamics.Rates.Span;
        if (newton) jacobian.AddResponse(change.Span, rates);
        if (size == dynamics.Size && dynamics.Switches is null) return true;

        rates[..size].CopyTo(change.Span);
        dynamics.Evaluate(times);
        change.Span.CopyTo(rates);
        for (int i = size; i < dynamics.Size; i++)
        {
            dynamics.States[i] = Past[i] + Times(groups.Of[i].StepWeights, rates[i]);
            if (!double.IsFinite(Vector512.Sum(rates[i]))) return Fail();
        }
        return true;
    }

    private bool Fail()
    {
        factoredWidth = 0;
        Span<double> rates = dynamics.Rates.Numbers;
        for (int at = rates.Length - 1; at >= 0; at--)
        {
            if (!double.IsFinite(rates[at])) Undefined = at / Radau.Count;
        }
        return false;
    }
}
