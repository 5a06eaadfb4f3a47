using System.CommandLine;
using FracEpi.Exploration;
using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi.Cli;

internal sealed class SweepCommand : Subcommand
{
    private const int MostTrajectories = 50;

    private readonly ModelOptions models;
    private readonly JobOptions job;
    private readonly OutputOptions outputs;
    private readonly Option<string[]> measure = MeasureOption();

    private readonly Described<string[]> vary = new(
        "--vary",
        "NAME=VALUES",
        "A parameter, order, control or initial state, and its values: "
        + "LO:HI:COUNT, LO:HI:COUNT:log or A,B,C. Repeatable; the last varies fastest.");

    private readonly Option<bool> bifurcation = new("--bifurcation")
    {
        Description = "Trace the equilibria over one varied name, in place of measures.",
    };

    private readonly Option<bool> trajectories = new("--trajectories")
    {
        Description = "Draw each run over time, in place of measures.",
    };

    private readonly Described<string[]> show = new("--show", "STATE,…", "The states that those two draw.");

    public SweepCommand() : base("sweep", "Measure a model over a grid of values, or trace its equilibria.")
    {
        foreach (Option option in new Option[] { vary, measure, bifurcation, trajectories, show }) Add(option);
        models = new(this);
        job = new(this);
        outputs = new(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi sweep sir --vary beta=0.1:1:10 --measure R0 --measure \"peak(I)\"",
        "fracepi sweep sir --vary beta=0.05:0.5:100 --vary gamma=0.05:0.3:100 -o map.png -o map.csv",
        "fracepi sweep seir-clearance --vary beta=0:0.5:101 --bifurcation -o branches.svg",
    ];

    public static Option<string[]> MeasureOption() => new("--measure")
    {
        HelpName = "M",
        Description = "R0, peak(x), peak_time(x), final(x) or integral(x), for any expression x. Repeatable. " +
            "Default: R0, and the peak, its time and the final value of the infected.",
    };

    public override ExitCode Run(Invocation call)
    {
        Output output = outputs.Read(call, models.Source(call));
        Model model = models.Read(call);
        var options = new SweepOptions { Vary = [.. call.All(vary).Select(ReadAxis)], Measures = call.All(measure) };
        JobOptions.Exclude(call, bifurcation, measure, trajectories);
        JobOptions.Exclude(call, trajectories, measure);
        job.Exclude(call, bifurcation);
        job.Exclude(call, trajectories);
        string[] shown = call.List(show);
        Trajectories.Chosen(model, shown);

        if (call.Get(bifurcation)) output.Show(Trace(call, model, options.Vary).Present(shown));
        else if (call.Get(trajectories)) output.Show(Simulate(call, options.BatchOf(model)).Present(shown));
        else if (shown.Length > 0) throw new InputException("--show goes with --bifurcation or --trajectories.");
        else job.Run(call, model, options, output, outcome => new SweepResult(outcome).Present());
        return ExitCode.Success;
    }

    private static SweepAxis ReadAxis(string text)
    {
        (string name, string values) = Invocation.ReadPair(text, "--vary", "beta=0.1:0.5:41");
        return values.Split(':', StringSplitOptions.TrimEntries) switch
        {
            [_] when values.Split(',', StringSplitOptions.TrimEntries) is var items && !items.Contains("") =>
                SweepAxis.Of(name, items.Select(Number)),
            [var from, var to, var count] => SweepAxis.Linear(name, Number(from), Number(to), Count(count)),
            [var from, var to, var count, "log"] => SweepAxis.Logarithmic(name, Number(from), Number(to), Count(count)),
            _ => throw new InputException(
                $"--vary {text} needs LO:HI:COUNT or a list, as in {name}=0.1:0.5:41 or {name}=0.1,0.2,0.5."),
        };

        double Number(string written) => Invocation.ReadNumber(written, $"--vary {name}");

        int Count(string written) => Number(written) is >= 1 and var count && double.IsInteger(count)
            ? Design.CheckCount(count)
            : throw new InputException($"--vary {text} ends in {written}. " +
                "That is the number of values, not the step: give a whole number, such as 41.");
    }

    private BifurcationDiagram Trace(Invocation call, Model model, IReadOnlyList<SweepAxis> axes)
    {
        if (axes is not [var axis])
        {
            throw new InputException(
                "--bifurcation needs exactly one --vary, as in --vary beta=0:1:101. Fix other values with --set.");
        }
        using ProgressLine progress = call.Progress("Tracing equilibria");
        return model.Bifurcation(
            new BifurcationOptions { Vary = axis, Threads = job.Threads(call) }, progress, call.Cancellation);
    }

    private IReadOnlyList<Run> Simulate(Invocation call, Batch batch)
    {
        if (batch.Design.Count > MostTrajectories)
        {
            throw new InputException($"--trajectories draws up to {NumberText.Count(MostTrajectories)} runs. " +
                "For more, try fracepi sensitivity --bands.");
        }
        var options = new SimulationOptions
        {
            Tolerance = job.Tolerance(call),
            At = job.Times.At(call),
            Every = job.Times.Every(call),
        };
        Model[] variants = [.. Enumerable.Range(0, batch.Design.Count).Select(batch.ModelAt)];
        return call.ForEach(
            "Simulating", variants, (variant, progress) => variant.Simulate(options, progress, call.Cancellation));
    }
}
