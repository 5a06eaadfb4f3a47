using System.Text;
using System.Text.Json;
using FracEpi.Cli;

namespace FracEpi.Tests;

/// <summary>
/// What one run of the command line did. Runs share no state, so tests may go in parallel; give full paths.
/// </summary>
internal sealed record CommandLine(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public static CommandLine Run(params string[] arguments) => Run(CancellationToken.None, arguments);

    public static CommandLine Run(CancellationToken cancellation, params string[] arguments)
    {
        using MemoryStream output = new(), error = new();
        int code = Application.Run(arguments, new Terminal(output, error), cancellation);
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs a command that must succeed.</summary>
    public static CommandLine Succeeds(params string[] arguments)
    {
        CommandLine result = Run(arguments);
        Assert.True(result.ExitCode == 0, $"Exit code {result.ExitCode}: {result.Error}");
        return result;
    }

    /// <summary>Runs a command that must be refused as bad input, and returns the message.</summary>
    public static string Refuses(params string[] arguments)
    {
        CommandLine result = Run(arguments);
        Assert.True(result.ExitCode == 2, $"Exit code {result.ExitCode}: {result.Error}");
        Assert.Empty(result.Output);
        return result.Error;
    }
}
