using System.CommandLine;
using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>Where a result goes: -o, --json, and where a command has use for them, --log and --details.</summary>
internal sealed class OutputOptions
{
    private readonly IReadOnlyList<string> formats;
    private readonly Option<string[]> files = new("--output", "-o") { HelpName = "FILE" };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON in place of the summary." };
    private readonly Option<bool> log = new("--log") { Description = "Draw curves on a logarithmic axis." };
    private readonly Option<bool> details =
        new("--details") { Description = "Print the longer parts too, such as matrices." };

    public OutputOptions(
        Command command, IReadOnlyList<string>? formats = null, bool hasLog = true, bool hasDetails = false)
    {
        this.formats = formats ?? Formats.All;
        files.Description = $"Write a file: {string.Join(", ", this.formats)}. Repeatable.";
        command.Add(files);
        command.Add(json);
        if (hasLog) command.Add(log);
        if (hasDetails) command.Add(details);
    }

    /// <summary>Checks every path before the work starts. None may be one of the <paramref name="inputs"/>.</summary>
    public Output Read(Invocation call, params IEnumerable<string?> inputs)
    {
        string[] paths = [.. call.All(files).Distinct()];
        foreach (string path in paths) Check(path, inputs);
        return new Output(call, paths, call.Get(json), call.Get(log), call.Get(details));
    }

    /// <summary>The same, with a file to write if neither a file nor --json is asked for.</summary>
    public Output ReadOr(string fallback, Invocation call, params IEnumerable<string?> inputs)
    {
        Output named = Read(call, inputs);
        if (named.Files.Count > 0 || named.Json) return named;
        Check(fallback, inputs);
        return named with { Files = [fallback] };
    }

    private void Check(string path, IEnumerable<string?> inputs)
    {
        string target = AtomicFile.Resolve(path);
        var sameFile = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (inputs.Any(input => File.Exists(input) && sameFile.Equals(AtomicFile.Resolve(input), target)))
            throw new InputException($"Cannot write {path}: this command reads that file. Choose another name.");
        Formats.Of(path, formats);
        try
        {
            string probe = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
            File.Create(probe, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: its folder takes no new file. Choose another folder.");
        }
    }
}

/// <summary>The checked output options of one call.</summary>
internal sealed record Output(Invocation Call, IReadOnlyList<string> Files, bool Json, bool LogAxis, bool Details)
{
    public Terminal Terminal => Call.Terminal;

    /// <summary>Prints the result, then writes each file.</summary>
    public void Show(Presentation result)
    {
        if (Json) result.Write(".json", Terminal.Output);
        else Terminal.Print(TextRenderer.Render(result.ToSummary(), Details, Terminal.Width));
        foreach (string path in Files)
        {
            Call.Cancellation.ThrowIfCancellationRequested();
            result.Save(path, LogAxis);
            Terminal.Note($"Wrote {path}");
        }
    }
}
