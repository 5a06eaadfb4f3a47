using System.CommandLine;

namespace FracEpi.Cli;

/// <summary>One command of <c>fracepi</c>. Its constructor adds its arguments and options.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, shown at the end of its help.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Does the work. Bad input and failed computations are thrown, and reported by the caller.</summary>
    public abstract ExitCode Run(Invocation call);
}
