using FracEpi.Control;
using FracEpi.Simulation;

namespace FracEpi;

/// <summary>Solves optimal control problems.</summary>
public static class Optimizer
{
    /// <summary>
    /// Finds the controls over time that minimise the model's cost. See <see cref="ControlResult.Converged"/>.
    /// </summary>
    /// <param name="model">A model with controls and a <c>minimize</c> statement.</param>
    /// <param name="options">The controls, the method, the tolerance and the output times.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">There is no cost, no control that affects it, or an empty range.</exception>
    /// <exception cref="ComputationException">The cost is undefined or has no lower bound.</exception>
    public static ControlResult Optimize(
        this Model model,
        ControlOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new ControlOptions();
        SimulationOptions.CheckTolerance(options.Tolerance);
        var problem = new ControlProblem(model, options.Only);
        double[] times = OutputTimes.Of(
            options.At, options.Every, model.Start, model.End, (2 * model.States.Count) + model.Controls.Count);
        Optimum optimum = new ControlSearch(problem, options, times, progress, cancellation).Run();

        List<Warning> warnings =
            [.. problem.Warnings, .. ControlWarnings.Of(problem, optimum, options), .. optimum.Run.Warnings];
        double baseline = double.NaN;
        try
        {
            baseline = new CostSimulator(model).Solve(model, options.CostTolerance / 1e4, cancellation).Cost;
        }
        catch (ComputationException e)
        {
            warnings.Add(
                new("no-baseline", $"There is no cost at the declared control values to compare with. {e.Message}"));
        }
        progress?.Report(1);
        return new ControlResult(problem, options, optimum, baseline, warnings);
    }

    /// <summary>
    /// Sets an optimum beside no control, the declared values, any other constant levels and, for two to six
    /// controls, the optimum of each alone.
    /// </summary>
    /// <param name="optimum">The result of <see cref="Optimize"/>.</param>
    /// <param name="constants">For each further strategy, the levels of some controls. The rest keep their declared
    /// values.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A level is not that of a control.</exception>
    public static ControlComparison Compare(
        this ControlResult optimum,
        IEnumerable<IReadOnlyDictionary<string, double>>? constants = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(optimum);
        return new StrategyList(optimum, cancellation).Compare(constants ?? [], progress);
    }

    /// <summary>A control's value at a time of a run, whether it is constant or follows a schedule.</summary>
    internal static double ControlAt(this Run run, string control, double time) =>
        CostSimulator.ValueAt(run.Model, run.Curves, control, time);
}
