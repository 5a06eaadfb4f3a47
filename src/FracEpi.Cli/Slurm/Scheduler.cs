using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;

namespace FracEpi.Cli;

/// <summary>Slurm's own commands. They are started without a shell, so no argument needs quoting.</summary>
internal sealed class Scheduler
{
    private readonly string[] userOptions;

    /// <param name="options">The user's options for sbatch. Each text may hold several, with double quotes round a
    /// space.</param>
    public Scheduler(IEnumerable<string> options)
    {
        userOptions = [.. options.SelectMany(CommandLineParser.SplitCommandLine)];
        if (userOptions is [var word, ..] && !word.StartsWith('-'))
            throw new InputException(
                $"'{word}' is not an option of sbatch. Write it with its dashes, as in --sbatch=--time=30.");
        if (Array.Find(userOptions, IsOurs) is { } own)
            throw new InputException($"--sbatch cannot pass {own}: --slurm N makes the array and its script.");

        static bool IsOurs(string option) => option.Split('=')[0] is "--array" or "--wrap" or ['-', 'a', ..];
    }

    /// <summary>
    /// Submits a script and returns the job's id. Later options win, so the user's override only the defaults.
    /// </summary>
    public string Submit(string script, IEnumerable<string> defaults, params IEnumerable<string> required)
    {
        string[] arguments = [.. defaults, .. userOptions, .. required, "--parsable", script];
        (int code, string output, string error) = Run("sbatch", arguments) ?? throw new InputException(
            "sbatch was not found. Run this on a node that submits to Slurm, or leave out --slurm.");
        // The id may be followed by ";cluster". Under --wait the exit code is the job's, so the id decides.
        return output.Split('\n').Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(id => id.Length > 0 && id.All(char.IsAsciiDigit))
            ?? throw new ComputationException(
                $"sbatch {(code == 0 ? "gave no job id" : "refused the job")}: {(error + output).Trim()}");
    }

    /// <summary>
    /// The user's jobs that are pending or running, with a line for each task of an array. Null if Slurm does not say.
    /// </summary>
    public static HashSet<(string Job, string Task)>? Queue()
    {
        string[] arguments = ["--noheader", "--all", "--array", $"--user={Environment.UserName}", "--format=%F %K"];
        return Run("squeue", arguments) is (0, var output, _) ? [.. Pairs(output)] : null;
    }

    /// <summary>The lines of a text that have two words.</summary>
    public static IEnumerable<(string, string)> Pairs(string text) =>
        from line in text.Split('\n')
        let words = line.Trim().Split(' ')
        where words.Length == 2
        select (words[0], words[1]);

    private static (int Code, string Output, string Error)? Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // These would filter the queue, or make an array of the gathering job.
        foreach (string name in start.Environment.Keys.ToArray())
        {
            if (name.Split('_') is ["SQUEUE", ..] or ["SBATCH", "ARRAY", "INX"]) start.Environment.Remove(name);
        }
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
