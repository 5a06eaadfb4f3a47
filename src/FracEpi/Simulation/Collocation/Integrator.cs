using System.Runtime.CompilerServices;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// The default solver: adaptive collocation at eight nodes a step. One instance serves one thread and any number of
/// runs, allocates nothing once its buffers have grown, and carries nothing over from one run to the next.
/// </summary>
internal sealed class Integrator
{
    private readonly Dynamics dynamics;
    private readonly KernelGroups groups;
    private readonly History history;
    private readonly ErrorScale scale;
    private readonly StepSolver solver;
    private readonly Restarter restarter;
    private readonly StepStart start;
    private readonly StepControl control = new();
    private readonly Timeline timeline = new();
    private readonly StepTable oddTable = new(KernelModes.MostBlocks);
    private readonly DenseSolution solution;
    private CancellationToken cancellation;
    private double span, unit, firstInstants, unsettled;

    public Integrator(Dynamics dynamics)
    {
        this.dynamics = dynamics;
        var jacobian = new Jacobian(dynamics);
        groups = new KernelGroups(dynamics.Size);
        history = new History(dynamics.Size, groups);
        scale = new ErrorScale(dynamics, groups);
        solver = new StepSolver(dynamics, groups, scale, jacobian);
        start = new StepStart(dynamics.Size);
        restarter = new Restarter(dynamics, groups, scale, jacobian, start);
        solution = new DenseSolution(dynamics.Size);
    }

    public int HistoryBytes => history.Bytes;

    /// <summary>Solves over the whole span. The next call overwrites the solution.</summary>
    /// <exception cref="ComputationException">The solution blows up, is undefined, or needs too many steps.</exception>
    public DenseSolution Solve(
        Accuracy accuracy, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        Begin(accuracy, cancellation);
        // A large model's solution must still fit in memory.
        int mostAttempts = Math.Min(accuracy.MostAttempts, 30_000_000 / dynamics.Size);
        for (int attempts = 1; !Step(); attempts++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (attempts == mostAttempts) throw Failure.TooManySteps(timeline.Now, mostAttempts);
            if (attempts % 16 == 0) progress?.Invoke((timeline.Now - dynamics.Start) / span);
        }
        solution.SlidingFrom = dynamics.Switches?.SlidingFrom ?? double.NaN;
        return solution;
    }

    private void Begin(Accuracy accuracy, CancellationToken token)
    {
        cancellation = token;
        span = dynamics.End - dynamics.Start;
        unit = accuracy.IsStaggered ? span * Math.Sqrt(Math.Sqrt(2)) : span;
        firstInstants = accuracy.FirstInstants * span;
        groups.Prepare(dynamics.Kernels, unit);
        history.Reset(dynamics.Initial);
        scale.Reset(accuracy.Tolerance, firstInstants);
        start.Reset(dynamics.Initial);
        timeline.Reset(dynamics);
        solution.Reset(dynamics.Start, dynamics.End, dynamics.Initial);
        dynamics.Switches?.Reset(span, accuracy.Tolerance);
        dynamics.EnterSegment(dynamics.Start, timeline.NextBreak);
        control.Restart(0);
        Restart(firstInstants);
    }

    /// <summary>Tries one step, and returns whether the end has been reached.</summary>
    [MethodImpl(LaneMath.Hot)]
    private bool Step()
    {
        double width = unit * StepTable.WidthOf(control.Level);
        bool lands = width * 1.001 >= timeline.ToNextStop, isOdd = lands;
        if (lands) width = timeline.ToNextStop;
        for (Crossing? landing = null; ;)
        {
            StepTable? table = TableFor(width, isOdd, isLast: lands && timeline.NextIsEnd);
            (double error, int worst) = Attempt(width, table);
            bool isForced = error > 1;
            if (isForced && !MustForce(width, error, worst)) return false;

            Crossing? crossing = dynamics.Switches?.FirstCrossing();
            if (crossing is { } ahead && ahead.X < (landing is null ? 1 - 1e-12 : 0.999))
            {
                (width, landing, lands, isOdd) = (ahead.X * width, ahead, false, true);
                if (IsShortest(width)) return Cross(ahead);
                continue;
            }

            Keep(width, table, isLast: lands && timeline.NextIsEnd);
            if (!isOdd) control.Accept(error);
            if (lands) return PassStop();
            if ((crossing ?? landing) is { } reached) return Cross(reached);
            if (isForced) timeline.CountFromNow();
            return false;
        }
    }

