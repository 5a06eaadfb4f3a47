using System.CommandLine;

namespace FracEpi.Cli;

/// <summary>The output times. The library checks them against the model.</summary>
internal sealed class TimeOptions
{
    private readonly Described<string[]> at = new("--at", "T,T,…", "The output times.");
    private readonly Described<string> every = new("--every", "DT", "The gap between output times.");

    public TimeOptions(Command command)
    {
        command.Add(at);
        command.Add(every);
    }

    public IReadOnlyList<double>? At(Invocation call) => call.Numbers(at) is { Length: > 0 } times ? times : null;

    public double? Every(Invocation call) => call.Number(every);
}
