using System.Text.Json;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Quantile bands over time, in a panel for each state.</summary>
internal sealed class BandsPresentation(TrajectoryBands bands) : Presentation
{
    private const int MostStatesShown = 16;

    private static IReadOnlyList<double> Levels => TrajectoryBands.Levels;

    internal override void WriteJson(Utf8JsonWriter json)
    {
        json.Numbers("time", bands.Time);
        json.Numbers("levels", Levels);
        json.Object("bands", () =>
        {
            foreach (string state in bands.States)
            {
                json.Array(state, Quantiles(state), curve =>
                {
                    json.WriteStartArray();
                    foreach (double value in curve) json.Value(value);
                    json.WriteEndArray();
                });
            }
        });
        JobSummary.WriteSampling(json, bands.Design);
        JobSummary.WriteEnding(json, bands.Outcome, bands.Warnings);
    }

    internal override Table ToTable() => new(
        ["state", "time", .. Levels.Select(level => (Cell)$"q{NumberText.Exact(level)}")],
        from state in bands.States
        let curves = Quantiles(state)
        from time in bands.Time.Index()
        select (Cell[])[state, time.Item, .. curves.Select(curve => (Cell)curve[time.Index])]);

    internal override Figure ToFigure() => new([.. bands.States.Take(MostStatesShown).Select(state =>
    {
        IReadOnlyList<double>[] q = Quantiles(state);
        Mark[] marks =
        [
            new Band(bands.Time, q[0], q[4]) { Label = "95% of runs", Pen = Pen.Solid(5) },
            new Band(bands.Time, q[1], q[3]) { Label = "50% of runs", Pen = Pen.Shade(0) },
            new Line(bands.Time, q[2]) { Label = "Median" },
        ];
        return new Panel(Axis.OfTime(bands.Model), new Axis(""), marks) { Title = NameStyle.Label(state) };
    })]);

    internal override Document ToDocument()
    {
        var landmarks = bands.States.Take(MostStatesShown).SelectMany(Landmarks);
        var document = new Document(bands.Model.Title)
            .Paragraph($"Quantiles over a Latin hypercube of {bands.Runs} runs, " +
                $"with {JobSummary.Ranges(bands.Ranges)}. " +
                $"{JobSummary.Setting(bands.Model, bands.Design.Names)}{JobSummary.Accuracy(bands.Outcome)}")
            .Figure(ToFigure, $"The quantiles are taken at each time, so the median is not the curve of any one run.")
            .Add(new Table(["State", "Time", "2.5%", "25%", "Median", "75%", "97.5%"], landmarks)
            {
                Caption = $"Where the median is highest, and at the last time.",
            });
        if (bands.States.Count > MostStatesShown)
            document.Paragraph($"Only the first {MostStatesShown} states are shown. Choose with {"--show":code}.");
        return document.Warnings(bands.Warnings);
    }

    private IReadOnlyList<double>[] Quantiles(string state) =>
        [.. Levels.Select(level => bands.Quantile(state, level))];

    private IEnumerable<Cell[]> Landmarks(string state)
    {
        IReadOnlyList<double>[] curves = Quantiles(state);
        int[] times = [curves[2].Index().MaxBy(point => point.Item).Index, bands.Time.Count - 1];
        return times.Distinct().Select(
            Cell[] (at) => [Markup.Name(state), bands.Time[at], .. curves.Select(curve => new Cell(curve[at], 4))]);
    }
}
