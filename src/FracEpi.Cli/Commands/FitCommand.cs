using System.CommandLine;
using FracEpi.Reporting;

namespace FracEpi.Cli;

internal sealed class FitCommand : Subcommand
{
    private readonly ModelOptions models;
    private readonly Argument<string> file = DataFileOptions.FileArgument();
    private readonly FittingOptions fitting;
    private readonly ToleranceOption tolerance;
    private readonly OutputOptions outputs;

    public FitCommand() : base("fit", "Estimate a model's values from case data, and test whether memory helps.")
    {
        models = new(this);
        Add(file);
        fitting = new(this);
        tolerance = new(this);
        outputs = new(this, FitPresentation.AllFormats, hasDetails: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi fit model.epi cases.csv --estimate beta,gamma,alpha --loss negative-binomial",
        "fracepi fit model.epi cases.csv --column cases=confirmed --forecast 2weeks -o fit.svg -o fitted.epi",
    ];

    public override ExitCode Run(Invocation call)
    {
        string path = call.Get(file)!;
        Model model = models.Read(call);
        FitOptions options = fitting.Read(call, model) with { Tolerance = tolerance.Read(call) };
        Output output = outputs.Read(call, models.Source(call), path);
        CaseData data = fitting.ReadData(call, model, path);
        FitResult fit;
        using (ProgressLine progress = call.Progress("Fitting"))
            fit = model.Fit(data, options, progress, call.Cancellation);
        output.Show(fit.Present());
        return ExitCode.Success;
    }
}
