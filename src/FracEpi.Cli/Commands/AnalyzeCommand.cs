namespace FracEpi.Cli;

internal sealed class AnalyzeCommand : Subcommand
{
    private readonly ModelOptions models;
    private readonly OutputOptions outputs;

    public AnalyzeCommand() : base("analyze", "Derive R0, the equilibria, and their local and global stability.")
    {
        models = new(this);
        outputs = new(this, hasLog: false, hasDetails: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi analyze seir-clearance",
        "fracepi analyze seir-clearance --scenario dies_out --details",
        "fracepi analyze seir-vaccine-drug -o analysis.tex -o eigenvalues.svg",
    ];

    public override ExitCode Run(Invocation call)
    {
        Output output = outputs.Read(call, models.Source(call));
        Model model = models.Read(call);
        AnalysisResult result;
        using (ProgressLine progress = call.Progress("Analysing")) result = model.Analyze(progress, call.Cancellation);
        output.Show(result.Present());
        return ExitCode.Success;
    }
}
