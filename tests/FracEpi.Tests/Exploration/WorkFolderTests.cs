using System.Diagnostics;

namespace FracEpi.Tests.Exploration;

public sealed class WorkFolderTests : IDisposable
{
    private static readonly string[] Sweep =
        ["sweep", "sir", "--vary", "beta=0.1:1:40", "--vary", "alpha=0.5:1:5", "--json"];

    private readonly ScratchFolder scratch = new();

    private string Work => scratch.PathOf("work");

    private string[] Pieces =>
        Directory.Exists(Path.Combine(Work, "pieces"))
            ? [.. Directory.GetFiles(Path.Combine(Work, "pieces"), "*.bin").Order()]
            : [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sweep seir-clearance --vary beta=0.1:9:40 --vary alpha=0.2:1:5")]
    [InlineData("sweep seir-clearance --vary beta=0.1:3:10 --vary alpha=0.2:1:5 --derivative atangana-baleanu")]
    [InlineData("sensitivity sir --samples 200 --seed 7")]
    [InlineData("sensitivity sir --samples 64 --method sobol")]
    [InlineData("sensitivity sir --samples 50 --bands --every 40")]
    public void The_bytes_are_the_same_for_any_threads_shards_or_process(string line)
    {
        string[] job = [.. line.Split(' '), "--json"];
        string expected = CommandLine.Succeeds([.. job, "--threads", "1"]).Output;
        Assert.Equal(expected, Programs.Succeeds(scratch.Root, Programs.Tool, [.. job, "--threads", "5"]));
        foreach (string share in new[] { "3/3", "1/3" })
            CommandLine.Succeeds([.. job, "--work", Work, "--shard", share]);
        Assert.Equal(1, CommandLine.Run([.. job, "--work", Work, "--gather"]).ExitCode);
        CommandLine.Succeeds([.. job, "--work", Work, "--shard", "2/3"]);
        Assert.Equal(expected, CommandLine.Succeeds([.. job, "--work", Work, "--gather"]).Output);
    }

    [Fact]
    public void A_sweep_that_is_killed_resumes_to_the_same_bytes()
    {
        string[] job =
            ["sweep", "seir-clearance", "--vary", "beta=0.1:1:160", "--vary", "omega=0:1:100", "--measure", "peak(I)"];
        string whole = scratch.PathOf("whole.csv"), resumed = scratch.PathOf("resumed.csv");
        string[] first = [.. job, "--work", Work, "--threads", "1", "-o", resumed];
        using (var process = Process.Start(new ProcessStartInfo(Programs.Tool, first) { RedirectStandardError = true }))
        {
            while (Pieces.Length < 3 && !process.HasExited) Thread.Sleep(1);
            process.Kill();
            process.WaitForExit();
        }
        var kept = Pieces.ToDictionary(path => path, File.GetLastWriteTimeUtc);
        Assert.False(File.Exists(resumed));

        CommandLine.Succeeds([.. job, "--work", Work, "-o", resumed]);
        CommandLine.Succeeds([.. job, "-o", whole]);
        Assert.InRange(kept.Count, 3, Pieces.Length - 1);
        Assert.All(kept, piece => Assert.Equal(piece.Value, File.GetLastWriteTimeUtc(piece.Key)));
        Assert.Equal(File.ReadAllBytes(whole), File.ReadAllBytes(resumed));
    }

    [Fact]
    public void Damaged_pieces_are_computed_again()
    {
        string expected = CommandLine.Succeeds([.. Sweep, "--work", Work]).Output;
        string[] pieces = Pieces;
        byte[] flipped = File.ReadAllBytes(pieces[0]);
        flipped[45] ^= 1;
        File.WriteAllBytes(pieces[0], flipped);
        File.WriteAllBytes(pieces[1], File.ReadAllBytes(pieces[1])[..^9]);
        File.WriteAllBytes(pieces[2], []);
        File.Copy(pieces[4], pieces[3], overwrite: true);
        Assert.StartsWith("4 of the", CommandLine.Run([.. Sweep, "--work", Work, "--gather"]).Error);
        Assert.Equal(expected, CommandLine.Succeeds([.. Sweep, "--work", Work]).Output);
    }

    [Theory]
    [InlineData("--set gamma=0.2", "settings")]
    [InlineData("--set S=9990", "settings")]
    [InlineData("--until 50", "horizon")]
    [InlineData("--derivative caputo-fabrizio", "derivative")]
    [InlineData("--tolerance 1e-6", "tolerance")]
    [InlineData("--measure R0", "measures")]
    [InlineData("--vary N=100", "variation")]
    public void Pieces_of_another_job_are_never_mixed_in(string change, string part)
    {
        CommandLine.Succeeds([.. Sweep, "--work", Work, "--shard", "1/50"]);
        string[] other = [.. Sweep, "--work", Work, .. change.Split(' ')];
        Assert.Contains($"differs in its {part}.", CommandLine.Refuses(other));
        File.Delete(Path.Combine(Work, "fracepi-job.json"));
        Assert.Contains("a piece of another job", CommandLine.Refuses(other));
    }

    [Fact]
    public void Comments_and_line_ends_may_change_but_equations_may_not()
    {
        Model model = Examples.Load("sir");
        var options = new SweepOptions { Vary = [SweepAxis.Of("beta", 1)], WorkFolder = Work };
        model.ComputeShard(options, 1, 1);
        Model.Parse("# Reread.\n\n" + model.Source.ReplaceLineEndings("\r\n"))
            .Sweep(options, new Watcher(_ => Assert.Fail("It computed.")));
        Assert.Contains("its model",
            Assert.Throws<InputException>(() => Model.Parse(model.Source + "R -> S : R").Sweep(options)).Message);
    }

    [Theory]
    [InlineData("{\"format\": 2}", "Update FracEpi")]
    [InlineData("{\"format\": 1", "is damaged")]
    [InlineData("[]", "is damaged")]
    public void A_folder_that_cannot_be_read_is_left_alone(string manifest, string advice)
    {
        string path = scratch.Write("fracepi-job.json", manifest);
        Assert.Contains(advice, CommandLine.Refuses([.. Sweep, "--work", scratch.Root]));
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Root));
    }

    // These folders were written once and must resume for ever. Never write them again.
    [Theory]
    [InlineData(
        "sweep", "--scenario slow --set x=0.5 --until 3 --vary k=0.2:1:3 --vary a=0.25:1:2:log --measure final(x) " +
            "--measure peak_time(x)")]
    [InlineData("sensitivity", "--vary k --vary a=0.8:1 --samples 6 --seed 3 --measure final(x)")]
    [InlineData("sobol", "--vary k --vary a=0.8:1 --samples 32 --method sobol --measure final(x)")]
    public void A_folder_of_format_1_resumes(string name, string options)
    {
        string fixtures = Repository.PathOf("tests/FracEpi.Tests/Exploration/Format1");
        Directory.CreateDirectory(Path.Combine(Work, "pieces"));
        foreach (string file in Directory.GetFiles(Path.Combine(fixtures, name), "*", SearchOption.AllDirectories))
            File.Copy(file, Path.Combine(Work, Path.GetRelativePath(Path.Combine(fixtures, name), file)));
        var kept = Pieces.ToDictionary(path => path, File.GetLastWriteTimeUtc);
        string[] job =
            [name == "sweep" ? name : "sensitivity", Path.Combine(fixtures, "growth.epi"), .. options.Split(' ')];

        CommandLine.Succeeds([.. job, "--work", Work, "-o", scratch.PathOf("resumed.csv")]);
        CommandLine.Succeeds([.. job, "-o", scratch.PathOf("fresh.csv")]);
        Assert.InRange(kept.Count, 2, Pieces.Length - 1);
        Assert.All(kept, piece => Assert.Equal(piece.Value, File.GetLastWriteTimeUtc(piece.Key)));
        Assert.Equal(Numbers("fresh.csv"), Numbers("resumed.csv"), (x, y) => x.Equals(y) || Math.Abs(x - y) < 1e-6);
    }

    private double[] Numbers(string file) =>
        [.. File.ReadLines(scratch.PathOf(file)).SelectMany(line => line.Split('"')[0].Split(','))
        .Select(cell => Support.NumberText.TryParse(cell, out double value) ? value : double.NaN)];
}
