using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using static FracEpi.Support.NumberText;

namespace FracEpi.Simulation.Collocation;

/// <summary>Says why a run cannot go on: where, with which state, and what to try.</summary>
internal static class Failure
{
    public static bool IsBlowingUp(Dynamics dynamics, StepStart start) => Growth(dynamics, start) > 1e12;

    public static ComputationException Stuck(Dynamics dynamics, StepStart start, double time, int undefined, int worst)
    {
        string at = $"t = {Short(time)}";
        int state = Largest(start.Values), steepest = Steepest(start);
        bool isImplicit = Array.Exists(dynamics.Kernels[..dynamics.Coupled], kernel => kernel.Instant > 0);
        // At a low order a blow-up is so abrupt that little of the growth has been followed.
        if (IsBlowingUp(dynamics, start)
            || (Growth(dynamics, start) > 10 && state == steepest && undefined < 0 && !isImplicit))
        {
            return new(
                $"The solution blows up at {at}: {dynamics.Names[state]} has reached {Short(start.Values[state], 3)}. "
                + "Check the signs and the parameters of its equation, or stop earlier with --until.", time);
        }
        if (undefined >= 0)
        {
            string what = undefined < dynamics.Coupled
                ? $"The rate of {dynamics.Names[undefined]}"
                : dynamics.Names[undefined];
            return new(
                $"{what} is not a number at {at}, where {Describe(dynamics, start)}. Look for a division by zero, or a "
                + "root, power or logarithm of a negative number, and guard it, as in max(x, 0) or if(N > 0, S/N, "
                + "0).", time);
        }
        string advice = isImplicit
            ? "Under a non-singular kernel the equation is implicit and can lose its solution: try a higher order, "
                + "or --derivative caputo."
            : "Look for a rate that becomes infinite there, or stop earlier with --until.";
        return new(
            $"The solver cannot get past {at}, where {dynamics.Names[worst >= 0 ? worst : steepest]} changes too "
            + $"abruptly and {Describe(dynamics, start)}. {advice}",
            time);
    }

    public static ComputationException NoJump(Dynamics dynamics, double time, StepStart start, double shownTime)
    {
        Jump.EvaluateAt(dynamics, time, start.Values);
        for (int i = 0; i < dynamics.Coupled; i++)
        {
            if (!double.IsFinite(LaneMath.Lane(dynamics.Rates[i], 0))) return Stuck(dynamics, start, shownTime, i, i);
        }
        return new(
            $"At t = {Short(shownTime)} a non-singular kernel makes the states jump, and from "
            + $"{Describe(dynamics, start)} there is nowhere to jump to: the growth rate is too high for this order. "
            + "Try a higher order, or --derivative caputo.",
            shownTime);
    }

    public static ComputationException TooManySteps(double time, int steps) => new(
        $"The solver took {Count(steps)} steps and only reached t = {Short(time)}. Try a looser --tolerance or an "
        + "earlier --until, and look for a rate that oscillates or switches very fast.",
        time);

    private static string Describe(Dynamics dynamics, StepStart start) =>
        string.Join(
            ", ",
            Enumerable.Range(0, Math.Min(dynamics.Coupled, 8))
                .Select(i => $"{dynamics.Names[i]} = {Short(start.Values[i], 4)}"))
        + (dynamics.Coupled > 8 ? ", …" : "");

    private static double Growth(Dynamics dynamics, StepStart start) =>
        Math.Abs(start.Values[Largest(start.Values)])
            / (dynamics.Initial.Max(Math.Abs) is > 0 and double initial ? initial : 1);

    private static int Largest(double[] values) => Enumerable.Range(0, values.Length).MaxBy(i => Math.Abs(values[i]));

    private static int Steepest(StepStart start) =>
        Enumerable.Range(0, start.Values.Length)
            .MaxBy(i => Math.Abs(start.Slopes[i]) / (Math.Abs(start.Values[i]) + 1e-300));
}
