using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Control;

/// <summary>
/// One step's equations X = known + W·F(X), for the states, or with Wᵀ for the adjoints. A line search compares
/// costs that differ in their last digits, so they are solved nearly to rounding, from the solution of last time.
/// </summary>
internal abstract class StepEquations(int size, KernelGroups groups, CancellationToken cancellation)
{
    private const double Tolerance = 2e-13;

    private readonly NewtonMatrix matrix = new(size, groups);
    private readonly LaneArray change = new(size), guess = new(size);
    private readonly double[] jacobian = new double[size * size];

    protected KernelGroups Groups => groups;

    /// <summary>What the other steps contribute.</summary>
    public LaneArray Known { get; } = new(size);

    /// <summary>F, which after <see cref="Solve"/> is the F that gives the solution.</summary>
    public LaneArray Rates { get; } = new(size);

    /// <summary>Improves x into the solution, for the width that the groups have.</summary>
    /// <param name="x">A guess, and then the solution. A failure leaves it as it was.</param>
    /// <param name="isStiff">Whether direct iteration has failed on this step before.</param>
    [MethodImpl(Hot)]
    public bool Solve(Span<Lanes> x, ref bool isStiff)
    {
        x.CopyTo(guess.Span);
        if (!isStiff && Iterate(x, newton: false)) return true;
        guess.Span.CopyTo(x);
        isStiff = true;
        if (Iterate(x, newton: true)) return true;
        guess.Span.CopyTo(x);
        return false;
    }

    protected abstract void Evaluate(ReadOnlySpan<Lanes> x, Span<Lanes> rates);

    /// <summary>∂F/∂X by rows, at the middle node. Entries that are always zero may be left alone.</summary>
    protected abstract void Linearise(ReadOnlySpan<Lanes> x, Span<double> entries);

    /// <summary>
    /// An entry for <see cref="Linearise"/>. The matrix only steers, so an infinite slope may count as none.
    /// </summary>
    [MethodImpl(Inline)]
    protected static double AtMiddle(in Lanes slopes) =>
        Lane(slopes, Radau.Middle) is var slope && double.IsFinite(slope) ? slope : 0;

    [MethodImpl(Hot)]
    private bool Iterate(Span<Lanes> x, bool newton)
    {
        // A small model's Newton matrix costs about one iteration; a large model's is worth avoiding.
        double slow = size > 24 ? 0.6 : newton ? 0.3 : 0.15, previous = double.PositiveInfinity;
        for (int iteration = 0, fresh = 0; iteration < 60; iteration++)
        {
            if (newton && iteration == fresh)
            {
                Linearise(x, jacobian);
                matrix.Factor(jacobian, cancellation);
            }
            double norm = Improve(x, newton), contraction = norm / previous;
            if (double.IsNaN(norm)) return false;
            bool isSlow = contraction > slow && iteration >= fresh + 2;
            double left = norm * (iteration > 0 ? Math.Clamp(2 * contraction, 0.05, 1) : 1);
            if (left < Tolerance || (isSlow && newton && IsNoise(x, norm)))
            {
                if (newton) FollowChange();
                return true;
            }
            if (isSlow && !newton) return false;
            if (isSlow) fresh = iteration + 1;
            previous = norm;
        }
        return false;
    }

    /// <summary>One iteration. Returns its change, relative to each unknown's own size.</summary>
    [MethodImpl(Hot)]
    private double Improve(Span<Lanes> x, bool newton)
    {
        Span<Lanes> rates = Rates.Span, known = Known.Span, changes = change.Span;
        Evaluate(x, rates);
        for (int i = 0; i < x.Length; i++)
            changes[i] = known[i] + Times(groups.Of[i].StepWeights, rates[i]) - x[i];
        if (newton) matrix.Solve(changes);

        Lanes squares = Lanes.Zero;
        for (int i = 0; i < x.Length; i++)
        {
            Lanes moved = x[i] + changes[i];
            double around = Math.Abs(Lane(x[i], Radau.Middle)) + Math.Abs(Lane(known[i], 0)) + 1e-290;
            Lanes ratio = changes[i] / (Vector512.Abs(moved) + Broadcast(around));
            (x[i], squares) = (moved, Fma(ratio, ratio, squares));
        }
        return Math.Sqrt(Vector512.Sum(squares));
    }

    // An unknown that is the difference of two large ones never settles to digits of its own.
    private bool IsNoise(ReadOnlySpan<Lanes> x, double norm)
    {
        double moved = 0, largest = 0;
        for (int i = 0; i < x.Length; i++)
            (moved, largest) = (moved + Dot(change[i], change[i]), largest + Dot(x[i], x[i]));
        return norm < 1e-10 || moved < 1e-30 * largest;
    }

    // Evaluating a stiff rate again would amplify what the iteration left, so it is moved along the Jacobian.
    [MethodImpl(Hot)]
    private void FollowChange()
    {
        Span<Lanes> rates = Rates.Span, changes = change.Span;
        for (int i = 0; i < size; i++)
        {
            Lanes response = Lanes.Zero;
            for (int j = 0; j < size; j++) response = Fma(Broadcast(jacobian[(i * size) + j]), changes[j], response);
            rates[i] += response;
        }
    }
}
