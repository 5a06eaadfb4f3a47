using System.CommandLine;

namespace FracEpi.Cli;

/// <summary>The accuracy asked of the solver. The library checks its range.</summary>
internal sealed class ToleranceOption
{
    private readonly Described<string> tolerance =
        new("--tolerance", "X", "The error allowed, relative to each state's own size. Default 1e-8.");

    public ToleranceOption(Command command) => command.Add(tolerance);

    public double Read(Invocation call) => call.Number(tolerance) ?? new SimulationOptions().Tolerance;
}
