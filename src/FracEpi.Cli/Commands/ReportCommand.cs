using System.CommandLine;
using FracEpi.Reporting;

namespace FracEpi.Cli;

internal sealed class ReportCommand : Subcommand
{
    private const int MostSeconds = 86_400;

    private readonly ModelOptions models;
    private readonly ToleranceOption tolerance;
    private readonly OutputOptions outputs;
    private readonly FittingOptions fitting;
    private readonly Option[] needData;

    private readonly Described<string[]> orders =
        new("--orders", "X,X,…", "The orders to set beside the model's own. Default: 0.5,0.7,0.9,1.");
    private readonly Described<string> timeLimit =
        new("--time-limit", "SECONDS", "Give up any section but the fit after so long. Default 30.");
    private readonly Described<string> data =
        new("--data", "FILE", "Fit the model to these case data first. The options below say how.");

    public ReportCommand() : base("report", "Write the whole study of a model as one document, by default MODEL.html.")
    {
        models = new(this);
        Add(orders);
        tolerance = new(this);
        Add(timeLimit);
        outputs = new(this, ReportPresentation.AllFormats);
        Add(data);
        int before = Options.Count;
        fitting = new(this);
        needData = [.. Options.Skip(before)];
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi report seir-vaccine-drug",
        "fracepi report model.epi --orders 0.6,0.8,1 -o study.tex -o flows.svg",
        "fracepi report model.epi --data cases.csv --estimate beta,gamma,alpha",
    ];

    public override ExitCode Run(Invocation call)
    {
        string? source = models.Source(call), path = call.Get(data);
        Model model = models.Read(call);
        var defaults = new ReportOptions();
        ReportOptions options = defaults with
        {
            Tolerance = tolerance.Read(call),
            Orders = call.Numbers(orders) is { Length: > 0 } listed ? listed : null,
            TimeLimit = call.Integer(timeLimit, most: MostSeconds) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : defaults.TimeLimit,
        };
        Output output = outputs.ReadOr(DefaultName(source!, path), call, source, path);
        if (path is not null)
        {
            options = options with
            {
                Fit = fitting.Read(call, model) with { Tolerance = options.Tolerance },
                Data = fitting.ReadData(call, model, path),
            };
        }
        else if (needData.FirstOrDefault(option => call.Parsed.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new InputException($"{stray.Name} belongs to a fit. Add --data FILE, or leave it out.");
        }

        Presentation report;
        using (ProgressLine progress = call.Progress("Writing the report"))
            report = model.Report(options, progress, call.Cancellation);
        output.Show(report);
        return ExitCode.Success;
    }

    private static string DefaultName(string source, string? dataPath)
    {
        string stem = Path.GetFileNameWithoutExtension(source);
        bool taken = new[] { source, dataPath }.Select(Path.GetFileName)
            .Contains($"{stem}.html", StringComparer.OrdinalIgnoreCase);
        return taken ? $"{stem}-report.html" : $"{stem}.html";
    }
}
