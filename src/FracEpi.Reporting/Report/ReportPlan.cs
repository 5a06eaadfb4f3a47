using System.Collections.Concurrent;
using FracEpi.Support;

namespace FracEpi.Reporting;

/// <summary>Chooses the chapters that apply to a model, and works them out side by side.</summary>
internal sealed class ReportPlan
{
    private const string FitHeading = "Fit to the data";

    private readonly Model model;
    private readonly ReportOptions options;
    private readonly Variants variants;

    private ReportPlan(Model model, ReportOptions options) =>
        (this.model, this.options, variants) = (model, options, new Variants(model, options.Orders));

    public static ReportPresentation Carry(
        Model model, ReportOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        SimulationOptions.CheckTolerance(options.Tolerance);
        if (options.TimeLimit <= TimeSpan.Zero || options.TimeLimit > TimeSpan.FromDays(1))
            throw new InputException("The time limit must be above zero and at most a day.");
        var plan = new ReportPlan(model, options);
        (Chapter? fitted, FitResult? fit) = Fit(model, options, progress, cancellation);
        if (fit is not null) plan = new ReportPlan(fit.Model, options);

        Part[] parts = [.. plan.Parts()];
        var chapters = new (string Key, Chapter Chapter)[parts.Length];
        int done = 0;
        // The longest chapters start first, so that no core is left with one at the end.
        var queue = Partitioner.Create(
            parts.Index().OrderByDescending(item => item.Item.Command is "analyze" or "control"),
            EnumerablePartitionerOptions.NoBuffering);
        var cores = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.ForEach(queue, cores, item =>
        {
            chapters[item.Index] = (item.Item.Key, plan.Attempt(item.Item, cancellation));
            if (fitted is null) progress?.Report((double)Interlocked.Increment(ref done) / parts.Length);
        });
        return new ReportPresentation(
            plan.model, options, fitted is null ? chapters : [chapters[0], ("fit", fitted), .. chapters[1..]]);
    }

    // A mistake in the options of a fit is the caller's to mend, so only a failed computation is spared.
    private static (Chapter?, FitResult?) Fit(
        Model model, ReportOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (options.Data is null) return (null, null);
        try
        {
            FitOptions chosen = options.Fit ?? new FitOptions { Tolerance = options.Tolerance };
            FitResult fit = model.Fit(options.Data, chosen, progress, cancellation);
            Presentation result = fit.Present();
            return (new Chapter(new Document().Section(FitHeading, result.ToDocument()))
            {
                Findings = [$"{FitSummary.Finding(fit)} The rest of this report uses the estimates."],
                Warnings = fit.Warnings,
                Result = result,
            }, fit);
        }
        catch (ComputationException e)
        {
            string reason = $"{e.Message} The rest of this report uses the model's own values.";
            return (Chapter.Failed(FitHeading, reason), null);
        }
    }

    private IEnumerable<Part> Parts()
    {
        var runs = new RunChapters(model, new SimulationOptions { Tolerance = options.Tolerance });
        var controls = new ControlChapters(model, new ControlOptions { Tolerance = options.Tolerance });
        yield return new("model", "The model", "report", (heading, _) => ModelChapter.Of(model, heading));
        yield return new("analysis", "Analysis", "analyze", (_, stop) => Analysis(model.Analyze(null, stop)));
        yield return new("simulation", "Trajectories", "simulate", runs.Own);
        if (variants.Orders.Count > 1)
        {
            yield return new("orders", "Across orders", "simulate",
                (heading, stop) => runs.AcrossOrders(heading, variants.Orders, stop));
        }
        if (variants.Scenarios.Count > 1)
        {
            yield return new("scenarios", "Across scenarios", "simulate",
                (heading, stop) => runs.AcrossScenarios(heading, variants.Scenarios, stop));
        }
        yield return new("derivatives", "Across derivatives", "simulate",
            (heading, stop) => runs.AcrossDerivatives(heading, variants.Derivatives, stop));
        if (model.Definition.Objective is null || model.Controls.Count == 0) yield break;
        yield return new("control", "Optimal control", "control", controls.Own);
        if (variants.Orders.Count > 1 && model.States.Count <= ControlChapters.MostStatesAcrossOrders)
        {
            yield return new("controlOrders", "Optimal control across orders", "control",
                (heading, stop) => controls.AcrossOrders(heading, variants.Orders, stop));
        }
    }

    private static Chapter Analysis(AnalysisResult result)
    {
        Document body = new Document().Section("Well-posedness", AnalysisSections.WellPosedness(result));
        if (AnalysisSections.Reproduction(result) is { } reproduction)
            body.Section("Reproduction number", reproduction);
        if (AnalysisSections.Equilibria(result) is { } equilibria) body.Section("Equilibria and stability", equilibria);
        if (result.Notes.Count > 0) body.Heading("Notes on the analysis", 2).Add(AnalysisSections.Notes(result).Blocks);
        return new Chapter(body)
        {
            Findings = [.. AnalysisSections.Findings(result).Blocks.OfType<Paragraph>().Select(said => said.Text)],
            Warnings = result.Warnings,
            Result = result.Present(),
        };
    }

    private Chapter Attempt(Part part, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.TimeLimit);
        try
        {
            Chapter chapter = part.Write(part.Heading, deadline.Token);
            Complete(chapter.Body);
            return chapter;
        }
        catch (Exception e)
        {
            cancellation.ThrowIfCancellationRequested();
            return Chapter.Failed(part.Heading, e.GetBaseException() switch
            {
                OperationCanceledException =>
                    $"It took over {NumberText.Short(options.TimeLimit.TotalSeconds)} s. Raise --time-limit, or use "
                    + $"fracepi {part.Command}.",
                InputException or ComputationException => e.GetBaseException().Message,
                var fault => $"FracEpi met a fault of its own: {fault.Message}",
            });
        }
    }

    // Figures and details are made on demand. Making them here keeps their work parallel and their faults local.
    private static void Complete(Document body)
    {
        foreach (Block block in body.Blocks)
        {
            if (block is FigureBlock shown) _ = shown.Figure.Value;
            if (block is Details more) Complete(more.Body.Value);
        }
    }

    /// <summary>A chapter to be written, with its key in the JSON and the command that does the same work.</summary>
    private sealed record Part(
        string Key, string Heading, string Command, Func<string, CancellationToken, Chapter> Write);
}
