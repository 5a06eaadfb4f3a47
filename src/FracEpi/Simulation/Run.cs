using FracEpi.Simulation;

namespace FracEpi;

/// <summary>One simulation of a <see cref="FracEpi.Model"/>.</summary>
public sealed class Run : Trajectory
{
    internal Run(
        Model model, Curves curves, double[] time, double tolerance, double error, IReadOnlyList<Warning> warnings)
        : base(curves, model.States, time, tolerance, error, warnings) => Model = model;

    /// <summary>The model, with the values that were used.</summary>
    public Model Model { get; }

    /// <summary>The solver or scheme.</summary>
    public SimulationMethod Method { get; internal init; }

    /// <summary>The step of a fixed-step scheme, or null.</summary>
    public double? Step { get; internal init; }

    /// <summary>
    /// Beside a fixed-step scheme, the default solver's run from which its error was measured. Otherwise null.
    /// </summary>
    public Run? Reference { get; internal init; }
}
