using System.CommandLine.Parsing;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>The shell scripts that repeat the user's command on a cluster, with every word quoted.</summary>
internal sealed class JobScripts(Invocation call, string workFolder, Model model, int? threads)
{
    private static readonly string[] Replaced = ["--slurm", "--sbatch", "--threads"];
    private static readonly string[] OfOutput = ["--output", "--json", "--log", "--details"];

    /// <summary>Where the scripts, the logs and the list of submitted jobs go.</summary>
    public string Folder { get; } = Path.GetFullPath(Path.Combine(workFolder, "slurm"));

    public int? Threads => threads;

    private string ModelCopy => Path.Combine(Folder, "model.epi");

    /// <summary>The jobs read a copy of the model, so the user may go on editing it while they wait.</summary>
    public void CopyModel()
    {
        Directory.CreateDirectory(Folder);
        AtomicFile.WriteText(ModelCopy, model.Source);
    }

    public string Share(int shares) => Script(
        [.. Replaced, .. OfOutput],
        $"--shard \"$SLURM_ARRAY_TASK_ID/{NumberText.Exact(shares)}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\"");

    public string Gather() => Script(Replaced, "--gather");

    // One word for a POSIX shell. Nothing is special between single quotes but the quote itself.
    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private string Script(string[] without, string ending)
    {
        CommandResult typed = call.Parsed.CommandResult;
        IEnumerable<string> options =
            from given in typed.Children.OfType<OptionResult>()
            let name = given.Option.Name
            where !given.Implicit && !without.Contains(name)
            from word in given.Tokens.Select(token => $"{name}={token.Value}").DefaultIfEmpty(name)
            select word;
        string[] words = [.. ThisProgram(), typed.Command.Name, ModelCopy, .. options];
        string command = string.Join(' ', words.Select(Quote));
        return $"#!/bin/sh\ncd {Quote(Environment.CurrentDirectory)} || exit\nexec {command} {ending}\n";
    }

    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];
}
