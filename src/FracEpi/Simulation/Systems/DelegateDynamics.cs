using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Systems;

/// <summary>Equations written in C#, called once for each lane.</summary>
internal sealed class DelegateDynamics : Dynamics
{
    private readonly RateFunction function;
    private readonly double[] state, rate;

    public DelegateDynamics(FractionalSystem system, IReadOnlyList<string> names) : base(names, names.Count)
    {
        (function, Start, End) = (system.Rates, system.Start, system.End);
        (state, rate) = (new double[Size], new double[Size]);
        (States, Rates) = (new LaneArray(Size), new LaneArray(Size));
        for (int i = 0; i < Size; i++)
        {
            Initial[i] = system.InitialValues[i];
            Kernels[i] = Kernel.Of(system.Derivative, system.Orders[system.Orders.Count == 1 ? 0 : i]);
        }
        Stops.AddRange(system.SwitchTimes.Select(time => new Stop(time, IsBreak: true)));
    }

    public override void Evaluate(Lanes times)
    {
        Span<double> states = States.Numbers, rates = Rates.Numbers;
        for (int lane = 0; lane < LaneArray.Width; lane++)
        {
            for (int i = 0; i < Size; i++) state[i] = states[(i * LaneArray.Width) + lane];
            Array.Clear(rate);
            function(LaneMath.Lane(times, lane), state, rate);
            for (int i = 0; i < Size; i++) rates[(i * LaneArray.Width) + lane] = rate[i];
        }
    }
}
