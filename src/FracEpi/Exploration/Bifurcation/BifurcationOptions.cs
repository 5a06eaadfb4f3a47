namespace FracEpi;

/// <summary>What a bifurcation diagram varies.</summary>
public sealed record BifurcationOptions
{
    /// <summary>
    /// The name, and the values at which equilibria are first sought. More are added wherever those change.
    /// </summary>
    public required SweepAxis Vary { get; init; }

    /// <summary>How many threads work. One for each core by default.</summary>
    public int? Threads { get; init; }
}
