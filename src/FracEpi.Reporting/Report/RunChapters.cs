using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>The chapters that simulate: the model as it stands, and under other orders, scenarios and kinds.</summary>
internal sealed class RunChapters(Model model, SimulationOptions options)
{
    private const int MostStatesCompared = 16, MostStatesDrawn = 240, MostScenariosDrawn = 8;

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
        Prose opening = $"Every state takes each order in turn. The lower the order, the longer the memory.";
        (Chapter chapter, RunTable table) = Compare(heading, opening, variants, cancellation);
        return chapter with { Findings = [.. table.Contrast()] };
    }

    public Chapter AcrossScenarios(string heading, IReadOnlyList<Variant> variants, CancellationToken cancellation)
    {
        Prose opening = $"Each scenario changes only the values that it names.";
        IEnumerable<Prose> changes = model.Definition.Scenarios.Select(scenario => Prose.Of(
            $"{scenario.Name:strong}: {Prose.Join(", ", scenario.Assignments.Select(Written))}"));
        return Compare(heading, opening, variants, cancellation, changes).Chapter;

        static Prose Written(Setting setting) => $"{Markup.Of($"{setting.Name} = {setting.Value}")}";
    }

    public Chapter AcrossDerivatives(string heading, IReadOnlyList<Variant> variants, CancellationToken cancellation)
    {
        Prose opening = $"The same rates are read with each kind of derivative. The three fractional kinds have " +
            $"{RunLabels.Orders(variants[0].Make())}.";
        return Compare(heading, opening, variants, cancellation).Chapter;
    }

    private (Chapter Chapter, RunTable Table) Compare(
        string heading,
        Prose opening,
        IReadOnlyList<Variant> variants,
        CancellationToken cancellation,
        IEnumerable<Prose>? remarks = null)
    {
        var (done, failures) = Variant.Try(variants, variant => variant.Simulate(options, null, cancellation));
        var table = new RunTable(done, watched, cancellation);
        Run[] runs = [.. done.Select(item => item.Result)];
        string[] labels = [.. done.Select(item => item.Label.ToLabel())];
        IReadOnlyList<string> states = model.States.Count <= MostStatesCompared ? model.States : [watched];

        Document body = new Document().Heading(heading).Paragraph(opening).Bullets(remarks ?? []);
        foreach (var chunk in runs.Zip(labels).Chunk(MostScenariosDrawn + 1))
        {
            body.Figure(() => Trajectories.Figure(
                [.. chunk.Select(item => item.First)], states, [.. chunk.Select(item => item.Second)]));
        }
        body.Add(table.ToTable()).Warnings(failures)
            .Warnings(Variant.Gather(done.Select(item => (item.Label, item.Result.Warnings))));
        return (new Chapter(body) { Result = runs.Present() }, table);
    }

    private Prose Course(Run run)
    {
        (double start, double end, Peak peak) = (model[watched], run.At(model.End)[watched], run.Peak(watched));
        string unit = model.TimeUnit is null ? "" : $" {model.TimeUnit}";
        Prose final = $"{end:4} at the end, {Markup.Of($"t = {model.End}")}{unit}";
        if (peak.Time >= model.End) return $"From {start:4}, {watched:name} rises to its highest value, {final}.";
        return peak.Time <= model.Start
            ? Prose.Of($"From {start:4}, {watched:name} never rises further, and is {final}.")
            : $"From {start:4}, {watched:name} peaks at {peak.Value:4} at {Markup.Of($"t = {peak.Time:3}")}, and is {final}.";
    }
}
