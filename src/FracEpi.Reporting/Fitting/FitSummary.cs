using FracEpi.Data;
using FracEpi.Fitting;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>A fit as people read it: the conclusions first, the workings on request.</summary>
internal static class FitSummary
{
    private const double StrongCorrelation = 0.95;
    private const int MostForecastRows = 8;

    public static Document Of(FitResult fit)
    {
        var document = new Document(fit.Model.Title).Paragraph(Opening(fit)).Add(Estimates(fit));
        document.Paragraph(
            $"RMSE {fit.Rmse:5}, log-likelihood {fit.LogLikelihood:6}, AIC {fit.Aic:6}.{StrongestPair(fit)}");
        document.Figure(() => FitFigure.Of(fit), FitFigure.Caption);
        if (fit.OrderOne is { } one)
        {
            document.Heading("Does memory help?").Paragraph(MemoryVerdicts.Sentence(fit, one));
            if (MemoryVerdicts.IsFractional(fit) || one.HeldOut?.Favours is not (null or 0))
                document.Add(MemoryVerdicts.Evidence(fit, one));
        }
        if (Forecast(fit) is { } forecast) document.Heading("Forecast").Add(forecast);
        document.Heading("How the data were read").Bullets(Reading(fit)).Warnings(fit.Warnings);
        return document.Details("Correlations and the search", body => Workings(body, fit));
    }

    /// <summary>The main results in a sentence or two, for the opening of a report.</summary>
    public static Prose Finding(FitResult fit)
    {
        Prose result = fit.R0 is { } r0
            ? Prose.Of($"{Notation.R0} is {r0.Value:3} (95% interval {r0.Lower:3} to {r0.Upper:3})")
            : Prose.Of($"the model has an RMSE of {fit.Rmse:3}");
        Prose memory = fit.OrderOne is { } one ? Prose.Of($" {MemoryVerdicts.Sentence(fit, one)}") : Prose.Of($"");
        return $"Fitted to {Path.GetFileName(fit.Data.FileName)}, {result}.{memory}";
    }

    private static Prose Opening(FitResult fit)
    {
        double[] times = [.. fit.Series.SelectMany(series => series.Rows).Where(row => row.Observed is not null)
            .Select(row => row.Time)];
        Prose names = Prose.List(fit.Series.Select(series => Prose.Of($"{series.Name}")));
        Prose start = fit.Start is { } date
            ? Prose.Of($" Time {fit.Model.Start} of the model is {Days.Iso(date)}.")
            : Prose.Of($"");
        string period = $"from {fit.Data.Label(times.Min())} to {fit.Data.Label(times.Max())}";
        return $"Fitted by {fit.Loss.Method()} to {CellText.Counted(fit.Points, "value")} of {names} " +
            $"in {Path.GetFileName(fit.Data.FileName)}, {period}.{start}";
    }

    private static Table Estimates(FitResult fit)
    {
        List<Cell[]> rows = [.. fit.Estimates.Select(e => Row(NameOf(e), e, fit.Model.QuantityOf(e.Name).Description))];
        if (fit.R0 is { } r0) rows.Add(Row(Notation.R0, r0, "basic reproduction number"));
        if (fit.Dispersion is { } k)
            rows.Add(Row("dispersion", k, double.IsFinite(k.Value) ? "k in the variance m + m²/k" : "as for Poisson"));
        return new Table(["", "Estimate", "95% from", "to", ""], rows)
        {
            Caption = $"Estimates, with profile-likelihood intervals.",
        };

        // Enough digits to tell the ends of a narrow interval apart.
        static Cell[] Row(Cell name, Estimate e, string? meaning)
        {
            double resolution = Math.Log10(Math.Abs(e.Value) / (e.Upper - e.Lower));
            int digits = resolution > 2 && double.IsFinite(resolution) ? Math.Min((int)resolution + 3, 7) : 4;
            return [name, new(e.Value, digits), new(e.Lower, digits), new(e.Upper, digits), meaning];
        }
    }

    private static Cell NameOf(Estimate estimate) => Prose.Of($"{estimate.Name:name}");

    private static Prose StrongestPair(FitResult fit)
    {
        var pairs = from a in fit.Estimates
                    from b in fit.Estimates.SkipWhile(other => other != a).Skip(1)
                    let correlation = fit.Correlation(a.Name, b.Name)
                    where Math.Abs(correlation) > StrongCorrelation
                    orderby Math.Abs(correlation) descending
                    select Prose.Of($" The estimates of {a.Name:name} and {b.Name:name} correlate by {correlation:3}.");
        return pairs.FirstOrDefault() ?? Prose.Of($"");
    }

    private static Table? Forecast(FitResult fit)
    {
        IReadOnlyList<FittedValue> first = fit.Series[0].Rows;
        int[] ahead = [.. Enumerable.Range(0, first.Count).Where(row => first[row].Time > fit.Data.Times[^1])];
        if (ahead.Length == 0) return null;
        int stride = (int)Math.Ceiling((double)ahead.Length / MostForecastRows);
        var headers = fit.Series.SelectMany(series => new Cell[] { series.Name, "95% from", "to" });
        Cell[][] rows = [.. ahead.Where(row => (ahead[^1] - row) % stride == 0).Select(Row)];
        return new Table([DataPresentation.TimeHeader(fit.Data), .. headers], rows)
        {
            Caption = $"Expected reports with 95% prediction intervals, if the model goes on holding.",
        };

        Cell[] Row(int row) =>
        [
            DataPresentation.TimeCell(fit.Data, first[row].Time),
            .. fit.Series.Select(series => series.Rows[row])
                .SelectMany(value => new[] { value.Fitted, value.Prediction.Lower, value.Prediction.Upper })
                .Select(number => new Cell(number, 3)),
        ];
    }

    private static IEnumerable<Prose> Reading(FitResult fit) => fit.Data.Notes.Select(note => Prose.Of($"{note}"))
        .Concat(fit.Data.Series.Where(series => fit.Series.Any(fitted => fitted.Name == series.Name))
            .Select(series => Prose.Of($"{series.Name} is from {series.Source}.")));

    private static void Workings(Document body, FitResult fit)
    {
        body.Paragraph(
            $"Of {fit.Searches.Run} searches from different starting points, {fit.Searches.Agreed} ended at this fit.");
        if (fit.Estimates.Count < 2) return;
        Cell[][] rows = [.. fit.Estimates.Select(Row)];
        body.Add(
            new Table(["", .. fit.Estimates.Select(NameOf)], rows) { Caption = $"Correlations of the estimates." });

        Cell[] Row(Estimate a) =>
            [NameOf(a), .. fit.Estimates.Select(b => (Cell)Math.Round(fit.Correlation(a.Name, b.Name), 3))];
    }
}
