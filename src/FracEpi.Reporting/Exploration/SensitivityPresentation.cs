using System.Text.Json;
using FracEpi.Exploration;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// Sensitivity indices: for each measure a table and a bar chart, with the most influential names first.
/// </summary>
internal sealed class SensitivityPresentation(SensitivityResult result) : Presentation
{
    private const int MostNamesShown = 20;

    private bool IsSobol => result.Method is SensitivityMethod.Sobol;

    private IReadOnlyList<Measure> Measures => result.Outcome.Batch.Measures;

    private string[] Keys => IsSobol
        ? ["first", "firstLower", "firstUpper", "total", "totalLower", "totalUpper"]
        : ["prcc", "prccLower", "prccUpper", "pValue"];

    internal override void WriteJson(Utf8JsonWriter json)
    {
        json.Object("indices", () =>
        {
            foreach (string measure in result.Measures) json.Object(measure, () => WriteIndices(json, measure));
        });
        json.WriteString("method", IsSobol ? "sobol" : "prcc");
        JobSummary.WriteSampling(json, result.Design);
        JobSummary.WriteEnding(json, result.Outcome, result.Warnings);
    }

    internal override Table ToTable() => new(
        ["measure", "name", .. Keys.Select(key => (Cell)key)],
        from measure in result.Measures
        from name in result.Design.Names
        select (Cell[])[measure, name, .. Numbers(result.Indices[measure][name]).Select(number => (Cell)number)]);

    internal override Figure ToFigure() => new([.. Measures.Select(Chart)]);

    internal override Document ToDocument()
    {
        Prose method = IsSobol
            ? Prose.Of($"Sobol indices from {result.Design.Samples} samples and {result.Runs} runs")
            : $"Partial rank correlations from a Latin hypercube of {result.Runs} runs";
        var document = new Document(result.Model.Title)
            .Paragraph($"{method}, with {JobSummary.Ranges(result.Ranges)}. " +
                $"{JobSummary.Setting(result.Model, result.Design.Names)}{JobSummary.Accuracy(result.Outcome)}")
            .Figure(ToFigure, $"The whiskers are 95% confidence intervals.");
        foreach (Measure measure in Measures)
        {
            Entry[] ranked = Ranked(measure);
            if ((ranked[0].Index.Prcc ?? ranked[0].Index.Total) is null) continue;
            document.Heading(measure.Label()).Add(Listing(ranked.Take(MostNamesShown)));
            if (ranked.Length > MostNamesShown)
                document.Details("The other names", more => more.Add(Listing(ranked.Skip(MostNamesShown))));
        }
        return document.Warnings(result.Warnings);
    }

    private void WriteIndices(Utf8JsonWriter json, string measure)
    {
        foreach (string name in result.Design.Names)
        {
            json.Object(name, () =>
            {
                foreach ((string key, double number) in Keys.Zip(Numbers(result.Indices[measure][name])))
                    json.Number(key, number);
            });
        }
    }

    private Panel Chart(Measure measure)
    {
        Entry[] shown = [.. Ranked(measure).Take(MostNamesShown)];
        Axis scale = IsSobol ? new Axis("Share of the variance") : new Axis("PRCC") { Min = -1.05, Max = 1.05 };
        Axis names = Axis.OfCategories(shown.Select(entry => NameStyle.Label(entry.Name)));
        Mark[] marks = IsSobol
            ? [BarsOf(index => index.First, "First order", 0), BarsOf(index => index.Total, "Total", 1)]
            : [BarsOf(index => index.Prcc, null, 0)];
        return new Panel(scale, names, marks) { Title = measure.Label().ToLabel() };

        Bars BarsOf(Func<SensitivityIndex, SampleEstimate?> part, string? label, int colour)
        {
            double[] Column(int i) => Array.ConvertAll(shown, entry => Numbers(part(entry.Index))[i]);
            return new(Column(0)) { Lower = Column(1), Upper = Column(2), Label = label, Pen = Pen.Solid(colour) };
        }
    }

    private double[] Numbers(SensitivityIndex index) => IsSobol
        ? [.. Numbers(index.First), .. Numbers(index.Total)]
        : [.. Numbers(index.Prcc), index.PValue ?? double.NaN];

    private static double[] Numbers(SampleEstimate? estimate) =>
        estimate is var (value, lower, upper) ? [value, lower, upper] : [double.NaN, double.NaN, double.NaN];

    private Entry[] Ranked(Measure measure) => [.. result.Design.Names
        .Select(name => new Entry(name, result.Indices[measure.Text][name]))
        .OrderByDescending(entry => entry.Index.Influence)];

    private Table Listing(IEnumerable<Entry> entries) => IsSobol
        ? new(["Name", "First order", "95% interval", "Total", "95% interval"], entries.Select(Cell[] (entry) =>
            [Markup.Name(entry.Name), .. Cells(entry.Index.First), .. Cells(entry.Index.Total)]))
        : new(["Name", "PRCC", "95% interval", "p-value"], entries.Select(Cell[] (entry) =>
            [Markup.Name(entry.Name), .. Cells(entry.Index.Prcc), PValue(entry.Index.PValue)]));

    private static Cell[] Cells(SampleEstimate? estimate) => estimate is var (value, lower, upper)
        ? [Math.Round(value, 3), Prose.Of($"{Math.Round(lower, 3)} to {Math.Round(upper, 3)}")]
        : [default, default];

    private static Cell PValue(double? chance) => chance < 1e-4 ? "< 0.0001" : new Cell(chance, 2);

    private sealed record Entry(string Name, SensitivityIndex Index);
}
