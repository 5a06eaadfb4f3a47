using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>
/// Submits the shares that are neither done nor in the queue as an array, and a job that gathers them all.
/// </summary>
internal sealed class Submission(Scheduler scheduler, JobScripts scripts, int shares)
{
    private const string Ledger = "submitted.txt", Gathers = "gather";

    /// <param name="missing">The numbers of the shares that lack a piece, rising.</param>
    public Receipt Submit(int[] missing)
    {
        scripts.CopyModel();
        // Each line of the ledger is a job's id, and either its number of shares or the word for a gathering job.
        (string Job, string Role)[] earlier = [.. Scheduler.Pairs(Read(Ledger))];
        HashSet<(string Job, string Task)> queue = earlier.Length == 0 ? [] : Scheduler.Queue() ?? [];
        ILookup<string, string> queued = earlier.IntersectBy(queue.Select(entry => entry.Job), entry => entry.Job)
            .ToLookup(entry => entry.Role, entry => entry.Job);

        string[] arrays = [.. queued[Text(shares)]];
        int[] wanted = Array.FindAll(missing, share => !arrays.Any(job => queue.Contains((job, Text(share)))));
        string? array = wanted.Length == 0 ? null : SubmitArray(wanted);
        bool isUnchanged = array is null && Read("gather.sh") == scripts.Gather();
        string? gather = isUnchanged ? queued[Gathers].LastOrDefault() : null;
        gather ??= SubmitGather(array is null ? arrays : [.. arrays, array]);
        return new Receipt(array, gather, wanted, missing.Length - wanted.Length, shares, scripts.Folder);
    }

    /// <summary>Rising numbers as Slurm lists them: 1-3,7.</summary>
    public static string Ranges(int[] numbers) => string.Join(',', numbers.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => string.Join('-', new[] { run.First(), run.Last() }.Distinct())));

    private static string Text(int number) => NumberText.Exact(number);

    private string SubmitArray(int[] wanted)
    {
        List<string> defaults = ["--job-name=fracepi", Log("share-%A_%a")];
        if (scripts.Threads is { } cores) defaults.Add($"--cpus-per-task={Text(cores)}");
        return Send("share.sh", scripts.Share(shares), Text(shares), defaults, $"--array={Ranges(wanted)}");
    }

    // Under afterok one failed task would leave this job pending for ever. Under afterany it says what is missing.
    private string SubmitGather(string[] arrays)
    {
        string after = $"--dependency=afterany:{string.Join(':', arrays)}";
        return Send("gather.sh", scripts.Gather(), Gathers, ["--job-name=fracepi-gather", Log("gather-%j")], after);
    }

    private string Send(string name, string script, string role, List<string> defaults, string required)
    {
        AtomicFile.WriteText(PathOf(name), script);
        string id = scheduler.Submit(PathOf(name), ["--open-mode=append", .. defaults], required);
        File.AppendAllText(PathOf(Ledger), $"{id} {role}\n");
        return id;
    }

    // Slurm reads the whole path as a pattern. A backslash turns its symbols off, and the jobs then share a log.
    private string Log(string pattern) => "--output=" + (scripts.Folder.Contains('\\')
        ? PathOf("jobs.log").Replace(@"\", @"\\", StringComparison.Ordinal)
        : $"{scripts.Folder.Replace("%", "%%", StringComparison.Ordinal)}/{pattern}.log");

    private string Read(string name) => File.Exists(PathOf(name)) ? File.ReadAllText(PathOf(name)) : "";

    private string PathOf(string name) => Path.Combine(scripts.Folder, name);
}

/// <summary>What was handed to Slurm.</summary>
/// <param name="Array">The new array's id, or null if every missing share was already in the queue.</param>
/// <param name="Gather">The gathering job's id.</param>
/// <param name="Submitted">The shares in the new array.</param>
/// <param name="Queued">How many were in the queue already.</param>
/// <param name="Shares">How many the job has.</param>
/// <param name="Logs">Where Slurm writes the jobs' output.</param>
internal sealed record Receipt(string? Array, string Gather, int[] Submitted, int Queued, int Shares, string Logs)
{
    public void Show(Output output)
    {
        if (output.Json)
        {
            Json.WriteObject(output.Terminal.Output, json =>
            {
                json.WriteString("arrayJob", Array);
                json.WriteString("gatherJob", Gather);
                json.Array("submitted", Submitted, json.WriteNumberValue);
                json.WriteNumber("queued", Queued);
            });
            return;
        }
        (string count, string total) = (NumberText.Count(Submitted.Length), NumberText.Count(Shares));
        if (Array is not null) output.Terminal.Print($"Submitted {count} of {total} shares as job {Array}.\n");
        if (Queued > 0) output.Terminal.Print($"Already in the queue: {NumberText.Count(Queued)} of {total} shares.\n");
        output.Terminal.Print($"Job {Gather} gathers the result. The logs are in {Logs}.\n" +
            "Run this command again to submit whatever fails, or to see the result.\n");
    }
}
