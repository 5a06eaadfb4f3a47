using FracEpi.Simulation;
using FracEpi.Simulation.Collocation;
using FracEpi.Simulation.Systems;
using FracEpi.Support;

namespace FracEpi;

/// <summary>
/// The right-hand side of D(y) = f(t, y). It is called from one thread, and must depend only on its arguments.
/// </summary>
/// <param name="time">t.</param>
/// <param name="states">y.</param>
/// <param name="rates">Receives f.</param>
public delegate void RateFunction(double time, ReadOnlySpan<double> states, Span<double> rates);

/// <summary>Equations written in C#, for what the model language cannot say.</summary>
public sealed record FractionalSystem
{
    /// <summary>The right-hand side.</summary>
    public required RateFunction Rates { get; init; }

    /// <summary>One value for each state.</summary>
    public required IReadOnlyList<double> InitialValues { get; init; }

    /// <summary>One order for all the states, or one for each, in (0, 1].</summary>
    public required IReadOnlyList<double> Orders { get; init; }

    /// <summary>The time of the initial values.</summary>
    public double Start { get; init; }

    /// <summary>The horizon.</summary>
    public required double End { get; init; }

    /// <summary>The kind of derivative; Caputo's by default.</summary>
    public DerivativeKind Derivative { get; init; }

    /// <summary>The states' names; y1, y2, … by default.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>
    /// Times at which the rates jump. The solver lands on them; a short pulse that is not listed can be missed.
    /// </summary>
    public IReadOnlyList<double> SwitchTimes { get; init; } = [];

    /// <summary>Solves the equations with the default solver.</summary>
    /// <exception cref="InputException">The system or the options are not valid.</exception>
    /// <exception cref="ComputationException">The solution blows up or is undefined.</exception>
    public Trajectory Simulate(
        SimulationOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new SimulationOptions();
        IReadOnlyList<string> names = [.. Names ?? Enumerable.Range(1, InitialValues.Count).Select(i => $"y{i}")];
        Check(names, options);
        double[] times = OutputTimes.Of(options.At, options.Every, Start, End, names.Count);
        Accuracy accuracy = Simulator.AccuracyFor(options.Tolerance, times, Start, End);
        var result =
            CheckedSolution.Of(new Integrator(new DelegateDynamics(this, names)), accuracy, progress, cancellation);
        return new Trajectory(
            result.Solution,
            names,
            times,
            options.Tolerance,
            result.Error,
            RunWarnings.OfSolution(result, names, options.Tolerance));
    }

    private void Check(IReadOnlyList<string> names, SimulationOptions options)
    {
        Model.CheckSpan(Start, End);
        int count = InitialValues.Count;
        string? mistake =
            count is 0 or > Limits.States ? $"A system needs from 1 to {NumberText.Count(Limits.States)} initial "
                + "values."
            : !InitialValues.All(double.IsFinite) ? "Every initial value must be a finite number."
            : names.Distinct().Count() != count || names.Count != count ? "Give one distinct name for each initial "
                + "value."
            : Orders.Count != 1 && Orders.Count != count ? "Give one order, or one for each initial value."
            : !Orders.All(order => order is > 0 and <= 1) ? "Every order must be above 0 and at most 1."
            : options.Method is not SimulationMethod.Auto || options.Step is not null ? "The fixed-step schemes need "
                + "a Model. Leave Method and Step unset."
            : null;
        if (mistake is not null) throw new InputException(mistake);
    }
}
