using System.Text.Json;
using FracEpi.Reporting;

namespace FracEpi.Tests.Exploration;

public class ExplorationCommandTests
{
    [Fact]
    public void Rows_have_a_key_for_each_name_and_measure_as_typed()
    {
        JsonElement rows =
            CommandLine.Succeeds("sweep", "seir-clearance", "--vary", "beta=0.1:0.3:3", "--vary", "alpha=1/2,0.8",
            "--measure", "final( S )", "--measure", "peak(max(E,I))", "--json").Json.GetProperty("rows");
        Assert.Equal(
            ["beta", "alpha", "final( S )", "peak(max(E,I))"], rows[5].EnumerateObject().Select(member => member.Name));
        // From Gauss collocation with a directly summed history.
        Assert.Equal(1.48426495613164, rows[5].GetProperty("final( S )").GetDouble(), 1e-8);
    }

    [Fact]
    public void A_failed_run_keeps_its_reason_in_every_table()
    {
        using var scratch = new ScratchFolder();
        string model = scratch.Write("m.epi", SweepTests.Growth.Source.Replace("k", "failure")),
            csv = scratch.PathOf("rows.csv");
        JsonElement result = CommandLine.Succeeds("sweep", model, "--vary", "failure=0,1", "--json", "-o", csv).Json;
        Assert.Equal(1, result.GetProperty("failures").GetInt32());
        Assert.Equal(JsonValueKind.Null, result.GetProperty("rows")[1].GetProperty("final(x)").ValueKind);
        Assert.Contains("blows up", result.GetProperty("rows")[1].GetProperty("(failure)").GetString());
        Assert.StartsWith("failure,final(x),(failure)\n0,1,\n1,,\"The solution blows up", File.ReadAllText(csv));
        Assert.Equal(1, CommandLine.Run("sweep", model, "--vary", "failure=1,2").ExitCode);
    }

    [Fact]
    public void What_is_set_does_not_vary_by_default() => Assert.Equal(
        ["gamma"],
        CommandLine.Succeeds("sensitivity", "sir", "--order", "0.7", "--set", "beta=0.2", "--samples", "16", "--json")
            .Json.GetProperty("ranges").EnumerateObject().Select(member => member.Name));

    [Theory]
    [InlineData("sweep sir", "needs something to vary")]
    [InlineData("sweep sir --vary beta=0,1,0,2", "decimals with a point")]
    [InlineData("sweep sir --vary beta=1 --measure R0,peak(I)", "its own --measure")]
    [InlineData("sweep sir --vary beta=1 --set N=9,gamma=1", "--set N=9 --set gamma=1")]
    [InlineData("sweep sir --vary bta=1,2", "Did you mean beta?")]
    [InlineData("sweep sir --vary beta", "a name, = and a value")]
    [InlineData("sweep sir --vary beta=0:1", "LO:HI:COUNT")]
    [InlineData("sweep sir --vary beta=0:1:0.1", "not the step")]
    [InlineData("sweep sir --vary beta=0:1:1", "at least 2 values")]
    [InlineData("sweep sir --vary beta=0:1:5:log", "above zero")]
    [InlineData("sweep sir --vary beta=0,1:0,5:3", "decimals with a point")]
    [InlineData("sweep sir --vary alpha=0:1:5", "outside (0, 1]")]
    [InlineData("sweep sir --vary alpha=0.5,1 --derivative ordinary", "--derivative caputo")]
    [InlineData("sweep sir --vary beta=1 --vary beta=2", "varied twice")]
    [InlineData("sweep sir --vary beta=0:1:1e5 --vary gamma=0:1:1e5", "limit is 100,000,000")]
    [InlineData("sweep sir --vary beta=1 --measure I", "peak(I) or final(I)")]
    [InlineData("sweep sir --vary beta=1 --measure peek(I)", "Did you mean peak(I)?")]
    [InlineData("sweep sir --vary beta=1 --measure peak(I)/peak(S)", "is not a measure")]
    [InlineData("sweep sir --vary beta=1 --measure peak(J)", "'J' is not declared")]
    [InlineData("sweep sir --vary beta=1 --measure final(new(I))", "reporting times")]
    [InlineData("sweep sir --vary beta=1 --measure peak(total(I))", "only in final")]
    [InlineData("sweep sir --vary beta=1 --shard 1/2", "--work DIR")]
    [InlineData("sweep sir --vary beta=1 --shard 0/2", "count from 1")]
    [InlineData("sweep sir --vary beta=1 --slurm 2", "--work DIR")]
    [InlineData("sweep sir --vary beta=1 --slurm 2 --shard 1/2", "cannot go with")]
    [InlineData("sweep sir --vary beta=1 --slurm 2 --sbatch=--array=1-9", "cannot pass")]
    [InlineData("sweep sir --vary beta=1,2 --vary gamma=1,2 --bifurcation", "exactly one --vary")]
    [InlineData("sweep sir --vary beta=1,2 --bifurcation --measure R0", "cannot go with")]
    [InlineData("sensitivity seir-clearance", "No parameter has a range")]
    [InlineData("sensitivity sir --vary N", "N has no range")]
    [InlineData("sensitivity sir --vary beta=1:0.5", "a lower and then a higher")]
    [InlineData("sensitivity sir --vary beta=0:1:5", "NAME=LO:HI")]
    [InlineData("sensitivity sir --vary alpha=0.5:2", "outside (0, 1]")]
    [InlineData("sensitivity sir --samples 3", "from 7 to")]
    [InlineData("sensitivity sir --samples 2e9", "samples, not")]
    [InlineData("sensitivity sir --spread 20", "0.2 is 20%")]
    [InlineData("sensitivity sir --bands --show X", "no state 'X'")]
    public void A_mistake_is_refused_with_its_fix(string line, string fix) =>
        Assert.Contains(fix, CommandLine.Refuses(line.Split(' ')));

