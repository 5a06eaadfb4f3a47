namespace FracEpi.Reporting;

/// <summary>The chapters on optimal control: the strategies compared, and the optimum at other orders.</summary>
internal sealed class ControlChapters(Model model, ControlOptions options)
{
    public const int MostStatesAcrossOrders = 16;

    public Chapter Own(string heading, CancellationToken cancellation)
    {
        ControlResult optimum = model.Optimize(options, null, cancellation);
        Presentation result = optimum.Compare(null, null, cancellation).Present();
        return new(new Document().Section(heading, result.ToDocument()))
        {
            Findings = [ControlSections.Headline(optimum)],
            Warnings = optimum.Warnings,
            Result = result,
        };
    }

    public Chapter AcrossOrders(string heading, IReadOnlyList<Variant> variants, CancellationToken cancellation)
    {
        var (done, failures) = Variant.Try(variants, variant => variant.Optimize(options, null, cancellation));
        ControlResult[] optima = [.. done.Select(item => item.Result)];
        var table = new Table(
            ["", "Least cost", "Estimated error", "Cost at the declared values"],
            [.. done.Select(Cell[] (item) =>
                [item.Label, item.Result.Cost, new(item.Result.CostError, 2), item.Result.BaselineCost])]);
        Document body = new Document().Heading(heading)
            .Figure(() => ControlFigures.Of(optima), $"The optimum is found afresh at each order.")
            .Add(table).Warnings(failures)
            .Warnings(Variant.Gather(model, done.Select(item => (item.Label, item.Result.Warnings))));
        return new(body) { Result = optima.Present() };
    }
}