    private bool IsShortest(double width) =>
        width < Math.Max(1e-14 * timeline.Elapsed, 1.1 * unit * StepTable.WidthOf(StepTable.FinestLevel));

    private StepTable? TableFor(double width, bool isOdd, bool isLast)
    {
        if (!groups.HasMemory) return null;
        if (!isOdd) return StepTable.Of(control.Level);
        oddTable.Fill(width / unit, withUptake: !isLast);
        return oddTable;
    }

    [MethodImpl(LaneMath.Hot)]
    private (double Error, int Worst) Attempt(double width, StepTable? table)
    {
        groups.SetWidth(width);
        history.Recall(table, solver.Past.Span);
        scale.MeasureNoise(timeline, start);
        return solver.Solve(timeline.After(Radau.Nodes * width), width, timeline.Elapsed + width, start, cancellation)
            ? scale.Judge(start.Values, isFirst: timeline.Elapsed == 0)
            : (double.PositiveInfinity, -1);
    }

    /// <summary>
    /// Shortens a failed step if it can. A step that cannot be shorter is forced through if it only holds a jump
    /// that nobody declared, or the t^g of a very small order.
    /// </summary>
    private bool MustForce(double width, double error, int worst)
    {
        double level = StepControl.LevelOf(width / unit);
        if (solver.Undefined >= 0 && width < 1e-9 * span && dynamics.Switches?.Release() == true) return false;
        if (!IsShortest(width))
        {
            control.Reject(level, error);
            return false;
        }
        if (double.IsFinite(error) && (level < StepTable.FinestLevel - 0.5 || timeline.Elapsed == 0)
            && !Failure.IsBlowingUp(dynamics, start)) return true;
        if (!scale.GiveUpVanishedDigits()) throw Failure.Stuck(dynamics, start, timeline.Now, solver.Undefined, worst);
        control.Restart(level - 20);
        return false;
    }

    [MethodImpl(LaneMath.Hot)]
    private void Keep(double width, StepTable? table, bool isLast)
    {
        Span<Lanes> states = dynamics.States.Span, rates = dynamics.Rates.Span;
        solution.Add(timeline.Now, width, start.Values, states, settledFrom: timeline.Origin + unsettled);
        if (!isLast) history.Advance(table, states, rates);
        start.MoveToEnd(states, rates, width);
        timeline.Advance(width);
        dynamics.Switches?.AcceptStep();
        foreach (double value in start.Values)
        {
            if (Math.Abs(value) > 1e250) throw Failure.Stuck(dynamics, start, timeline.Now, -1, -1);
        }
    }

    private bool PassStop()
    {
        if (timeline.NextIsEnd) return true;
        bool isBreak = timeline.NextStop.IsBreak;
        timeline.PassStop();
        if (!isBreak) return false;
        dynamics.EnterSegment(timeline.Now, timeline.NextBreak);
        Restart(firstInstants);
        return false;
    }

    private bool Cross(Crossing crossing)
    {
        timeline.CountFromNow();
        dynamics.Switches!.Cross(crossing, timeline.Now);
        // The switch's time is itself known only to the tolerance, and just after it the solution is steep.
        Restart(1e-4 * span);
        return false;
    }

    private void Restart(double unsettledFor)
    {
        unsettled = groups.HasMemory || unsettledFor > firstInstants ? unsettledFor : 0;
        solver.Restart();
        double width = restarter.Restart(timeline, unit * StepTable.WidthOf(control.Level), span, cancellation);
        control.Restart(StepControl.LevelOf(width / unit) - 1e-9);
    }
}
