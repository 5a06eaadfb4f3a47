using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Simulation.Systems;
using FracEpi.Support;

namespace FracEpi.Control;

/// <summary>
/// The cost of given controls, by the adaptive simulator, which shares no mesh with the optimiser.
/// It serves models that have the same controls on a schedule, and one thread.
/// </summary>
internal sealed class CostSimulator
{
    private readonly Objective cost;
    private readonly ModelSolver solver;
    private readonly int integrals;

    /// <param name="model">A model with a cost.</param>
    /// <param name="extra">More to follow. These are the unknowns that come straight after the states.</param>
    public CostSimulator(Model model, params IReadOnlyList<Track> extra)
    {
        cost = model.Definition.Objective!;
        Track[] parts =
            [new(TrackKind.Integral, cost.Integral), new(TrackKind.FractionalIntegral, cost.FractionalIntegral)];
        parts = Array.FindAll(parts, part => !part.Expression.IsZero);
        (solver, integrals) = (new ModelSolver(new CompiledModel(model, [.. extra, .. parts])), parts.Length);
    }

    /// <summary>One solution with no error estimate, which the next call overwrites.</summary>
    /// <exception cref="ComputationException">The solution or the cost blows up or is undefined.</exception>
    public (DenseSolution Solution, double Cost) Solve(Model model, double tolerance, CancellationToken cancellation)
    {
        DenseSolution solution = solver.Solve(model, null, tolerance, cancellation);
        return (solution, CostOf(model, solution));
    }

    /// <summary>A run as <see cref="Simulator.Simulate"/> would give it.</summary>
    /// <exception cref="ComputationException">The solution or the cost blows up or is undefined.</exception>
    public (Run Run, double Cost) Simulate(
        Model model, double[] times, double tolerance, CancellationToken cancellation)
    {
        CheckedSolution result = solver.SolveChecked(
            model, null, Simulator.AccuracyFor(tolerance, times, model.Start, model.End), null, cancellation);
        List<Warning> warnings = RunWarnings.OfSolution(result, model.States, tolerance);
        RunWarnings.AddMixedOrders(model, warnings);
        RunWarnings.AddNegativeStates(model, result.Solution, Math.Max(tolerance, result.Error), warnings);
        return (new Run(model, result.Solution, times, tolerance, result.Error, warnings),
            CostOf(model, result.Solution));
    }

    /// <summary>The value of any name of the model, or of t, at a time of its solution.</summary>
    public static double ValueAt(Model model, Curves solution, string name, double time)
    {
        if (name == "t") return time;
        int state = model.SlotOf(name) - (model.Values.Length - model.States.Count);
        return state >= 0 ? solution.ValueAt(state, time) : model.Signals?.GetValueOrDefault(name)?.At(time)
            ?? model[name];
    }

    private double CostOf(Model model, DenseSolution solution)
    {
        double final = cost.Final.Evaluate(name => ValueAt(model, solution, name, model.End));
        return double.IsFinite(final)
            ? final + Enumerable.Range(solution.Size - integrals, integrals).Sum(solution.Final)
            : throw new ComputationException(
                $"The final cost {cost.Final} comes to {NumberText.Short(final)} at the end. " +
                "Look for a division by zero, or the root or logarithm of a number that is not positive.", model.End);
    }
}
