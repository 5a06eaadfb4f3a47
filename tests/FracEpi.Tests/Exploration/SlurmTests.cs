using System.Text.Json;
using FracEpi.Cli;

namespace FracEpi.Tests.Exploration;

public class SlurmTests
{
    private static readonly string[] Grid =
        ["--vary", "beta=0.1:1:12", "--measure", "peak(I*(1 + t))", "--set", "gamma=0.2"];

    [Fact]
    public void An_array_with_a_failed_task_is_finished_by_running_it_again()
    {
        using var scratch = new ScratchFolder();
        using var slurm = new LocalSlurm();
        slurm.Start();
        string home = Directory.CreateDirectory(scratch.PathOf("Jo's \"runs\" $HOME; 5%j")).FullName;
        string model = Path.Combine(home, "my model.epi"), work = Path.Combine(home, "work β"),
            result = Path.Combine(home, "the rows.csv");
        File.WriteAllText(model, Examples.Load("sir").Source);
        string[] job =
            ["sweep", "my model.epi", .. Grid, "--work", "work β", "--slurm", "3", "-o", "the rows.csv", "--json"];

        // A folder in the place of one of its pieces makes the second share fail.
        DirectoryInfo obstacle = Directory.CreateDirectory(Path.Combine(work, "pieces", "0004.bin"));
        JsonElement first = Succeeds(Programs.Tool, [.. job, "--sbatch=--hold --time=7"]).Json;
        string array = first.GetProperty("arrayJob").GetString(), gather = first.GetProperty("gatherJob").GetString();
        Assert.Equal("[1,2,3]", first.GetProperty("submitted").ToString());
        Assert.Contains("TimeLimit=00:07:00", Succeeds("scontrol", "show", "job", array).Output);

        string queue = slurm.Queue();
        Assert.Equal(3, Succeeds(Programs.Tool, job).Json.GetProperty("queued").GetInt32());
        Assert.Equal(queue.Split('\n').Length, slurm.Queue().Split('\n').Length);

        File.Move(model, model + ".away");
        Succeeds("scontrol", "release", $"{array},{gather}");
        slurm.AwaitEmptyQueue();
        Assert.StartsWith(
            "3 of the 12 pieces are not in", File.ReadAllText(Path.Combine(work, "slurm", $"gather-{gather}.log")));
        Assert.False(File.Exists(result));

        File.Move(model + ".away", model);
        obstacle.Delete();
        Assert.Contains("refused the job", slurm.Run(home, Programs.Tool, [.. job, "--sbatch=--partition=none"]).Error);
        Assert.Equal("[2]", Succeeds(Programs.Tool, job).Json.GetProperty("submitted").ToString());
        slurm.AwaitEmptyQueue();
        string expected =
            CommandLine.Succeeds(["sweep", model, .. Grid, "--json", "-o", scratch.PathOf("here.csv")]).Output;
        Assert.Equal(File.ReadAllBytes(scratch.PathOf("here.csv")), File.ReadAllBytes(result));
        Assert.Equal(expected, Succeeds(Programs.Tool, job).Output);

        CommandLine Succeeds(string program, params string[] arguments)
        {
            CommandLine run = slurm.Run(home, program, arguments);
            Assert.True(run.ExitCode == 0, run.Error);
            return run;
        }
    }

    [Fact]
    public void With_the_option_to_wait_the_result_is_there_on_return()
    {
        using var scratch = new ScratchFolder();
        using var slurm = new LocalSlurm();
        slurm.Start();
        string[] job = ["sensitivity", "sir", "--samples", "20", "--seed", "-3", "--measure", "R0"];
        string[] cluster = ["--work", @"a\b", "--slurm", "2", "--threads", "2", "--sbatch=--wait", "-o", "prcc.json"];
        CommandLine run = slurm.Run(scratch.Root, Programs.Tool, [.. job, .. cluster]);
        Assert.StartsWith("Submitted 2 of 2 shares", run.Output + run.Error);
        Assert.Equal(CommandLine.Succeeds([.. job, "--json"]).Output, File.ReadAllText(scratch.PathOf("prcc.json")));
        Assert.Contains("Wrote prcc.json", File.ReadAllText(scratch.PathOf(@"a\b/slurm/jobs.log")));
    }

    [Fact]
    public void Shares_are_listed_as_ranges() => Assert.Equal("1-3,7,9-10", Submission.Ranges([1, 2, 3, 7, 9, 10]));
}
