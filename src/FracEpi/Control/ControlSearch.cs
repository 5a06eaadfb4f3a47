using FracEpi.Numerics;
using FracEpi.Simulation;
using FracEpi.Support;

namespace FracEpi.Control;

/// <summary>
/// Finds the optimum: roughly from a few starting guesses, then closely from the best of them, until neither
/// halving every step nor simulating the control afresh changes the cost.
/// </summary>
internal sealed class ControlSearch
{
    private const double RoughShare = 1e-4;
    private const int FirstSteps = 16, Gradings = 8, MostChecks = 4, MostNarrowings = 6;

    private readonly ControlProblem problem;
    private readonly ControlOptions options;
    private readonly double[] times;
    private readonly IProgress<double>? progress;
    private readonly CancellationToken cancellation;
    private readonly CostSimulator simulator;
    private readonly Ramps ramps;
    private readonly Mesh pieces;

    public ControlSearch(ControlProblem problem, ControlOptions options, double[] times, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        (this.problem, this.options, this.times, this.progress, this.cancellation) =
            (problem, options, times, progress, cancellation);
        pieces = Mesh.Even(Model.Start, Model.End, 1, problem.Stops);
        simulator = new CostSimulator(Holding([.. problem.Controls.Select(control => control.Declared)]));
        ramps = new Ramps(problem);
    }

    private Model Model => problem.Model;

    /// <exception cref="ComputationException">No control gives a finite cost, or the cost has no lower
    /// bound.</exception>
    public Optimum Run()
    {
        List<Start> starts = Starts();
        double costSize = starts.Select(start => start.CostSize).Where(size => size > 0).DefaultIfEmpty(1).Min();
        while (true)
        {
            int smoothed = ramps.Count;
            var discretizer = new Discretizer(problem, ramps.Rows(), cancellation);
            Descent descent = BestOf(starts, discretizer, leastScale: 1e-4 * costSize);
            Optimum optimum = smoothed == 0 ? Polish(descent) : Narrow(descent, discretizer.Functions);
            if (!optimum.Converged && optimum.Reached.Value < -1e3 * costSize)
                throw Unbounded(
                    $"It had fallen to {NumberText.Short(optimum.Reached.Value, 3)}, and was still falling.");

            // The optimum may cross a switch that no guess did.
            ramps.Watch(optimum.Run.Model, optimum.Run.Curves);
            if (ramps.Count == smoothed) return optimum;
        }
    }

    private Model Holding(double[] constants) => MeshSignal.Apply(problem, pieces, Descent.Constant(pieces, constants));

    // The cost need not be convex, and the model may blow up under some constant controls and not under others.
    private List<Start> Starts()
    {
        Func<FreeControl, double>[] choices =
        [
            control => control.Declared,
            control => double.Lerp(control.Least, control.Most, 0.5),
            control =>
                control.Most - control.Declared > control.Declared - control.Least ? control.Most : control.Least,
        ];
        List<Start> starts = [];
        ComputationException? failure = null;
        foreach (double[] constants in choices.Select(choice => problem.Controls.Select(choice).ToArray()))
        {
            if (starts.Exists(start => start.Constants.SequenceEqual(constants))) continue;
            try
            {
                Model held = Holding(constants);
                (DenseSolution solution, double cost) = simulator.Solve(held, RoughShare, cancellation);
                starts.Add(new Start(constants, MeshFor(solution), Math.Abs(cost)));
                ramps.Watch(held, solution);
            }
            catch (ComputationException e)
            {
                failure ??= e;
            }
        }
        return starts.Count > 0 ? starts : throw new ComputationException(
            $"The cost is not a finite number under any constant control that was tried. {failure!.Message}",
                failure.Time);
    }

    // Near the simulator's steps, so that a fast outbreak is not damped away before the refinement can see it.
    // With memory, the states are singular at the start and the adjoints at the end.
    private Mesh MeshFor(DenseSolution solution)
    {
        bool hasMemory = Model.Kernels.Any(kernel => kernel.Power < 1);
        Mesh mesh = Mesh.Even(Model.Start, Model.End, FirstSteps, problem.Stops)
            .Graded(hasMemory, hasMemory || Model.Order < 1, Gradings)
            .Graded(atStart: false, problem.LastInstantCounts, Gradings);
        for (int halving = 0; halving < 8; halving++)
            mesh = mesh.Halved(step =>
                mesh.WidthOf(step) > 2 * solution.WidthOf(solution.StepAt(mesh.TimesOf(step)[Radau.Middle])) ? 1 : 0);
        return mesh;
    }

