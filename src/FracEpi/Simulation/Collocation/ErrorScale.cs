using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// How much error each unknown may have in a step: the tolerance times its own present size, since one infection
/// in 10¹⁵ grows exponentially, but never less than its rounding noise.
/// </summary>
internal sealed class ErrorScale(Dynamics dynamics, KernelGroups groups)
{
    public const double LoosestRelative = 1e-3;

    private const double Epsilon = 2.2e-16;

    // The sum of exponentials ripples about the true kernel, and no shorter step smooths that out.
    private const double KernelRipple = 1e-13;

    // At a singular point the Legendre coefficients fall so slowly that the last is a poor measure of all the rest.
    private const double SingularTail = 5;

    // Nudges of a few units in the last place, with no pattern that a sum of states could cancel.
    private static readonly LaneArray Nudges = Matrix((lane, column) =>
        lane == 0 ? 1 : 1 + (Epsilon * ((((lane + 1) * (column + 2) * (lane + column + 3)) % 7) - 3)));

    private readonly int size = dynamics.Size;
    private readonly double[] rateNoise = new double[dynamics.Size], largest = new double[dynamics.Size];
    private readonly bool[] fromZero = new bool[dynamics.Size];
    private double tolerance, firstInstants, fillingTime;
    private bool anyFromZero, keepsVanishedDigits;

    public double[] Relative { get; } = new double[dynamics.Size];

    public double[] Absolute { get; } = new double[dynamics.Size];

    /// <param name="runTolerance">The relative tolerance.</param>
    /// <param name="instants">For how long after a start or a switch the tolerance is eased.</param>
    public void Reset(double runTolerance, double instants)
    {
        (tolerance, firstInstants, keepsVanishedDigits) = (runTolerance, instants, true);
        for (int i = 0; i < size; i++) largest[i] = Math.Abs(dynamics.Initial[i]);
    }

    /// <summary>Notes which unknowns are empty at a start or a switch, and how soon they may stop filling.</summary>
    public void Restart(ReadOnlySpan<double> values, double shortestTimeScale)
    {
        (fillingTime, anyFromZero) = (Math.Max(shortestTimeScale, groups.HasMemory ? 1000 * firstInstants : 0), false);
        for (int i = 0; i < size; i++) anyFromZero |= fromZero[i] = values[i] == 0;
    }

    /// <summary>
    /// From now on, ignores errors below the rounding of each unknown's largest size. A state that reaches zero
    /// in a finite time cannot keep its digits to the last. Returns false if that was so already.
    /// </summary>
    public bool GiveUpVanishedDigits() => keepsVanishedDigits && !(keepsVanishedDigits = false);

    /// <summary>The widest first step whose relative error, roughness·h^g, is allowed.</summary>
    public double WidthFor(double roughness, double power)
    {
        double strict = Math.Pow(tolerance / roughness, 1 / power);
        if (strict >= firstInstants) return strict;
        return Math.Min(
            Math.Pow(tolerance * firstInstants / roughness, 1 / (1 + power)),
            Math.Pow(LoosestRelative / roughness, 1 / power));
    }

    /// <summary>Sees how far the rates move when the point at a step's start moves by its rounding error.</summary>
    [MethodImpl(Hot)]
    public void MeasureNoise(Timeline timeline, StepStart start)
    {
        double[] values = start.Values;
        Span<Lanes> states = dynamics.States.Span, rates = dynamics.Rates.Span, nudges = Nudges.Span;
        for (int i = 0; i < size; i++) states[i] = nudges[i % Radau.Count] * values[i];
        dynamics.Evaluate(timeline.After((nudges[Radau.Last] - Lanes.One) * timeline.Now));
        for (int i = 0; i < size; i++)
        {
            double spread = Vector512.Sum(Vector512.Abs(rates[i] - Broadcast(Lane(rates[i], 0)))) / 2;
            rateNoise[i] = (double.IsFinite(spread) ? spread : 0)
                + ((groups.Of[i].HasMemory ? KernelRipple : 8 * Epsilon) * Math.Abs(start.Rates[i]));
            largest[i] = double.MaxNative(largest[i], Math.Abs(values[i]));
        }
    }

    /// <summary>Sets the allowances for a step that ends so long after the last start or switch.</summary>
    /// <param name="elapsed">That time.</param>
    /// <param name="jacobian">In a stiff step, what damps the noise of the rates.</param>
    [MethodImpl(Hot)]
    public void Update(double elapsed, Jacobian? jacobian)
    {
        // With memory the solution goes as t^g, which no polynomial follows down to t = 0. What is missed in the
        // first instants fades in proportion to their length.
        double relative = groups.HasMemory && elapsed < firstInstants
            ? Math.Max(tolerance, Math.Min(LoosestRelative, tolerance * firstInstants / elapsed))
            : tolerance;

        // What fills from zero grows at least as t^g, and its error is judged against the size that it is bound for.
        double filling = anyFromZero && elapsed < fillingTime
            ? relative * Math.Pow(fillingTime / elapsed, groups.LeastPower)
            : relative;
        for (int i = 0; i < size; i++)
        {
            KernelGroup group = groups.Of[i];
            double weight = group.Kernel.Instant + group.Reach;
            if (jacobian is not null && i < dynamics.Coupled) weight /= 1 + (weight * Math.Abs(jacobian.Diagonal(i)));
            Relative[i] = fromZero[i] ? filling : relative;
            Absolute[i] = (weight * rateNoise[i])
                + (group.HasMemory || !keepsVanishedDigits ? 8 * Epsilon * largest[i] : 0) + 1e-290;
        }
    }

    /// <summary>
    /// The greatest of the unknowns' errors in a step, as a multiple of its allowance, and whose it is.
    /// </summary>
    [MethodImpl(Hot)]
    public (double Ratio, int Unknown) Judge(ReadOnlySpan<double> starts, bool isFirst)
    {
        (double Ratio, int Unknown) worst = (0, 0);
        Span<Lanes> states = dynamics.States.Span;
        for (int i = 0; i < size; i++)
        {
            double ends = double.MaxNative(Math.Abs(starts[i]), Math.Abs(Lane(states[i], Radau.Last)));
            double magnitude = double.MaxNative(ends, Math.Abs(Lane(states[i], Radau.Middle)));
            // Noise counts as no error at all. Otherwise it would look like a reason not to lengthen the step.
            double excess =
                new StepPolynomial(starts[i], states[i]).Roughness - Absolute[i] - (4 * Epsilon * magnitude);
            double ratio = excess / ((Relative[i] * magnitude) + Absolute[i]);
            if (isFirst && groups.Of[i].HasMemory) ratio *= SingularTail;
            if (!double.IsFinite(ratio)) return (double.PositiveInfinity, i);
            if (ratio > worst.Ratio) worst = (ratio, i);
        }
        return worst;
    }
}
