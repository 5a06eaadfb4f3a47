using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>A smooth function of many variables, each between two bounds. The variables come eight at a time.</summary>
internal interface IBoundedFunction
{
    Lanes[] Lower { get; }

    Lanes[] Upper { get; }

    /// <summary>The size of the last value, against which changes are judged. Positive.</summary>
    double Scale { get; }

    /// <summary>NaN where the function is undefined.</summary>
    double Value(ReadOnlySpan<Lanes> x);

    /// <summary>The gradient where the value was last taken, and a positive guess at the Hessian's diagonal.</summary>
    /// <returns>False if there is no gradient there.</returns>
    bool Differentiate(Span<Lanes> gradient, Span<Lanes> curvature);
}

/// <summary>Where a minimisation stopped.</summary>
/// <param name="Value">The function's value. NaN if it was undefined at the starting point.</param>
/// <param name="Residual">The length of the projected diagonal Newton step; its square is a share of the scale.</param>
/// <param name="Iterations">How many steps were taken.</param>
internal readonly record struct Minimum(double Value, double Residual, int Iterations);

/// <summary>
/// Limited-memory BFGS within bounds, by two-metric projection: variables that a scaled gradient step would take
/// to a bound follow that step, the others follow the quasi-Newton direction, and the line search bends along
/// the bounds. With no memory it is the projected gradient method.
/// </summary>
internal sealed class BoundedLbfgs(IBoundedFunction function, int memory)
{
    private const double SufficientDecrease = 1e-4, Noise = 1e-13;
    private const int MostBacktracks = 25, Patience = 12;

    private readonly Lanes[] lower = function.Lower, upper = function.Upper;
    private readonly Lanes[] gradient = Like(function), curvature = Like(function), direction = Like(function);
    private readonly Lanes[] trial = Like(function), isFree = Like(function);

    // Oldest first.
    private readonly List<Pair> pairs = [];
    private Pair next = new(Like(function), Like(function));

    // By how much the function has lately been flatter than its diagonal says.
    private double stretch = 1;

    /// <summary>Moves x to a minimum, and leaves the function evaluated and differentiated there.</summary>
    public Minimum Minimize(Lanes[] x, double tolerance, int mostIterations)
    {
        double value = Visit(x), earlier = value;
        if (double.IsNaN(value)) return new(value, double.NaN, 0);
        for (int iteration = 0; ; iteration++)
        {
            var reached = new Minimum(value, Residual(x), iteration);
            if (reached.Residual <= tolerance || iteration == mostIterations) return reached;
            if (iteration % Patience == Patience - 1)
            {
                if (earlier - value <= Math.Max(0.01 * tolerance * tolerance, Noise) * function.Scale) return reached;
                earlier = value;
            }
            if (TryStep(x, ref value)) continue;

            bool wasPlain = pairs.Count == 0 && stretch == 1;
            pairs.Clear();
            stretch = 1;
            value = Visit(x);
            if (wasPlain || double.IsNaN(value)) return reached with { Value = value };
        }
    }

    private static Lanes[] Like(IBoundedFunction function) => new Lanes[function.Lower.Length];

    private double Visit(Lanes[] x) =>
        function.Value(x) is var value && double.IsFinite(value) && function.Differentiate(gradient, curvature)
            ? value
            : double.NaN;

