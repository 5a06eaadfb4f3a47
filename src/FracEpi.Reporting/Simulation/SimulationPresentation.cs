using System.Text.Json;
using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>One or more runs of a model.</summary>
internal sealed class SimulationPresentation : Presentation
{
    private const int MostStatesListed = 30, MostTimesListed = 25, MostValueColumns = 8;

    private readonly IReadOnlyList<Run> runs;
    private readonly IReadOnlyList<string> shown;

    public SimulationPresentation(IReadOnlyList<Run> runs, IEnumerable<string>? states)
    {
        if (runs.Count == 0 || runs.Any(run => !run.Model.States.SequenceEqual(runs[0].Model.States)))
            throw new InputException("Give one or more runs, all with the same states.");
        this.runs = runs;
        shown = Trajectories.Chosen(Model, states);
    }

    private Model Model => runs[0].Model;

    /// <summary>The members that describe one run, for every command that prints runs.</summary>
    public static void WriteRun(
        Utf8JsonWriter json, Run run, string? method = null, IEnumerable<Warning>? warnings = null)
    {
        json.WriteString("scenario", run.Model.Scenario);
        json.WriteString("derivative", run.Model.Derivative.Keyword());
        json.Number("order", run.Model.Order);
        json.WriteString("method", method ?? run.Method.Keyword());
        json.Numbers("time", run.Time);
        json.Object("states", () =>
        {
            foreach (string state in run.Model.States) json.Numbers(state, run[state]);
        });
        json.Number("errorEstimate", run.ErrorEstimate);
        json.Warnings(warnings ?? run.Warnings);
    }

    internal override void WriteJson(Utf8JsonWriter json) => json.Objects("runs", runs, run => WriteRun(json, run));

    internal override Figure ToFigure() => Trajectories.Figure(runs, shown);

    internal override Table ToTable()
    {
        // One run needs no columns to tell it from the others.
        int skipped = runs.Count == 1 ? 3 : 0;
        string[] header = ["scenario", "derivative", "order", "time"];
        return new Table(
            [.. header[skipped..].Select(name => (Cell)Unused(name)), .. Model.States.Select(state => (Cell)state)],
            runs.SelectMany(run =>
            {
                Cell[] keys = [run.Model.Scenario ?? RunLabels.NoScenario, run.Model.Derivative.Keyword(),
                    run.Model.Order];
                return Rows(run, keys[skipped..], Model.States);
            }));

        string Unused(string name) => Model.States.Contains(name) ? $"({name})" : name;
    }

    internal override Document ToDocument()
    {
        var document = new Document(Model.Title).Figure(ToFigure);
        IReadOnlyList<Prose> labels = RunLabels.Of([.. runs.Select(run => run.Model)]);
        foreach ((Run run, Prose label) in runs.Zip(labels))
        {
            if (runs.Count > 1) document.Heading(label);
            document.Paragraph($"{RunLabels.Describe(run.Model)} {Accuracy(run)}")
                .Add(Peaks(run, shown.Take(MostStatesListed)));
            if (shown.Count > MostStatesListed)
                document.Details("The other states", more => more.Add(Peaks(run, shown.Skip(MostStatesListed))));
            if (run.Time.Count <= MostTimesListed && shown.Count <= MostValueColumns)
            {
                document.Add(new Table(
                    ["Time", .. shown.Select(state => (Cell)Markup.Name(state))], Rows(run, [], shown)));
            }
            document.Warnings(run.Warnings);
        }
        return document;
    }

    private static IEnumerable<Cell[]> Rows(Run run, Cell[] keys, IEnumerable<string> states)
    {
        IReadOnlyList<double>[] columns = [run.Time, .. states.Select(state => run[state])];
        for (int i = 0; i < run.Time.Count; i++) yield return [.. keys, .. columns.Select(column => (Cell)column[i])];
    }

    private static Prose Accuracy(Run run)
    {
        Prose error = $"{run.ErrorEstimate:2} of each state's largest size";
        if (run.Method is SimulationMethod.Auto)
            return $"The solver took {run.Steps} steps; its error estimate is {error}.";
        return $"The {run.Method.Keyword():code} scheme took {run.Steps} steps; it differs from the converged solution "
            + $"by up to {error}.";
    }

    private static Table Peaks(Run run, IEnumerable<string> states)
    {
        IReadOnlyDictionary<string, double> final = run.At(run.Model.End);
        return new Table(["State", "Initial", "Peak", "Time of peak", "Final"], states.Select(Cell[] (state) =>
        {
            Peak peak = run.Peak(state);
            return [Markup.Name(state), run.Model[state], peak.Value, new Cell(peak.Time, 5), final[state]];
        }));
    }
}
