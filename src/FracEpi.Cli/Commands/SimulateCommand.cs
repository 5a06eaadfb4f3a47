using FracEpi.Reporting;
using FracEpi.Simulation;

namespace FracEpi.Cli;

internal sealed class SimulateCommand : Subcommand
{
    private readonly ModelOptions models;
    private readonly TimeOptions times;
    private readonly ToleranceOption tolerance;
    private readonly ScheduleOption schedule;
    private readonly OutputOptions outputs;

    private readonly Described<string> method = new(
        "--method",
        "NAME",
        $"auto (default), or a fixed-step scheme: {string.Join(", ", MethodNames.Keywords[1..])}.");

    private readonly Described<string> step = new("--step", "H", "The step of a fixed-step scheme.");
    private readonly Described<string[]> show = new("--show", "STATE,…", "The states to draw and summarise.");

    public SimulateCommand() : base("simulate", "Solve a model over time.")
    {
        models = new(this, lists: true);
        times = new(this);
        tolerance = new(this);
        Add(method);
        Add(step);
        schedule = new(this);
        Add(show);
        outputs = new(this, hasDetails: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi simulate sir --set beta=0.3 --every 1 -o sir.csv",
        "fracepi simulate sir --order 0.7,0.85,1 -o sir.svg",
        "fracepi simulate seir-clearance --method pece --step 0.1 -o check.pdf",
    ];

    public override ExitCode Run(Invocation call)
    {
        Output output = outputs.Read(call, models.Source(call), schedule.Source(call));
        IReadOnlyList<Model> variants = schedule.Apply(call, models.ReadAll(call));
        IReadOnlyList<string> shown = Trajectories.Chosen(variants[0], call.List(show));
        var options = new SimulationOptions
        {
            Tolerance = tolerance.Read(call),
            Method = MethodNames.Parse(call.Get(method) ?? "auto"),
            Step = call.Number(step),
            At = times.At(call),
            Every = times.Every(call),
        };
        // The limit on output values holds for all the runs together.
        Model first = variants[0];
        if (variants.Count > 1)
            OutputTimes.Of(options.At, options.Every, first.Start, first.End, variants.Count * first.States.Count);

        IReadOnlyList<Run> runs = call.ForEach(
            "Simulating", variants, (model, progress) => model.Simulate(options, progress, call.Cancellation));
        output.Show(runs.Present(shown));
        return ExitCode.Success;
    }
}
