using System.CommandLine;

namespace FracEpi.Cli;

internal sealed class SensitivityCommand : Subcommand
{
    private const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries;

    private readonly ModelOptions models;
    private readonly JobOptions job;
    private readonly OutputOptions outputs;
    private readonly Option<string[]> measure = SweepCommand.MeasureOption();
    private readonly Choice<SensitivityMethod> method = new("--method", "NAME", "The indices (default prcc)");

    private readonly Described<string[]> vary = new(
        "--vary",
        "NAME[=LO:HI]",
        "A name to vary, over its range in the model or this one. Repeatable. "
        + "Default: every parameter and order with a range.");

    private readonly Described<string> spread =
        new("--spread", "X", "Vary names that have no range by this share of their value either way, such as 0.2.");

    private readonly Described<string> samples = new("--samples", "N", "How many points to draw. Default 1024.");

    private readonly Described<string> seed = new("--seed", "N", "The same seed gives the same points. Default 1.");

    private readonly Option<bool> bands = new("--bands")
    {
        Description = "Give quantile bands of the states over time, in place of indices.",
    };

    private readonly Described<string[]> show = new("--show", "STATE,…", "The states that get bands.");

    public SensitivityCommand() : base("sensitivity", "Find which values matter most, over their whole ranges.")
    {
        foreach (Option option in new Option[] { vary, spread, measure, method, samples, seed, bands, show })
            Add(option);
        models = new(this);
        job = new(this);
        outputs = new(this, hasDetails: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi sensitivity sir --measure \"peak(I)\" -o prcc.svg",
        "fracepi sensitivity seir-clearance --spread 0.2 --method sobol --samples 4096",
        "fracepi sensitivity sir --vary beta=0.3:0.5 --vary alpha --bands -o bands.png",
    ];

    public override ExitCode Run(Invocation call)
    {
        Output output = outputs.Read(call, models.Source(call));
        Model model = models.Read(call);
        JobOptions.Exclude(call, bands, measure, method);
        if (!call.Get(bands) && call.All(show).Length > 0)
            throw new InputException("--show goes with --bands. For indices, choose with --measure.");

        SamplingOptions options = call.Get(bands)
            ? new BandOptions { States = call.List(show), At = job.Times.At(call), Every = job.Times.Every(call) }
            : new SensitivityOptions { Measures = call.All(measure), Method = method.Read(call) ?? default };
        options = options with
        {
            Vary = [.. call.List(vary).Select(ReadRange)],
            Spread = call.Number(spread),
            Samples = call.Integer(samples) ?? options.Samples,
            Seed = call.Integer(seed, least: int.MinValue) ?? options.Seed,
        };
        job.Run(call, model, options, output, outcome => call.Get(bands)
            ? new TrajectoryBands(outcome, call.Cancellation).Present()
            : new SensitivityResult(outcome).Present());
        return ExitCode.Success;
    }

    private static ParameterRange ReadRange(string text) => text.Split(['=', ':'], Trimmed) switch
    {
        [var name] when !char.IsAsciiDigit(name[0]) => new(name),
        [var name, var lower, var upper] =>
            new(name, Invocation.ReadNumber(lower, $"--vary {name}"), Invocation.ReadNumber(upper, $"--vary {name}")),
        _ => throw new InputException(
            $"--vary needs NAME or NAME=LO:HI, as in beta=0.1:0.5, not '{text}'. Write decimals with a point."),
    };
}
