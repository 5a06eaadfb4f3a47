using System.Text.Json;
using FracEpi.Exploration;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// A sweep: every row in files, and for people the rows if they are few, or else each measure's extremes.
/// </summary>
internal sealed class SweepPresentation(SweepResult sweep) : Presentation
{
    private const int MostRowsListed = 30;

    private readonly string[] columns = [.. sweep.Axes.Select(axis => axis.Name), .. sweep.Measures];

    private string FailureColumn => JobSummary.Unused("failure", columns);

    private IReadOnlyList<Measure> Measures => sweep.Outcome.Batch.Measures;

    internal override Figure ToFigure() => SweepFigure.Of(sweep);

    internal override Table ToTable() => sweep.Failures == 0
        ? new([.. columns.Select(column => (Cell)column)], sweep.Rows.Select(Cells))
        : new([.. columns.Select(column => (Cell)column), FailureColumn],
            sweep.Rows.Select(Cell[] (row) => [.. Cells(row), row.Failure]));

    internal override void WriteJson(Utf8JsonWriter json)
    {
        json.Objects("rows", sweep.Rows, row =>
        {
            for (int i = 0; i < columns.Length; i++) json.Number(columns[i], row.Values[i]);
            if (row.Failure is not null) json.WriteString(FailureColumn, row.Failure);
        });
        JobSummary.WriteEnding(json, sweep.Outcome, sweep.Warnings);
    }

    internal override Document ToDocument()
    {
        Prose grid = Prose.List(sweep.Axes.Select(Describe));
        var document = new Document(sweep.Model.Title).Paragraph(
            $"{sweep.Runs} {(sweep.Runs == 1 ? "run" : "runs")} over {grid}. " +
            $"{JobSummary.Setting(sweep.Model, columns[..sweep.Axes.Count])}{JobSummary.Accuracy(sweep.Outcome)}");
        document.Figure(ToFigure, SweepFigure.Caption(sweep));
        return document.Add(sweep.Runs <= MostRowsListed ? Listing() : Extremes()).Warnings(sweep.Warnings);
    }

    private static Cell[] Cells(SweepRow row)
    {
        var cells = new Cell[row.Values.Count];
        for (int i = 0; i < cells.Length; i++) cells[i] = row.Values[i];
        return cells;
    }

    private static Prose Describe(SweepAxis axis) => axis.Count == 1
        ? Prose.Of($"{axis.Name:name} = {axis[0]}")
        : $"{axis.Count} values of {axis.Name:name} from {axis.Values.Min()} to {axis.Values.Max()}";

    private Table Listing() => new(
        [.. sweep.Axes.Select(axis => (Cell)Markup.Name(axis.Name)),
            .. Measures.Select(measure => (Cell)measure.Label())],
        sweep.Rows.Select(row => Array.ConvertAll(Cells(row), cell => cell.Value is null ? "failed" : cell)));

    private Table Extremes()
    {
        var extremes = new (SweepRow? Least, SweepRow? Greatest)[columns.Length];
        foreach (SweepRow row in sweep.Rows)
        {
            for (int i = sweep.Axes.Count; i < columns.Length; i++)
            {
                if (double.IsNaN(row.Values[i])) continue;
                if (!(extremes[i].Least?.Values[i] <= row.Values[i])) extremes[i].Least = row;
                if (!(extremes[i].Greatest?.Values[i] >= row.Values[i])) extremes[i].Greatest = row;
            }
        }
        return new Table(["Measure", "Least", "at", "Greatest", "at"], Measures.Select(Cell[] (measure, m) =>
        {
            int column = sweep.Axes.Count + m;
            (SweepRow? least, SweepRow? greatest) = extremes[column];
            return [measure.Label(), least?.Values[column], Place(least), greatest?.Values[column], Place(greatest)];
        }));
    }

    private Prose? Place(SweepRow? row) =>
        row is null
            ? null
            : Prose.Join(", ", sweep.Axes.Select((axis, i) => Prose.Of($"{axis.Name:name} = {row.Values[i]:4}")));
}