    [Theory]
    [InlineData("sweep sir --vary beta=0.05:1:5", "5 values of beta")]
    [InlineData("sweep sir --vary beta=0.05:1:8 --vary N=100 --vary gamma=0.3,0,0.1,0.2", "Greatest")]
    [InlineData("sweep sir --vary beta=0.1,1 --vary gamma=0.1,0.2 --vary I=1,5 --measure R0", "8 runs")]
    [InlineData("sweep seir-clearance --vary beta=0.1:0.2:3 --bifurcation --show S,I", "Branch point")]
    [InlineData("sweep sir --vary beta=0.3,0.5 --trajectories --show I", "beta = 0.5")]
    [InlineData("sensitivity sir --samples 32 --measure R0 --measure final(N)", "p-value")]
    [InlineData("sensitivity sir --samples 32 --measure R0 --method sobol", "First order")]
    [InlineData("sensitivity sir --samples 16 --bands --every 20", "Median")]
    public void Each_result_is_written_in_every_format(string line, string summary)
    {
        using var scratch = new ScratchFolder();
        string[] files = [.. Formats.All.Select(format => scratch.PathOf("result" + format))];
        Assert.Contains(summary,
            CommandLine.Succeeds([.. line.Split(' '), .. files.SelectMany(file => new[] { "-o", file })]).Output);
        Assert.All(files, file => Assert.InRange(new FileInfo(file).Length, 50, 20_000_000));
        Assert.Equal(
            JsonValueKind.Object, JsonElement.Parse(File.ReadAllText(scratch.PathOf("result.json"))).ValueKind);
    }

    [Fact]
    public void A_heat_map_has_the_threshold_even_when_R0_is_not_measured()
    {
        SweepAxis[] axes = [SweepAxis.Linear("beta", 0.05, 0.5, 3), SweepAxis.Of("gamma", 0.3, 0.1)];
        SweepResult sweep = Examples.Load("sir").Sweep(new() { Vary = axes, Measures = ["peak(I)"] });
        IReadOnlyList<Mark> marks = sweep.Present().ToFigure().Panels.Single().Marks;
        Assert.Equal(sweep.Rows.Last()["peak(I)"], marks.OfType<HeatMap>().Single().Values[2, 0]);
        Line contour = marks.OfType<Line>().Single();
        Assert.All(contour.X.Zip(contour.Y), point => Assert.Equal(point.First, point.Second, 1e-4));
    }
}
