namespace FracEpi.Web;

/// <summary>A result for a tab.</summary>
internal sealed record Study(Presentation Presentation)
{
    /// <summary>What the page says above it.</summary>
    public string? Caveat { get; init; }

    /// <summary>Estimates that the sliders can take.</summary>
    public IReadOnlyList<Estimate> Estimates { get; init; } = [];
}

/// <summary>What each tab asks of the library.</summary>
internal static class Studies
{
    public static IReadOnlyDictionary<string, Func<Model, Submission, Job, Study>> All { get; } =
        new Dictionary<string, Func<Model, Submission, Job, Study>>
        {
            ["trajectories"] = (model, asked, job) => Simulate(model, asked.Question.Compare, job),
            ["analysis"] = (model, _, job) => new(model.Analyze(job, job.Cancellation).Present()),
            ["control"] = (model, asked, job) => new(
                model.Optimize(new ControlOptions { Only = asked.Question.Only ?? [] }, job, job.Cancellation)
                    .Compare(null, null, job.Cancellation).Present()),
            ["sweep"] = (model, asked, job) => new((asked.Question.Sweep ?? new([])).Run(model, job)),
            ["data"] = Preview,
            ["fit"] = Fit,
            ["report"] = Report,
        };

    private static Study Simulate(Model model, bool compare, Job job)
    {
        Run run = model.Simulate(null, job, job.Cancellation);
        if (!compare || model.Definition.Equations.All(equation => model[equation.Order] == 1))
            return new(run.Present());
        try
        {
            return new(new[] { run, model.WithOrder(1).Simulate(null, job, job.Cancellation) }.Present());
        }
        catch (Exception e) when (e is ComputationException or InputException)
        {
            return new(run.Present()) { Caveat = $"There is no curve for order 1. {e.Message}" };
        }
    }

    // If the model's series are not found, all the file's are shown, so that the right ones can be named.
    private static Study Preview(Model model, Submission asked, Job job)
    {
        try
        {
            return new(Read(asked, options => model.Wanting(options), job).Present());
        }
        catch (InputException e)
        {
            try
            {
                CaseData all =
                    Read(asked, options => options with { Columns = new DataOptions().Columns, Differences = [] }, job);
                return new(all.Present()) { Caveat = e.Message };
            }
            catch (InputException)
            {
                throw e;
            }
        }
    }

    private static Study Fit(Model model, Submission asked, Job job)
    {
        CaseData data = Read(asked, options => model.Wanting(options), job);
        FitResult fit = model.Fit(data, asked.Question.Fit?.ToOptions(), job, job.Cancellation);
        return new(fit.Present()) { Estimates = fit.Estimates };
    }

    private static Study Report(Model model, Submission asked, Job job)
    {
        ReportOptions options = asked.Question.Fit is { } fit
            ? new() { Fit = fit.ToOptions(), Data = Read(asked, reading => model.Wanting(reading), job) }
            : new();
        return new(model.Report(options, job, job.Cancellation));
    }

    private static CaseData Read(Submission asked, Func<DataOptions, DataOptions> adapt, Job job)
    {
        DataForm form = asked.Question.Data ?? new();
        using var stream = new MemoryStream(asked.Upload.Array!, asked.Upload.Offset, asked.Upload.Count);
        return CaseData.Read(stream, form.FileName, adapt(form.ToOptions()), job.Cancellation);
    }
}
