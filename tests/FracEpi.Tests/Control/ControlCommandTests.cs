using System.Text.Json;
using FracEpi.Tests.Reporting;

namespace FracEpi.Tests.Control;

public sealed class ControlCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_has_a_run_for_each_order_with_its_evidence()
    {
        JsonElement runs = CommandLine.Succeeds(
            "control", "seir-vaccine-drug", "--only", "u", "--order", "0.9,1", "--method", "sweep", "--at", "10,25",
                "--json")
            .Json.GetProperty("runs");
        JsonElement run = runs[0];
        Assert.Equal(2, runs.GetArrayLength());
        Assert.Equal("sweep", run.GetProperty("method").GetString());
        Assert.True(run.GetProperty("converged").GetBoolean());
        Assert.Equal(51.81355, run.GetProperty("simulatedCost").GetDouble(), 1e-4);
        Assert.Equal(0.39022, run.GetProperty("controls").GetProperty("u")[0].GetDouble(), 1e-3);
        Assert.Equal(0, run.GetProperty("controls").GetProperty("v")[0].GetDouble());
        Assert.Equal(2, run.GetProperty("adjoints").GetProperty("S").GetArrayLength());
        Model held = Examples.Load("seir-vaccine-drug")
            .With("u", run.GetProperty("controls").GetProperty("u")[1].GetDouble());
        Assert.Equal(held.Analyze().R0!.Value, run.GetProperty("r0")[1].GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("caputo", $"integral({Problems.Quadratic})")]
    [InlineData("atangana-baleanu", "integral(I + 1e6*q + 1e7*v)")]
    public void A_saved_schedule_replays_to_the_same_states(string kind, string cost)
    {
        string model = folder.Write("m.epi", Problems.Outbreak(cost).Source), saved = folder.PathOf("plan.csv");
        double[] optimal = Infected("control", model, "--derivative", kind, "-o", saved, "--json");
        double[] replayed = Infected("simulate", model, "--derivative", kind, "--schedule", saved, "--json");
        Assert.All(optimal.Zip(replayed), pair => Assert.Equal(pair.First, pair.Second, 1e-3 * optimal.Max()));

        static double[] Infected(params string[] arguments) =>
        [
            .. CommandLine.Succeeds(arguments).Json.GetProperty("runs")[0].GetProperty("states").GetProperty("I")
                .EnumerateArray().Select(value => value.GetDouble()),
        ];
    }

    [Fact]
    public void A_schedules_headers_may_differ_in_case_unless_they_name_a_state()
    {
        Model model = Model.Parse(
            "time 0 to 1\nstate V = 0\ncontrol u1 = 0 in [0, 9], v = 0 in [0, 9]\nD(V) = u1 + v");
        string plan = folder.Write("plan.csv", "Time,U1,V\n0,2,5\n1,2,5\n");
        Assert.Equal(2, model.WithSchedule(plan).Simulate().At(1)["V"], 1e-9);
        string empty = folder.Write("empty.csv", "time,v\n0,\n1,\n");
        Assert.DoesNotContain("--", Assert.Throws<InputException>(() => model.WithSchedule(empty)).Message);
    }

    [Fact]
    public void A_file_of_several_runs_or_of_other_controls_is_not_replayed()
    {
        string saved = folder.PathOf("orders.csv"), other = folder.Write("other.csv", "time,w\n0,1\n100,1\n");
        CommandLine.Succeeds("control", "seir-general-incidence", "--order", "0.9,1", "-o", saved);
        Assert.Contains("several runs", CommandLine.Refuses("simulate", "seir-general-incidence", "--schedule", saved));
        Assert.Contains(
            "named after a control", CommandLine.Refuses("simulate", "seir-general-incidence", "--schedule", other));
    }

    [Theory]
    [InlineData("caputo", "ᴿᴸD", "integral(u^2) + final(x)", "u* = min(")]
    [InlineData("atangana-baleanu", "ᴬᴮᴿD", "integral(u) + final(x)", "linear in u")]
    [InlineData("caputo-fabrizio", "ᶜᶠᴿD", "fractional_integral(x + u^4)", "no closed law")]
    public void The_optimality_system_names_its_operator_and_law_and_compiles(
        string kind, string derivative, string cost, string law)
    {
        string model = folder.Write("m.epi", Problems.Linear(cost).Source), tex = folder.PathOf("control.tex");
        string text = CommandLine.Succeeds("control", model, "--order", "0.8", "--derivative", kind, "-o", tex).Output;
        Assert.Contains(derivative, text);
        Assert.Contains(law, string.Join(' ', text.Split()));
        PdfLatex.Compile(tex);
    }

    [Theory]
    [InlineData("control u = 0 in [0, 1]\nD(x) = u", "minimize")]
    [InlineData("D(x) = -x\nminimize integral(x)", "no control")]
    [InlineData("control u = 0 in [0, 1]\nD(x) = -x\nminimize integral(x)",
        "u has no effect on the cost: it is in no equation")]
    [InlineData("control u = 0 in [0, 1]\nparameter k = 0\nD(x) = k*u\nminimize integral(x)", "is zero")]
    [InlineData("control u = 0 in [0, 1]\nstate y = 0\nD(y) = u\nD(x) = -x\nminimize final(x)", "cost does not depend")]
    [InlineData("control u = 0 in [0, 1 - t]\nD(x) = u\nminimize integral(x)", "empty")]
    public void A_problem_that_makes_no_sense_is_refused_with_its_cause(string lines, string cause) =>
        Assert.Contains(cause, CommandLine.Refuses("control", Write(lines)));

    [Theory]
    [InlineData("D(x) = u*x^2\nminimize -final(x)", "unbounded")]
    [InlineData("D(x) = u - x\nminimize integral(x + log(u))", "unbounded")]
    [InlineData("D(x) = u - x\nminimize integral(sqrt(x - 5) + u^2)", "sqrt(x - 5) + u^2 is not a number")]
    [InlineData("D(x) = u - x\nminimize final(log(-x))", "final cost")]
    public void A_cost_with_no_least_value_fails_with_its_cause(string lines, string cause)
    {
        var result = CommandLine.Run("control", Write($"control u = 0.25 in [0, 1]\n{lines}"));
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(cause, result.Error);
    }

    [Fact]
    public void A_search_that_does_not_converge_gives_its_best_control_and_exits_with_one()
    {
        var result = CommandLine.Run("control", "seir-vaccine-drug", "--order", "0.1", "--json");
        JsonElement run = result.Json.GetProperty("runs")[0];
        Assert.Equal(1, result.ExitCode);
        Assert.False(run.GetProperty("converged").GetBoolean());
        Assert.True(run.GetProperty("cost").GetDouble() < run.GetProperty("baselineCost").GetDouble());
        Assert.Equal("not-converged", run.GetProperty("warnings")[0].GetProperty("code").GetString());
    }

    [Theory]
    [InlineData("--only", "w", "no control 'w'")]
    [InlineData("--constant", "rho=1", "no control 'rho'")]
    [InlineData("--constant", "u=0.1,u=0.4", "twice")]
    [InlineData("--method", "swep", "sweep")]
    public void A_bad_option_is_refused(string option, string value, string message) =>
        Assert.Contains(message, CommandLine.Refuses("control", "seir-vaccine-drug", option, value));

    private string Write(string lines) => folder.Write("m.epi", $"time 0 to 2\nstate x = 1\n{lines}");
}
