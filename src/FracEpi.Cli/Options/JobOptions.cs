using System.CommandLine;
using FracEpi.Exploration;
using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>How a job of many runs is carried out: here, as one share of several, or on a Slurm cluster.</summary>
internal sealed class JobOptions
{
    private readonly TimeOptions times;
    private readonly ToleranceOption tolerance;

    private readonly Described<string> threads =
        new("--threads", "N", "How many threads work. Default: one for each core.");

    private readonly Described<string> work =
        new("--work", "DIR", "Keep finished pieces in this folder, and resume from them.");

    private readonly Described<string> shard =
        new("--shard", "K/N", "Compute only the K-th of N shares, into the work folder.");

    private readonly Option<bool> gather = new("--gather")
    {
        Description = "Compute nothing: give the result from the work folder, or fail.",
    };

    private readonly Described<string> slurm =
        new("--slurm", "N", "Submit N shares as a Slurm array, and a job that gathers them.");

    private readonly Described<string[]> sbatch =
        new("--sbatch", "OPTIONS", "Options for sbatch, as in --sbatch=\"--time=30 -p short\". Repeatable.");

    public JobOptions(Command command)
    {
        (times, tolerance) = (new(command), new(command));
        foreach (Option option in new Option[] { threads, work, shard, gather, slurm, sbatch }) command.Add(option);
    }

    public TimeOptions Times => times;

    public int? Threads(Invocation call) => call.Integer(threads, most: Workers.MostThreads);

    public double Tolerance(Invocation call) => tolerance.Read(call);

    /// <summary>
    /// Refuses each of <paramref name="others"/> that was typed, since it has no meaning with
    /// <paramref name="chosen"/>.
    /// </summary>
    public static void Exclude(Invocation call, Option chosen, params IEnumerable<Option> others)
    {
        if (IsTyped(chosen) && others.FirstOrDefault(IsTyped) is { } clash)
            throw new InputException($"{clash.Name} cannot go with {chosen.Name}. Leave out one of them.");

        bool IsTyped(Option option) => call.Parsed.GetResult(option) is { Implicit: false };
    }

    /// <summary>Refuses the options of long jobs beside one that does something else.</summary>
    public void Exclude(Invocation call, Option chosen) => Exclude(call, chosen, work, shard, gather, slurm, sbatch);

    /// <summary>
    /// Carries out the job. If its result is then whole, shows what <paramref name="present"/> makes of it.
    /// </summary>
    public void Run(
        Invocation call, Model model, ExplorationOptions options, Output output, Func<Outcome, Presentation> present)
    {
        Batch batch = Prepare(call, model, options);
        if (call.Get(shard) is { } share)
        {
            RunShard(call, batch, ReadShard(share), output);
            return;
        }
        if (call.Integer(slurm, most: Batch.MostPieces) is { } shares && Submit(call, batch, shares, output)) return;
        if (call.Get(gather)) RequireWhole(batch.OpenFolder());

        Outcome outcome;
        using (ProgressLine progress = call.Progress("Running")) outcome = batch.Run(progress, call.Cancellation);
        output.Show(present(outcome));
        if (outcome.Failures == outcome.Runs)
            throw new ComputationException($"Every run failed. {outcome.FirstFailure}");
    }

    private Batch Prepare(Invocation call, Model model, ExplorationOptions options)
    {
        Exclude(call, shard, slurm, gather);
        Exclude(call, slurm, gather);
        if (call.All(sbatch).Length > 0 && call.Get(slurm) is null)
            throw new InputException("--sbatch passes options to Slurm. Add --slurm N.");
        if (options is not BandOptions && (times.At(call) is not null || times.Every(call) is not null))
            call.Terminal.Note("Measures come from the whole solution, so --at and --every change nothing.");
        options = options with { Tolerance = Tolerance(call), Threads = Threads(call), WorkFolder = call.Get(work) };
        if (options is SamplingOptions sampling) options = sampling with { Fixed = ModelOptions.Fixed(call, model) };
        return options.BatchOf(model);
    }

    private static Shard ReadShard(string text) =>
        text.Split('/') is [var k, var n] && int.TryParse(k, out int number) && int.TryParse(n, out int count)
            ? new Shard(number, count)
            : throw new InputException($"--shard needs K/N, as in --shard 1/4, not '{text}'.");

    private static void RunShard(Invocation call, Batch batch, Shard share, Output output)
    {
        using (ProgressLine progress = call.Progress("Running")) batch.RunShard(share, progress, call.Cancellation);
        if (output.Json)
        {
            Json.WriteObject(call.Terminal.Output, json =>
            {
                json.WriteNumber("shard", share.Number);
                json.WriteNumber("shards", share.Count);
            });
        }
        call.Terminal.Note($"Share {NumberText.Exact(share.Number)} of {NumberText.Exact(share.Count)} is done. " +
            "Once all are, the same command without --shard gives the result.");
    }

    private static void RequireWhole(WorkFolder folder)
    {
        if (folder.Missing().Count is not (> 0 and int missing)) return;
        throw new ComputationException(
            $"{NumberText.Count(missing)} of the {NumberText.Count(folder.Pieces.Length)} pieces are not in " +
            $"{folder.Root} yet. Run the --slurm command or the missing shares again, " +
            "or leave out --gather to compute them here.");
    }

    // False if there is nothing left to compute.
    private bool Submit(Invocation call, Batch batch, int shares, Output output)
    {
        var scheduler = new Scheduler(call.All(sbatch));
        WorkFolder folder = batch.OpenFolder();
        int[] missing = [.. folder.Missing().Select(piece => Shard.NumberOf(piece, shares)).Distinct().Order()];
        if (missing.Length == 0) return false;
        var scripts = new JobScripts(call, folder.Root, batch.Model, Threads(call));
        new Submission(scheduler, scripts, shares).Submit(missing).Show(output);
        return true;
    }
}
