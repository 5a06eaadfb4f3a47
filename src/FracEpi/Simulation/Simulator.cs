using System.Runtime.CompilerServices;
using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Simulation.Collocation;
using FracEpi.Simulation.Schemes;
using FracEpi.Simulation.Systems;

namespace FracEpi;

/// <summary>Simulates models.</summary>
public static class Simulator
{
    // Copies of a model share a definition, so a slider or a loop over values compiles it once.
    private static readonly ConditionalWeakTable<ModelDefinition, Workshop> Workshops = [];

    /// <summary>Solves the model over its time span, and estimates the error of the whole run.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The tolerance, the method and the output times.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the run within a step.</param>
    /// <exception cref="InputException">An option is not valid for this model.</exception>
    /// <exception cref="ComputationException">
    /// The solution blows up or is undefined, or a fixed-step scheme diverges.
    /// </exception>
    public static Run Simulate(
        this Model model,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new SimulationOptions();
        if (options.Method is not SimulationMethod.Auto) return SchemeRun.Of(model, options, progress, cancellation);
        double[] times = OutputTimes.Of(options.At, options.Every, model.Start, model.End, model.States.Count);
        if (options.Step is not null)
        {
            throw new InputException(
                "The default solver chooses its own steps. Set its --tolerance, or give --step with a --method such "
                + "as pece.");
        }

        Accuracy accuracy = AccuracyFor(options.Tolerance, times, model.Start, model.End);
        Workshop workshop = model.Signals is { Count: > 0 }
            ? new Workshop(model)
            : Workshops.GetOrAdd(model.Definition, static (_, m) => new Workshop(m), model);
        ModelSolver solver = Interlocked.Exchange(ref workshop.Idle, null) ?? new ModelSolver(workshop.Compiled);
        CheckedSolution result = solver.SolveChecked(model, null, accuracy, progress, cancellation);
        if ((long)result.Solution.Steps * model.States.Count < 100_000) workshop.Idle = solver;

        List<Warning> warnings = RunWarnings.OfSolution(result, model.States, options.Tolerance);
        RunWarnings.AddMixedOrders(model, warnings);
        RunWarnings.AddNegativeStates(model, result.Solution, Math.Max(options.Tolerance, result.Error), warnings);
        return new Run(model, result.Solution, times, options.Tolerance, result.Error, warnings);
    }

    /// <summary>The tolerance must already hold at the earliest output time, however early that is.</summary>
    internal static Accuracy AccuracyFor(double tolerance, double[] times, double start, double end)
    {
        var accuracy = new Accuracy(SimulationOptions.CheckTolerance(tolerance));
        foreach (double time in times)
        {
            double early = (time - start) / (end - start) / 16;
            if (early > 0 && early < accuracy.FirstInstants)
                accuracy = accuracy with { FirstInstants = Math.Max(early, 1e-20) };
        }
        return accuracy;
    }

    private sealed class Workshop(Model model)
    {
        public readonly CompiledModel Compiled = new(model);

        /// <summary>A solver that no thread is using.</summary>
        public ModelSolver? Idle;
    }
}
