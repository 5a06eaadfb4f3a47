using FracEpi.Reporting;

namespace FracEpi.Cli;

internal sealed class CheckCommand : Subcommand
{
    private readonly ModelOptions models;
    private readonly OutputOptions outputs;

    private readonly Described<string[]> claim =
        new("--claim", "NAME=EXPR", "A formula for R0, or for a state at equilibrium. Repeatable.");
    private readonly Described<string[]> lyapunov =
        new("--lyapunov", "EXPR", "A Lyapunov function, in which S_star is S at equilibrium. Repeatable.");

    public CheckCommand() : base("check", "Try a paper's formulas and Lyapunov functions against the model.")
    {
        Add(claim);
        Add(lyapunov);
        models = new(this);
        outputs = new(this, CheckPresentation.AllFormats, hasLog: false);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi check sir --claim \"R0=beta/gamma\"",
        "fracepi check seir-clearance --scenario dies_out --lyapunov \"delta*E+(delta+mu)*I\"",
    ];

    public override ExitCode Run(Invocation call)
    {
        Output output = outputs.Read(call, models.Source(call));
        Model model = models.Read(call);
        var options = new CheckOptions { Formulas = call.All(claim), Lyapunov = call.All(lyapunov) };
        CheckResult result;
        using (ProgressLine progress = call.Progress("Checking"))
            result = model.Check(options, progress, call.Cancellation);
        output.Show(result.Present());
        return ExitCode.Success;
    }
}
