using System.Runtime.CompilerServices;
using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Systems;

/// <summary>A compiled model with one set of values at a time.</summary>
internal sealed class ModelDynamics : Dynamics
{
    private readonly CompiledModel compiled;
    private readonly TapeRunner runner;
    private readonly double[] constants;
    private readonly Signal[] signals;
    private readonly Func<string, double> valueOf;
    private Model? model;
    private double time;

    public ModelDynamics(CompiledModel compiled) : base(compiled.Names, compiled.Names.Count - compiled.Tracks.Count)
    {
        this.compiled = compiled;
        runner = new TapeRunner(compiled.Tape);
        States = runner.Inputs.Slice(0, Size);
        Rates = runner.Outputs.Slice(0, Size);
        int switches = compiled.StateSwitches.Count;
        constants = new double[compiled.ValueCount + (2 * switches) + compiled.TimedSwitches.Count];
        signals = new Signal[compiled.Scheduled.Count];
        valueOf = name => name == "t" ? time : constants[model!.SlotOf(name)];
        Switches = switches == 0 ? null : new StateSwitches(
            compiled.StateSwitches,
            runner.Outputs.Slice(Size, switches),
            constants.AsMemory(compiled.ValueCount, 2 * switches),
            () => runner.SetConstants(constants));
    }

    /// <summary>
    /// Takes a model's values, or those of a plan made from it. It allocates nothing for most models.
    /// </summary>
    public void Load(Model source, ValuePlan? plan = null)
    {
        model = source;
        ReadOnlySpan<double> values = plan is null ? source.Values : plan.Values;
        values.CopyTo(constants);
        values[^Coupled..].CopyTo(Initial);
        (Start, End) = plan is null ? (source.Start, source.End) : (plan.Start, source.FixedEnd ?? plan.End);
        Model.CheckSpan(Start, End);

        string modelOrder = source.Definition.ModelOrder;
        Kernel common = plan?.KernelOf(modelOrder) ?? source.ModelKernel;
        for (int i = 0; i < Coupled; i++)
        {
            string order = source.Definition.Equations[i].Order;
            Kernels[i] = plan is null ? source.Kernels[i] : order == modelOrder ? common : plan.KernelOf(order);
        }
        for (int i = Coupled; i < Size; i++)
        {
            Kernels[i] = compiled.Tracks[i - Coupled].Kind switch
            {
                TrackKind.Value => new Kernel(1, 0, 1),
                TrackKind.Integral => Kernel.Ordinary,
                TrackKind.FractionalIntegral => new Kernel(0, 1, valueOf(modelOrder)),
                _ => common,
            };
        }
        FindStops(source);
        runner.SetConstants(constants);
    }

    [MethodImpl(LaneMath.Hot)]
    public override void Evaluate(Lanes times)
    {
        runner.Inputs[Size + signals.Length] = times;
        if (signals.Length > 0) ReadSignals();
        runner.Run();
    }

    public override void EnterSegment(double from, double to)
    {
        int count = compiled.TimedSwitches.Count;
        if (count == 0) return;
        // Off the middle, where a symmetric test such as abs(t − 50) > 0 would have its one exception.
        time = from + (0.4142 * (to - from));
        for (int k = 0; k < count; k++)
            constants[constants.Length - count + k] = compiled.TimedSwitches[k].Test.Evaluate(valueOf);
        runner.SetConstants(constants);
    }

    private void ReadSignals()
    {
        Span<double> inputs = runner.Inputs.Numbers[(Size * LaneArray.Width)..], times = inputs[^LaneArray.Width..];
        for (int i = 0; i < signals.Length * LaneArray.Width; i++)
            inputs[i] = signals[i / LaneArray.Width].At(times[i % LaneArray.Width]);
    }

    private void FindStops(Model source)
    {
        Stops.Clear();
        for (int k = 0; k < compiled.TimedSwitches.Count; k++)
            compiled.TimedSwitches[k].AddBreaks(valueOf, Start, End, Stops);
        for (int k = 0; k < compiled.Landmarks.Count; k++)
            Stops.Add(new Stop(compiled.Landmarks[k].Zero(valueOf), IsBreak: false));
        for (int k = 0; k < signals.Length; k++)
        {
            signals[k] = source.Signals![compiled.Scheduled[k]];
            foreach (double at in signals[k].Breaks) Stops.Add(new Stop(at, IsBreak: true));
        }
    }
}
