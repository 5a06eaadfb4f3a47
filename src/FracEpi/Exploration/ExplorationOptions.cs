using FracEpi.Exploration;

namespace FracEpi;

/// <summary>What every job of many runs can be told.</summary>
public abstract record ExplorationOptions
{
    private protected ExplorationOptions()
    {
    }

    /// <summary>The solver's tolerance, as in <see cref="SimulationOptions.Tolerance"/>.</summary>
    public double Tolerance { get; init; } = SimulationOptions.DefaultTolerance;

    /// <summary>How many threads work. One for each core by default.</summary>
    public int? Threads { get; init; }

    /// <summary>A folder that keeps each finished piece, so that a job which was stopped resumes from there.</summary>
    public string? WorkFolder { get; init; }

    /// <summary>Checks the options against the model, and lays out the runs.</summary>
    internal abstract Batch BatchOf(Model model);
}
