using System.Text.Json;
using FracEpi.Fitting;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>A whole study: the findings, the chapters, the methods and the model's text.</summary>
internal sealed class ReportPresentation(
    Model model, ReportOptions options, IReadOnlyList<(string Key, Chapter Chapter)> chapters) : Presentation
{
    public static IReadOnlyList<string> AllFormats { get; } = [".html", ".tex", ".json", ".svg", ".png"];

    internal override IReadOnlyList<string> Formats => AllFormats;

    private static string Version => typeof(Model).Assembly.GetName().Version!.ToString(3);

    private string Stem => Path.GetFileNameWithoutExtension(model.Definition.FileName);

    private string Title => model.Title ?? Stem;

    private IEnumerable<Prose> Findings => chapters.SelectMany(item => item.Chapter.Findings);

    // Several chapters may warn of one thing, each in its own words.
    private IEnumerable<Warning> Warnings => chapters.SelectMany(item => item.Chapter.Warnings)
        .DistinctBy(warning => warning.Code is "initial-jump" or "mixed-orders" ? warning.Code : warning.Message)
        .Concat(Chapter.FailuresOf(chapters.Select(item => item.Chapter)));

    internal override Document ToSummary() => new Document(Title).Bullets(Findings).Warnings(Warnings);

    internal override Document ToDocument() => new Document(Title)
        .Section("Findings", ToSummary())
        .Add(new Contents())
        .Add(chapters.SelectMany(item => item.Chapter.Body.Blocks))
        .Section("Methods", Methods())
        .Section("The model file", Source());

    internal override Table ToTable() => new(["finding"], Findings.Select(Cell[] (finding) => [finding]));

    // Its picture is the flow diagram, which is no chart.
    internal override Figure ToFigure() => new([]);

    internal override void Write(string format, Stream stream, bool logAxis = false)
    {
        if (format is not (".svg" or ".png")) base.Write(format, stream, logAxis);
        else DiagramFile.Write(FlowDiagram(), format, stream);
    }

    internal override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("title", Title);
        json.WriteString("version", Version);
        json.Strings("findings", Findings.Select(finding => finding.ToString()));
        json.Object("sections", () =>
        {
            foreach ((string key, Chapter chapter) in chapters)
            {
                if (chapter.Failure is { Reason: var reason })
                    json.Object(key, () => json.WriteString("failure", reason));
                else if (chapter.Result is { } result) json.Object(key, () => result.WriteJson(json));
            }
        });
        json.WriteString("source", FittedText.WithValues(model));
        json.Warnings(Warnings);
    }

    private Diagram FlowDiagram() => FlowChart.Alone(model)
        ?? throw new InputException("This model is too large for a flow diagram. Write the report as .html or .tex.");

    private bool Has(string key) => chapters.Any(item => item.Key == key && item.Chapter.Failure is null);

    private Document Methods()
    {
        List<Prose> sentences =
        [
            $"Computed with FracEpi {Version}.",
            $"The equations were solved in integral form by adaptive collocation at eight Radau nodes a step, with the "
            + $"memory held as a sum of exponentials, to a tolerance of {options.Tolerance} relative to each state's "
            + $"size.",
            $"Each error estimate comes from solving again more finely.",
        ];
        if (Has("analysis") && model.Infected.Count > 0)
            sentences.Add($"{Notation.R0} is the spectral radius of the next-generation matrix.");
        if (Has("analysis"))
        {
            sentences.Add($"Local stability follows from the eigenvalues of the Jacobian and the sector condition of "
                + $"the derivative. Global stability is called proved only where a Lyapunov function has been checked "
                + $"for all states of its region, at these parameter values.");
        }
        if (Has("control"))
        {
            sentences.Add($"Controls were optimised by a bounded quasi-Newton method with exact gradients from the "
                + $"discrete adjoint, on a mesh refined until the cost settled. An optimum found in this way may be "
                + $"local.");
        }
        if (Has("fit")) sentences.Add($"The intervals of the estimates are 95% profile-likelihood intervals.");
        return new Document().Paragraph(Prose.Join(" ", sentences));
    }

    private Document Source()
    {
        string text = FittedText.WithValues(model);
        // The command is there to be pasted, so the name holds nothing that a shell would read.
        string file =
            string.Concat(Stem.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '-')).TrimStart('-') + ".epi";
        string[] command =
        [
            "fracepi report", file,
            .. Option("--until", model.FixedEnd is { } end ? [end] : []),
            .. Option(
                "--tolerance", options.Tolerance == SimulationOptions.DefaultTolerance ? [] : [options.Tolerance]),
            .. Option("--orders", options.Orders ?? []),
        ];
        Block[] changed = text == model.Source
            ? []
            : [new Paragraph($"The text holds the values used here, in place of those first written.")];
        string except = Has("fit") ? ", but for the fit" : "";
        return new Document()
            .Paragraph($"To make this report again{except}, save the text below as {file:code} and run")
            .Code(string.Join(' ', command))
            .Add(changed)
            .Add(new CodeBlock(text, file));

        static string[] Option(string name, IReadOnlyList<double> values) =>
            values.Count == 0 ? [] : [name, string.Join(',', values.Select(NumberText.Exact))];
    }
}
