using FracEpi.Models;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;

namespace FracEpi.Simulation.Collocation;

/// <summary>Gets a run going at its start and after each switch: branches, any jump, and a first step.</summary>
internal sealed class Restarter(
    Dynamics dynamics, KernelGroups groups, ErrorScale scale, Jacobian jacobian, StepStart start)
{
    // About how far t^g is from a polynomial on its first step, as a share of its value.
    private const double RoughnessOfPower = 0.1;

    private readonly Jump jump = new(dynamics, jacobian);
    private readonly double[] after = new double[dynamics.Size];

    /// <summary>Moves the step's start to the far side of the switch, and returns a width to try first.</summary>
    public double Restart(Timeline timeline, double widest, double span, CancellationToken cancellation)
    {
        double time = timeline.JustAfterOrigin;
        Cross(time, timeline.Now, cancellation);
        after.CopyTo(start.Values, 0);

        double timeScale = TimeScale(time, span);
        scale.Restart(start.Values, timeScale);
        double width = Math.Min(widest, Math.Max(timeScale, 1e-9 * span));
        for (int i = 0; i < dynamics.Size; i++)
        {
            double rate = LaneMath.Lane(dynamics.Rates[i], 0), change = Math.Abs(rate - start.Rates[i]);
            start.Rates[i] = double.IsFinite(rate) ? rate : 0;
            Kernel kernel = dynamics.Kernels[i];
            if (kernel.Power == 1 || start.Values[i] == 0 || !(change > 0 && double.IsFinite(change))) continue;
            width = Math.Min(
                width,
                scale.WidthFor(RoughnessOfPower * kernel.Memory * change / Math.Abs(start.Values[i]), kernel.Power));
        }
        start.ForgetSlopes();
        return width;
    }

    // A jump can carry a state over a threshold, and changing that branch changes the jump.
    private void Cross(double time, double shownTime, CancellationToken cancellation)
    {
        StateSwitches? switches = dynamics.Switches;
        for (int corrections = 0; switches is not null && corrections <= 2 * switches.Count; corrections++)
        {
            Jump.EvaluateAt(dynamics, time, start.Values);
            if (!switches.Correct(shownTime)) break;
        }
        for (int corrections = 0; corrections <= 50 * (switches?.Count ?? 0); corrections++)
        {
            if (!jump.Follow(time, start, after, cancellation)) break;
            if (switches?.Correct(shownTime) != true) return;
        }
        throw Failure.NoJump(dynamics, time, start, shownTime);
    }

    // The shortest time in which any state can relax, as judged from its own rate.
    private double TimeScale(double time, double span)
    {
        if (Array.IndexOf(start.Values, 0) < 0) return span;
        jacobian.Update(time, 0);
        Jump.EvaluateAt(dynamics, time, start.Values);
        double fastest = 0;
        for (int i = 0; i < dynamics.Coupled; i++)
            fastest = Math.Max(fastest, dynamics.Kernels[i].Memory * Math.Abs(jacobian.Diagonal(i)));
        return Math.Min(span / 8, Math.Pow(fastest, -1 / groups.LeastPower));
    }
}