    private Descent BestOf(List<Start> starts, Discretizer discretizer, double leastScale)
    {
        Descent? best = null;
        foreach ((int done, Start start) in starts.Index())
        {
            var descent = new Descent(discretizer, start.Mesh, start.Constants, options.Method, leastScale);
            descent.Settle(RoughShare);
            if (best is null || double.IsNaN(best.Reached.Value)
                || descent.Reached.Value < best.Reached.Value - (RoughShare * best.Cost.Scale))
                best = descent;
            progress?.Report(0.2 * (done + 1) / starts.Count);
        }
        return best!;
    }

    private Optimum Polish(Descent descent)
    {
        double share = options.CostTolerance / 10, before = double.PositiveInfinity;
        for (int check = 1; ; check++, share /= 10)
        {
            descent.Settle(share);
            progress?.Report(1 - Math.Pow(0.5, check));
            Optimum optimum = Check(descent, rampError: null);
            bool isStuck = optimum.Error > 0.7 * before || check == MostChecks || !descent.HasRoom;
            if (optimum.Converged || isStuck) return optimum;
            before = optimum.Error;
        }
    }

    // The true cost settles at least in proportion to the ramps' width, so a ninth of its last change remains.
    private Optimum Narrow(Descent descent, NodeFunctions functions)
    {
        double width = Ramps.FirstWidth, cost = double.PositiveInfinity, remaining = double.PositiveInfinity;
        for (int stage = 0; stage < MostNarrowings && descent.HasRoom; stage++)
        {
            Descent narrower = descent.Branch();
            functions.SetRampWidth(stage == 0 ? width : width / 10);
            narrower.Settle(Math.Max(options.CostTolerance / 10, width / 1e4));
            narrower.Converge(options.CostTolerance);
            double next = double.IsNaN(narrower.Reached.Value) ? double.NaN : Replay(narrower).Cost;
            double allowed = options.CostTolerance * descent.Cost.Scale;
            // A ramp can be too narrow for the search to follow.
            if (!(next <= cost + allowed)) break;
            (descent, width) = (narrower, stage == 0 ? width : width / 10);
            (cost, remaining) = (next, Math.Abs(next - cost) / 9);
            progress?.Report(0.3 + (0.1 * stage));
            if (remaining <= allowed / 4) break;
        }
        functions.SetRampWidth(width);
        descent.Settle(options.CostTolerance / 10);
        return Check(descent, remaining);
    }

    private Optimum Check(Descent descent, double? rampError)
    {
        descent.Converge(options.CostTolerance);
        double coarse = descent.Reached.Value;
        descent.MoveTo(descent.Mesh.Halved(_ => 1));
        if (!descent.Converge(options.CostTolerance))
            throw Unbounded("It fell until it or the equations were no longer finite.");

        (double cost, double residual, _) = descent.Reached;
        (Run run, double simulated) = Replay(descent);
        double scale = descent.Cost.Scale, departure = Math.Abs(cost - simulated);
        // With ramps the search's own cost is that of another model, and the simulated one stands in for it.
        if (rampError is { } remaining) departure = double.IsFinite(remaining) ? remaining : departure;
        double error = Math.Max(Math.Abs(cost - coarse), departure);
        error += descent.ResidualError + descent.UnresolvedError();
        var reached = new Minimum(rampError is null ? cost : simulated, residual, descent.Iterations);
        return new Optimum(reached, descent.Cost.Grid, run, simulated, error, error <= options.CostTolerance * scale);
    }

    private (Run Run, double Cost) Replay(Descent descent)
    {
        try
        {
            Model controlled = MeshSignal.Apply(problem, descent.Mesh, [.. descent.Settings]);
            double tolerance = Math.Min(options.Tolerance, options.CostTolerance / 100);
            return simulator.Simulate(controlled, times, tolerance, cancellation);
        }
        catch (ComputationException e)
        {
            string cost = NumberText.Short(descent.Reached.Value, 3);
            throw Unbounded($"It fell to {cost}, under a control that cannot be simulated. {e.Message}");
        }
    }

    private static ComputationException Unbounded(string evidence) =>
        new($"The cost seems to be unbounded below. {evidence} " +
            "Narrow the controls' bounds, or give the controls a cost that grows with them.");

    private sealed record Start(double[] Constants, Mesh Mesh, double CostSize);
}

/// <summary>The end of a search, with its evidence.</summary>
internal sealed record Optimum(Minimum Reached, Grid Grid, Run Run, double SimulatedCost, double Error, bool Converged);