    [MethodImpl(Hot)]
    private double Residual(Lanes[] x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < x.Length; i++)
        {
            Lanes step = Vector512.ClampNative(-gradient[i] / curvature[i], lower[i] - x[i], upper[i] - x[i]);
            sum = Fma(step * curvature[i], step, sum);
        }
        return Math.Sqrt(Vector512.Sum(sum) / function.Scale);
    }

    private bool TryStep(Lanes[] x, ref double value)
    {
        ChooseDirection(x);
        double length = 1, noise = Noise * function.Scale;
        for (int attempt = 0; attempt < MostBacktracks; attempt++)
        {
            double slope = Move(x, length), tried = slope < 0 ? function.Value(trial) : double.NaN;
            if (double.IsFinite(tried) && tried <= value + (SufficientDecrease * slope) + noise)
            {
                gradient.CopyTo(next.Turn, 0);
                if (!function.Differentiate(gradient, curvature)) return false;
                Remember();
                trial.CopyTo(x, 0);
                value = tried;
                return true;
            }
            // To the bottom of the parabola through what is known.
            length *= double.IsFinite(tried) ? Math.Clamp(-slope / (2 * (tried - value - slope)), 0.1, 0.5) : 0.25;
        }
        return false;
    }

    /// <summary>Sets the trial point, and returns the change in value that the gradient predicts.</summary>
    [MethodImpl(Hot)]
    private double Move(Lanes[] x, double length)
    {
        Lanes slope = Lanes.Zero;
        for (int i = 0; i < x.Length; i++)
        {
            trial[i] = Vector512.ClampNative(x[i] - (direction[i] * length), lower[i], upper[i]);
            next.Step[i] = trial[i] - x[i];
            slope = Fma(next.Step[i], gradient[i], slope);
        }
        return Vector512.Sum(slope);
    }

    [MethodImpl(Hot)]
    private void Remember()
    {
        Lanes along = Lanes.Zero, across = Lanes.Zero;
        for (int i = 0; i < gradient.Length; i++)
        {
            Lanes turn = next.Turn[i] = gradient[i] - next.Turn[i];
            along = Fma(next.Step[i], turn, along);
            across += Vector512.AndNot(turn * turn / curvature[i], Vector512.Equals(next.Step[i], Lanes.Zero));
        }
        double measured = Vector512.Sum(along) / Vector512.Sum(across);
        stretch = Math.Min(1e12, measured > 0 ? measured : 4 * stretch);
        if (!(measured > 0)) pairs.Clear();
        if (!(measured > 0) || memory == 0) return;

        pairs.Add(next);
        next = pairs.Count > memory ? pairs[0] : new(Like(function), Like(function));
        if (pairs.Count > memory) pairs.RemoveAt(0);
    }

    // The two-loop recursion over the free variables. The direction points uphill.
    [MethodImpl(Hot)]
    private void ChooseDirection(Lanes[] x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            Lanes target = x[i] - (gradient[i] / curvature[i] * stretch);
            isFree[i] = Vector512.GreaterThan(target, lower[i]) & Vector512.LessThan(target, upper[i]);
            direction[i] = gradient[i];
        }
        Span<double> inverses = stackalloc double[pairs.Count], shares = stackalloc double[pairs.Count];
        for (int k = pairs.Count - 1; k >= 0; k--)
        {
            double bend = FreeDot(pairs[k].Step, pairs[k].Turn);
            inverses[k] = bend > 1e-290 ? 1 / bend : 0;
            shares[k] = inverses[k] * FreeDot(pairs[k].Step, direction);
            AddFree(-shares[k], pairs[k].Turn);
        }
        for (int i = 0; i < x.Length; i++) direction[i] *= Broadcast(stretch) / curvature[i];
        for (int k = 0; k < pairs.Count; k++)
            AddFree(shares[k] - (inverses[k] * FreeDot(pairs[k].Turn, direction)), pairs[k].Step);
    }

    [MethodImpl(Hot)]
    private double FreeDot(Lanes[] a, Lanes[] b)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < a.Length; i++) sum = Fma(a[i] & isFree[i], b[i], sum);
        return Vector512.Sum(sum);
    }

    [MethodImpl(Hot)]
    private void AddFree(double factor, Lanes[] x)
    {
        for (int i = 0; i < x.Length; i++) direction[i] = Fma(x[i] & isFree[i], Broadcast(factor), direction[i]);
    }

    /// <summary>A step, and the change in the gradient over it.</summary>
    private sealed record Pair(Lanes[] Step, Lanes[] Turn);
}
