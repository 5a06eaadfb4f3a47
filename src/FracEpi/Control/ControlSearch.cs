using FracEpi.Simulation;

namespace FracEpi.Control;

/// <summary>
/// Finds the optimum: roughly from a few starting guesses, then closely from the best of them, until neither
/// halving every step nor simulating the control afresh changes the cost.
/// </summary>
internal sealed class ControlSearch
{
    private const double RoughShare = 1e-4;
    private const int FirstSteps = 16, Gradings = 8, MostChecks = 4;

    private readonly ControlProblem problem;
    private readonly ControlOptions options;
    private readonly CancellationToken cancellation;
    private readonly Discretizer discretizer;
    private readonly CostSimulator simulator;
    private readonly Mesh pieces;

    public ControlSearch(ControlProblem problem, ControlOptions options, CancellationToken cancellation)
    {
        (this.problem, this.options, this.cancellation) = (problem, options, cancellation);
        discretizer = new Discretizer(problem, cancellation);
        pieces = Mesh.Even(Model.Start, Model.End, 1, problem.Stops);
        simulator = new CostSimulator(Holding([.. problem.Controls.Select(control => control.Declared)]));
    }

    private Model Model => problem.Model;

    /// <exception cref="ComputationException">No control gives a finite cost, or the cost has no lower bound.</exception>
    public Optimum Run(double[] times, IProgress<double>? progress)
    {
        Descent descent = BestStart(progress);
        double allowed = options.CostTolerance, share = allowed / 10, residual = 0.003 * Math.Sqrt(allowed);
        for (int check = 1; ; check++, share /= 10)
        {
            descent.Settle(share);
            descent.Minimize(residual, mostIterations: 300);
            double coarse = descent.Reached.Value;
            progress?.Report(1 - Math.Pow(0.4, check));
            descent.MoveTo(descent.Mesh.Halved(_ => 1));
            if (!descent.Minimize(residual, mostIterations: 300)) throw Unbounded("the equations cannot be solved under it.");

            (double cost, double left, _) = descent.Reached;
            (Run run, double simulated) = Replay(descent, times);
            double scale = descent.Cost.Scale;
            double error = Math.Max(Math.Abs(cost - coarse), Math.Abs(cost - simulated)) + (left * left * scale);
            bool converged = error <= allowed * scale;
            if (converged || check == MostChecks || !descent.HasRoom) return new Optimum(descent, run, simulated, error, converged);
        }
    }

    private Model Holding(double[] constants) => MeshSignal.Apply(problem, pieces, Descent.Constant(pieces, constants));

    // The cost need not be convex, and the model may blow up under some constant controls and not under others.
    private Descent BestStart(IProgress<double>? progress)
    {
        List<(double[] Constants, Mesh Mesh, double Cost)> starts = [];
        ComputationException? failure = null;
        foreach (double[] constants in Guesses())
        {
            try
            {
                (DenseSolution solution, double cost) = simulator.Solve(Holding(constants), RoughShare, cancellation);
                starts.Add((constants, MeshFor(solution), Math.Abs(cost)));
            }
            catch (ComputationException e)
            {
                failure ??= e;
            }
        }
        if (starts.Count == 0)
            throw new ComputationException($"The cost is not a finite number under any constant control that was tried. {failure!.Message}", failure.Time);

        double leastScale = 1e-6 * starts.Select(start => start.Cost).Where(cost => cost > 0).DefaultIfEmpty(1).Min();
        Descent? best = null;
        foreach ((int done, (double[] constants, Mesh mesh, _)) in starts.Index())
        {
            var descent = new Descent(discretizer, mesh, constants, options.Method, leastScale);
            descent.Settle(RoughShare);
            if (best is null || double.IsNaN(best.Reached.Value) || descent.Reached.Value < best.Reached.Value - (RoughShare * best.Cost.Scale))
                best = descent;
            progress?.Report(0.3 * (done + 1) / starts.Count);
        }
        return best!;
    }

    private IEnumerable<double[]> Guesses()
    {
        Func<FreeControl, double>[] choices =
        [
            control => control.Declared,
            control => double.Lerp(control.Least, control.Most, 0.5),
            control => control.Most - control.Declared > control.Declared - control.Least ? control.Most : control.Least,
        ];
        double[][] guesses = [.. choices.Select(choice => problem.Controls.Select(choice).ToArray())];
        return guesses.Where((guess, i) => !guesses[..i].Any(earlier => earlier.SequenceEqual(guess)));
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
        {
            Mesh coarse = mesh;
            mesh = coarse.Halved(step =>
                coarse.WidthOf(step) > 2 * solution.WidthOf(solution.StepAt(coarse.Boundaries[step] + (coarse.WidthOf(step) / 2))) ? 1 : 0);
            if (mesh.Count == coarse.Count) break;
        }
        return mesh;
    }

    private (Run, double) Replay(Descent descent, double[] times)
    {
        try
        {
            Model controlled = MeshSignal.Apply(problem, descent.Mesh, [.. descent.Settings]);
            return simulator.Simulate(controlled, times, Math.Min(options.Tolerance, options.CostTolerance / 100), cancellation);
        }
        catch (ComputationException e)
        {
            throw Unbounded($"simulating it fails. {e.Message}");
        }
    }

    private static ComputationException Unbounded(string why) => new(
        "The cost seems to be unbounded below, or to fall until the model is undefined. " +
        $"Narrow the controls' bounds, or give the controls a cost. The search lowered it to a control where {why}");
}

/// <summary>The end of a search, with its evidence.</summary>
internal sealed record Optimum(Descent Descent, Run Run, double SimulatedCost, double Error, bool Converged);
