using System.Text.Json;
using FracEpi.Control;
using FracEpi.Language;
using FracEpi.Simulation;

namespace FracEpi.Reporting;

/// <summary>One or more optimal controls of a model, and either no comparisons or one for each.</summary>
internal sealed class ControlPresentation : Presentation
{
    private const int MostStatesWrittenOut = 8;

    private readonly IReadOnlyList<ControlResult> results;
    private readonly IReadOnlyList<ControlComparison> comparisons;

    public ControlPresentation(IReadOnlyList<ControlResult> results, IReadOnlyList<ControlComparison> comparisons)
    {
        if (results.Count == 0 || results.Any(result => !Names(result.Model).SequenceEqual(Names(results[0].Model))))
            throw new InputException("Give one or more results, all with the same controls and states.");
        (this.results, this.comparisons) = (results, comparisons);
    }

    private Model Model => results[0].Model;

    internal override Figure ToFigure() =>
        comparisons is [var only] ? ControlFigures.Of(only) : ControlFigures.Of(results);

    internal override Document ToDocument()
    {
        var document = new Document(Model.Title).Figure(ToFigure);
        IReadOnlyList<Prose> labels = RunLabels.Of([.. results.Select(result => result.Model)]);
        foreach ((int i, ControlResult result) in results.Index())
        {
            if (results.Count > 1) document.Heading(labels[i]);
            document.Paragraph(RunLabels.Describe(result.Model)).Add(ControlSections.Findings(result).Blocks);
            if (comparisons.Count > 0) document.Add(ControlSections.Comparison(comparisons[i]).Blocks);
            document.Add(ControlSections.Values(result).Blocks);
        }

        // The system differs only with the operator, and at order 1 every kind is the ordinary one.
        ControlResult[] kinds =
            [.. results.OrderBy(result => result.Model.Order).DistinctBy(result => result.Model.Derivative)];
        foreach (ControlResult result in kinds)
        {
            string heading = kinds.Length > 1
                ? $"Optimality system, {result.Model.Derivative.Title()}"
                : "Optimality system";
            if (Model.States.Count <= MostStatesWrittenOut) document.Section(heading, OptimalitySection.Of(result));
            else document.Details(heading, body => body.Add(OptimalitySection.Of(result).Blocks));
        }
        return document;
    }

    internal override Table ToTable()
    {
        // One run needs no columns to tell it from the others.
        int skipped = results.Count == 1 ? 3 : 0;
        string[] keys = ["scenario", "derivative", "order", "time"], names = [.. Names(Model)];
        var system = new OptimalitySystem(results[0].Problem);
        string[] header =
            [.. keys[skipped..].Select(key => names.Contains(key) ? $"({key})" : key), .. names,
                .. Model.States.Select(state => system.AdjointOf(state).Name)];
        return new Table([.. header.Select(name => (Cell)name)],
            results.SelectMany(result => Rows(result).Select(row => row[skipped..])));
    }

    internal override void WriteJson(Utf8JsonWriter json) => json.Objects("runs", results.Index(), item =>
    {
        (int i, ControlResult result) = item;
        IReadOnlyList<Warning> warnings = [.. result.Warnings, .. comparisons.Count > 0 ? comparisons[i].Warnings : []];
        string method = result.Options.Method is ControlMethod.Sweep ? "sweep" : "auto";
        SimulationPresentation.WriteRun(json, result.Run, method, warnings);
        json.WriteBoolean("converged", result.Converged);
        json.Number("cost", result.Cost);
        json.Number("baselineCost", result.BaselineCost);
        json.Number("costError", result.CostError);
        json.Number("simulatedCost", result.SimulatedCost);
        json.Number("residual", result.Residual);
        WriteColumns(json, "controls", result.Controls);
        WriteColumns(json, "adjoints", result.Adjoints);
        if (ControlledR0.Of(result.Run, result.Run.Time) is { } r0) json.Numbers("r0", r0);
        if (comparisons.Count > 0)
            json.Objects("strategies", comparisons[i].Strategies, strategy => WriteStrategy(json, strategy));
    });

    private static IEnumerable<string> Names(Model model) => model.Controls.Concat(model.States);

    // Unless the user chose the times, there are rows wherever a control turns, so that the file replays faithfully.
    private static IEnumerable<Cell[]> Rows(ControlResult result)
    {
        (Model model, Run run) = (result.Model, result.Run);
        IEnumerable<double> times = result.Options is { At: null, Every: null }
            ? ScheduleTimes.Of(run, run.Time)
            : run.Time;
        return times.Select(Cell[] (time) =>
        [
            model.Scenario ?? RunLabels.NoScenario, model.Derivative.Keyword(), model.Order, time,
            .. model.Controls.Select(control => run.ControlAt(control, time)),
            .. model.States.Select((_, state) => run.ValueAt(state, time)),
            .. model.States.Select((_, state) => result.Adjoint.At(state, time)),
        ]);
    }

    private static void WriteColumns(
        Utf8JsonWriter json, string name, IReadOnlyDictionary<string, IReadOnlyList<double>> columns) =>
        json.Object(name, () =>
        {
            foreach ((string key, IReadOnlyList<double> values) in columns) json.Numbers(key, values);
        });

    private static void WriteStrategy(Utf8JsonWriter json, Strategy strategy)
    {
        json.WriteString("name", strategy.Name);
        json.Number("cost", strategy.Cost);
        json.Number("peakInfected", strategy.PeakInfected?.Value);
        json.Number("infections", strategy.Infections);
        json.Number("infectionsAverted", strategy.InfectionsAverted);
        json.Object("effort", () =>
        {
            foreach ((string control, double effort) in strategy.Effort) json.Number(control, effort);
        });
    }
}
