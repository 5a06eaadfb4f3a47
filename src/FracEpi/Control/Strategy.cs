namespace FracEpi;

/// <summary>One way to use a model's controls, and what comes of it.</summary>
public sealed class Strategy
{
    internal Strategy(string name, Run run, double cost, IReadOnlyDictionary<string, double> effort) =>
        (Name, Run, Cost, Effort) = (name, run, cost, effort);

    /// <summary>Such as "No control", "u = 0.4" or "Optimal u alone".</summary>
    public string Name { get; }

    /// <summary>The states under this strategy.</summary>
    public Run Run { get; }

    /// <summary>The model's cost.</summary>
    public double Cost { get; }

    /// <summary>The peak of the sum of the infected states. Null without <c>infected</c>.</summary>
    public Peak? PeakInfected { get; internal init; }

    /// <summary>
    /// The <c>total</c> of the terms that count as new infections in R0, at the end. Null without <c>infected</c>.
    /// </summary>
    public double? Infections { get; internal init; }

    /// <summary>How many fewer infections there are than with no control. Null if that has no solution.</summary>
    public double? InfectionsAverted { get; internal init; }

    /// <summary>Each control's integral over time.</summary>
    public IReadOnlyDictionary<string, double> Effort { get; }
}

/// <summary>An optimal control beside the simpler strategies.</summary>
public sealed class ControlComparison
{
    internal ControlComparison(
        ControlResult optimum, IReadOnlyList<Strategy> strategies, IReadOnlyList<Warning> warnings) =>
        (Optimum, Strategies, Warnings) = (optimum, strategies, warnings);

    /// <summary>The result that was compared.</summary>
    public ControlResult Optimum { get; }

    /// <summary>
    /// No control, the declared and the given constant levels, each control alone, and last the optimum.
    /// </summary>
    public IReadOnlyList<Strategy> Strategies { get; }

    /// <summary>Which strategies were left out or have not converged.</summary>
    public IReadOnlyList<Warning> Warnings { get; }
}
