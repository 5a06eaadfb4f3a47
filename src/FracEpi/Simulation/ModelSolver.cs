using FracEpi.Models;
using FracEpi.Simulation.Collocation;
using FracEpi.Simulation.Systems;

namespace FracEpi.Simulation;

/// <summary>
/// The fast path for many runs of one compiled model. It serves one thread, and its results depend only on its
/// arguments. A solution's unknowns are the states and then the tracks.
/// </summary>
internal sealed class ModelSolver
{
    private readonly ModelDynamics dynamics;

    public ModelSolver(CompiledModel compiled)
    {
        dynamics = new ModelDynamics(compiled);
        Integrator = new Integrator(dynamics);
    }

    public Integrator Integrator { get; }

    /// <summary>One run, with no error estimate and no allocation. The next call overwrites the solution.</summary>
    /// <param name="model">The compiled model, or any copy of it with other values, derivative or horizon.</param>
    /// <param name="plan">Values that replace the model's, from its <see cref="Model.Varying"/>.</param>
    /// <param name="tolerance">The error allowed in a step.</param>
    /// <param name="cancellation">Checked at every step.</param>
    /// <exception cref="ComputationException">The run failed.</exception>
    public DenseSolution Solve(
        Model model, ValuePlan? plan, double tolerance, CancellationToken cancellation = default) =>
        Solve(model, plan, new Accuracy(tolerance), cancellation);

    public DenseSolution Solve(
        Model model, ValuePlan? plan, Accuracy accuracy, CancellationToken cancellation = default)
    {
        dynamics.Load(model, plan);
        return Integrator.Solve(accuracy, null, cancellation);
    }

    /// <summary>A run with its error estimate, at about three times the cost.</summary>
    public CheckedSolution SolveChecked(
        Model model,
        ValuePlan? plan,
        Accuracy accuracy,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        dynamics.Load(model, plan);
        return CheckedSolution.Of(Integrator, accuracy, progress, cancellation);
    }
}
