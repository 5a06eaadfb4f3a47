using System.CommandLine;
using System.CommandLine.Help;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>
/// Reads the command line, runs the command, and turns every outcome into a message and an exit code.
/// </summary>
internal static class Application
{
    private static readonly string[] FirstSteps =
    [
        "fracepi examples",
        "fracepi report sir",
        "fracepi simulate sir --order 0.7,0.85,1 -o sir.svg",
        "fracepi simulate --help",
    ];

    private static string Version => typeof(Model).Assembly.GetName().Version!.ToString(3);

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            return (int)Dispatch(arguments, terminal, cancellation);
        }
        catch (Exception e)
        {
            (ExitCode code, string message) = Explain(e);
            terminal.Note(message);
            return (int)code;
        }
    }

    private static ExitCode Dispatch(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var version = new Option<bool>("--version") { Description = "Show the version." };
        var root = new Command("fracepi", "A workbench for epidemic models with memory.") { new HelpOption(), version };
        foreach (Subcommand command in CommandList.For(arguments)) root.Add(command);
        if (arguments is [] or ["help", ..]) arguments = [.. arguments.Skip(1), "--help"];

        // With no response files, a value may start with @.
        var settings = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(arguments, settings);
        if (parsed.Action is HelpAction) ShowHelp(parsed, terminal);
        else if (arguments is ["--version"]) terminal.Print(Version + "\n");
        else if (UsageMistake(parsed) is { } mistake) throw new InputException(mistake);
        else return ((Subcommand)parsed.CommandResult.Command).Run(new Invocation(parsed, terminal, cancellation));
        return ExitCode.Success;
    }

    private static void ShowHelp(ParseResult parsed, Terminal terminal)
    {
        using var help = new StringWriter();
        ((HelpAction)parsed.Action!).MaxWidth = terminal.Width;
        parsed.Invoke(new InvocationConfiguration { Output = help, ProcessTerminationTimeout = null });
        IReadOnlyList<string> examples = (parsed.CommandResult.Command as Subcommand)?.Examples ?? FirstSteps;
        terminal.Print(
            $"{help.ToString().TrimEnd()}\n\nExamples:\n{string.Concat(examples.Select(line => $"  {line}\n"))}");
    }

    private static string? UsageMistake(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is not Subcommand command)
        {
            string typed = parsed.Tokens.Count > 0 ? parsed.Tokens[0].Value : "";
            IEnumerable<string> names = parsed.CommandResult.Command.Subcommands.Select(known => known.Name);
            return $"There is no command '{typed}'. {Suggestion.Hint(typed, names)}";
        }

        // The parser takes an unknown option for an argument if one is still wanted.
        string help = $"See fracepi {command.Name} --help.";
        string? unknown = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', not (>= '0' and <= '9'), ..] && !File.Exists(word))?.Split('=')[0];
        if (unknown is not null)
        {
            string? closest = Suggestion.Closest(unknown, command.Options.Select(option => option.Name));
            return $"{command.Name} has no option {unknown}. {(closest is null ? help : $"Did you mean {closest}?")}";
        }
        if (parsed.UnmatchedTokens is [var extra, ..])
            return $"'{extra}' was not expected. Write lists without spaces, and quote a value that has one. {help}";
        Argument? missing = command.Arguments.FirstOrDefault(argument =>
            argument.Arity.MinimumNumberOfValues > (parsed.GetResult(argument)?.Tokens.Count ?? 0));
        if (missing is not null)
            return $"{command.Name} needs {missing.Name}. {missing.Description} For example: {command.Examples[0]}";
        return parsed.Errors is [var error, ..] ? $"{error.Message} {help}" : null;
    }

    private static (ExitCode, string) Explain(Exception problem) => problem switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        InputException => (ExitCode.BadInput, problem.Message),
        OperationCanceledException => (ExitCode.Interrupted, "Stopped."),
        ComputationException => (ExitCode.ComputationFailed, problem.Message),
        IOException => (ExitCode.ComputationFailed, $"Reading or writing failed: {problem.Message}"),
        OutOfMemoryException => (ExitCode.ComputationFailed, "The memory ran out. Ask for fewer runs or output times."),
        // Whoever mends the fault can ask for the trace.
        _ when Environment.GetEnvironmentVariable("FRACEPI_TRACE") is not null =>
            (ExitCode.ComputationFailed, problem.ToString()),
        _ => (ExitCode.ComputationFailed,
            $"FracEpi met a fault of its own: {problem.Message}\n" +
            "Please report it, with the output of the same command under FRACEPI_TRACE=1."),
    };
}
