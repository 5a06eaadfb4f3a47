using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>The chapters that simulate: the model as it stands, and under other orders, scenarios and kinds.</summary>
internal sealed class RunChapters(Model model, SimulationOptions options)
{
    private const int MostStatesCompared = 16, MostStatesDrawn = 240, MostCurves = 9;

    /// <summary>The state that findings follow: the one called I if it is infected, else the last infected.</summary>
    private readonly string watched = model.Infected.FirstOrDefault(state => state is "I" or "i")
        ?? (model.Infected.Count > 0 ? model.Infected[^1] : model.States[0]);

    public Chapter Own(string heading, CancellationToken cancellation)
    {
        Run run = model.Simulate(options, null, cancellation);
        Document body = new[] { run }.Present(model.States.Take(MostStatesDrawn)).ToDocument();
        if (model.States.Count > MostStatesDrawn)
            body.Paragraph($"Only the first {MostStatesDrawn} of {model.States.Count} states are shown.");
        return new(new Document().Section(heading, body))
        {
            Findings = [Course(run)],
            Warnings = run.Warnings,
            Result = run.Present(),
        };
    }

    public Chapter AcrossOrders(string heading, IReadOnlyList<Variant> variants, CancellationToken cancellation)
    {
        Prose caption = $"Every state takes each order in turn. The lower the order, the longer the memory.";
        (Chapter chapter, RunTable table) = Compare(heading, caption, variants, cancellation);
        return table.Contrast().ToArray() is { Length: > 0 } sentences
            ? chapter with { Findings = [Prose.Join(" ", sentences)] }
            : chapter;
    }

    public Chapter AcrossScenarios(string heading, IReadOnlyList<Variant> variants, CancellationToken cancellation)
    {
        Prose caption = $"Each scenario changes only the values that it names.";
        IEnumerable<Prose> changes = model.Definition.Scenarios.Select(scenario => Prose.Of(
            $"{scenario.Name:strong}: {Prose.Join(", ", scenario.Assignments.Select(Written))}"));
        return Compare(heading, caption, variants, cancellation, changes).Chapter;

        static Prose Written(Setting setting) => $"{Markup.Of($"{setting.Name} = {setting.Value}")}";
    }

    public Chapter AcrossDerivatives(string heading, IReadOnlyList<Variant> variants, CancellationToken cancellation)
    {
        Prose caption = $"The same rates are read with each kind of derivative. The three fractional kinds have "
            + $"{RunLabels.Orders(variants[0].Make())}.";
        return Compare(heading, caption, variants, cancellation).Chapter;
    }

    private (Chapter Chapter, RunTable Table) Compare(
        string heading,
        Prose caption,
        IReadOnlyList<Variant> variants,
        CancellationToken cancellation,
        IEnumerable<Prose>? remarks = null)
    {
        var (done, failures) = Variant.Try(variants, variant => variant.Simulate(options, null, cancellation));
        var table = new RunTable(done, watched, cancellation);
        IReadOnlyList<string> states = model.States.Count <= MostStatesCompared ? model.States : [watched];

        Document body = new Document().Heading(heading);
        foreach (var chunk in done.Chunk(MostCurves))
        {
            body.Figure(
                () => Trajectories.Figure(
                    [.. chunk.Select(item => item.Result)], states, [.. chunk.Select(item => item.Label.ToLabel())]),
                caption);
        }
        body.Bullets(remarks ?? []).Add(table.ToTable()).Warnings(failures)
            .Warnings(Variant.Gather(model, done.Select(item => (item.Label, item.Result.Warnings))));
        return (new Chapter(body) { Result = done.Select(item => item.Result).Present() }, table);
    }

    private Prose Course(Run run)
    {
        (double start, double end, Peak peak) = (model[watched], run.At(model.End)[watched], run.Peak(watched));
        Prose opening = $"The state {watched:name} starts at {start:4}", ending = $"{end:4} {At(model.End, 6)}";
        if (peak.Time >= model.End) return $"{opening} and ends at its highest, {ending}.";
        if (peak.Time <= model.Start) return $"{opening}, its highest, and ends at {ending}.";
        return $"{opening}, peaks at {peak.Value:4} {At(peak.Time, 3)} and ends at {ending}.";

        Prose At(double time, int digits) =>
            $"({Markup.Of($"t = {Markup.Number(time, digits)}")}{(model.TimeUnit is { } unit ? $" {unit}" : "")})";
    }
}
