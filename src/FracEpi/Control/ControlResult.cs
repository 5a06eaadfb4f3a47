using FracEpi.Control;
using FracEpi.Simulation;

namespace FracEpi;

/// <summary>The best control that was found for a model, with the evidence that it is optimal.</summary>
public sealed class ControlResult
{
    private readonly Lazy<IReadOnlyDictionary<string, IReadOnlyList<double>>> controls, adjoints;

    internal ControlResult(ControlProblem problem, ControlOptions options, Optimum optimum, double baselineCost,
        IReadOnlyList<Warning> warnings)
    {
        (Problem, Options, BaselineCost, Warnings) = (problem, options, baselineCost, warnings);
        ((Cost, Residual, Iterations), Grid grid, Run, SimulatedCost, CostError, Converged) = optimum;
        (Mesh, Adjoint) = (grid.Mesh, new AdjointCurves(problem, grid));
        controls = new(() => Tabulate(Model.Controls, (i, time) => Run.ControlAt(Model.Controls[i], time)));
        adjoints = new(() => Tabulate(Model.States, Adjoint.At));
    }

    /// <summary>The model that was optimised, with its controls at their declared values.</summary>
    public Model Model => Problem.Model;

    /// <summary>
    /// The states under the returned control, from a simulation that is independent of the search.
    /// Its <see cref="Run.Model"/> follows that control, and can be changed and simulated again.
    /// </summary>
    public Run Run { get; }

    /// <summary>
    /// Whether <see cref="CostError"/> is within the tolerance. If not, this is only the best control found.
    /// </summary>
    public bool Converged { get; }

    /// <summary>The least cost.</summary>
    public double Cost { get; }

    /// <summary>
    /// An estimate of the cost's absolute error: its change when every step was halved or its distance from
    /// <see cref="SimulatedCost"/>, whichever is greater, plus what the <see cref="Residual"/> leaves to gain.
    /// </summary>
    public double CostError { get; }

    /// <summary>The cost of the returned control in <see cref="Run"/>.</summary>
    public double SimulatedCost { get; }

    /// <summary>The cost with every control at its declared value. NaN if the model cannot be solved so.</summary>
    public double BaselineCost { get; }

    /// <summary>
    /// How far the controls are from minimising the Hamiltonian. It is zero at an optimum, and its square is about the
    /// share of the cost that moving them to their clamped laws would save.
    /// </summary>
    public double Residual { get; }

    /// <summary>Every control's values at the run's output times.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Controls => controls.Value;

    /// <summary>
    /// Each state's adjoint λ at the run's output times, for the Hamiltonian H = running cost + Σ λ·rate, which the
    /// controls minimise. NaN at the end time where it is unbounded.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Adjoints => adjoints.Value;

    /// <summary>What to know before trusting the result, the run's warnings included.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal ControlProblem Problem { get; }

    internal ControlOptions Options { get; }

    internal AdjointCurves Adjoint { get; }

    internal Mesh Mesh { get; }

    internal int Iterations { get; }

    /// <summary>Every control's value at any time in the span.</summary>
    /// <exception cref="InputException">The time is outside the span.</exception>
    public IReadOnlyDictionary<string, double> At(double time) =>
        Model.Controls.ToDictionary(name => name, name =>
            Run.ControlAt(name, OutputTimes.Inside(time, Model.Start, Model.End)));

    private Dictionary<string,
        IReadOnlyList<double>> Tabulate(IReadOnlyList<string> names, Func<int, double, double> valueAt) =>
        names.Index().ToDictionary(name => name.Item, IReadOnlyList<double> (name) =>
            [.. Run.Time.Select(time => valueAt(name.Index, time))]);
}
