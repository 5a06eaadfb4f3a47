using System.Globalization;
using System.Text.Json;

namespace FracEpi.Tests.Cli;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string decay;

    public SimulateCommandTests() => decay = folder.Write("decay.epi", """
        order a = 1
        time 0 to 4 days
        parameter k = 1
        state x = 1, y = 0
        x -> y : k*x
        y -> : k*y
        scenario fast: k = 2, a = 0.5
        """);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_summary_has_the_exact_peak_and_final_value()
    {
        // y = t exp(-t) peaks at t = 1, which is no output time here.
        string summary = CommandLine.Succeeds("simulate", decay, "--at", "3").Output;
        Assert.Matches(@"y +0 +0\.367879 +1 +0\.0732626\n", summary);
        Assert.Matches(@"3 +0\.0497871 +0\.149361\n", summary);
    }

    [Fact]
    public void Set_comes_after_the_scenario_wherever_it_is_typed()
    {
        JsonElement run = Runs("--set", "k=1/2", "--order", "1", "--scenario", "fast", "--until", "6", "--at", "6")
            .Single();
        Assert.Equal(Math.Exp(-3), run.GetProperty("states").GetProperty("x")[0].GetDouble(), 1e-8);
    }

    [Fact]
    public void Lists_give_a_run_for_each_combination()
    {
        JsonElement[] runs = Runs("--scenario", "base,fast", "--derivative", "caputo,ordinary", "--order", "0.6,0.8");
        Assert.Equal(
            [" caputo 0.6", " caputo 0.8", " ordinary 1", "fast caputo 0.6", "fast caputo 0.8", "fast ordinary 1"],
            runs.Select(run =>
                $"{run.GetProperty("scenario")} {run.GetProperty("derivative")} {run.GetProperty("order")}"));
    }

    [Fact]
    public void Files_agree_with_the_printed_json()
    {
        string csv = folder.PathOf("out.csv"), json = folder.PathOf("out.json");
        CommandLine result =
            CommandLine.Succeeds("simulate", decay, "--order", "0.5,1", "--at", "1,2", "--json", "-o", csv, "-o", json);
        Assert.Equal(result.Output, File.ReadAllText(json));
        string[] lines = File.ReadAllLines(csv);
        Assert.Equal("scenario,derivative,order,time,x,y", lines[0]);
        Assert.StartsWith("base,caputo,1,2,", lines[4]);
        Assert.Equal(
            result.Json.GetProperty("runs")[1].GetProperty("states").GetProperty("y")[1].GetDouble(),
            double.Parse(lines[4].Split(',')[^1], CultureInfo.InvariantCulture));
    }

    [Fact]
    public void An_input_file_is_never_overwritten()
    {
        string model = folder.Write("model.csv", File.ReadAllText(decay));
        Assert.Contains("reads that file",
            CommandLine.Refuses("simulate", model, "-o", Path.Combine(folder.Root, ".", "model.csv")));
        Assert.Equal(File.ReadAllText(decay), File.ReadAllText(model));
    }

    [Fact]
    public void Stopping_exits_with_130_and_writes_nothing()
    {
        CommandLine result =
            CommandLine.Run(new CancellationToken(canceled: true), "simulate", decay, "-o", folder.PathOf("out.csv"));
        Assert.Equal(new CommandLine(130, "", "Stopped.\n"), result);
        Assert.Equal([decay], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_failure_among_several_runs_says_which()
    {
        string model =
            folder.Write("up.epi", "time 0 to 2\nparameter k = 0\nstate x = 1\nD(x) = k*x^2\nscenario wild: k = 1");
        CommandLine result = CommandLine.Run("simulate", model, "--scenario", "base,wild");
        Assert.Equal(1, result.ExitCode);
        Assert.StartsWith("With wild: ", result.Error);
    }

    private JsonElement[] Runs(params string[] options) =>
        [.. CommandLine.Succeeds(["simulate", decay, "--json", .. options]).Json.GetProperty("runs").EnumerateArray()];
}
