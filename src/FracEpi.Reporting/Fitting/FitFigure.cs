namespace FracEpi.Reporting;

/// <summary>For each series, the data with the fit and its bands, and beside them the residuals.</summary>
internal static class FitFigure
{
    public static Prose Caption =>
        $"The data and the fit. The pale band should hold 95% of reports, and the darker one the model's value. " +
        $"Residuals are in standard deviations of the error model.";

    public static Figure Of(FitResult fit) =>
        new([.. fit.Series.SelectMany(one => new[] { Curves(fit, one), Residuals(fit, one) })]) { Columns = 2 };

    private static Panel Curves(FitResult fit, FittedSeries series)
    {
        double[] times = Along(value => value.Time);
        List<Mark> marks =
        [
            Shade(value => value.Prediction) with { Label = "95% of reports", Pen = Pen.Solid(5) },
            Shade(value => value.Confidence) with { Label = "95% for the fit" },
            Points(series, row => row.Observed) with { Label = "Data" },
            new Line(times, Along(value => value.Fitted)) { Label = "Fit" },
        ];
        if (series.OrderOneCurve is { } orderOne && MemoryVerdicts.IsFractional(fit))
            marks.Add(new Line(times, orderOne) { Label = "Fit at order 1", Pen = Pen.Series(1) });
        if (times[^1] > fit.Data.Times[^1])
            marks.Add(new ReferenceLine(fit.Data.Times[^1], vertical: true) { Label = "Forecast begins" });
        return new Panel(DataPresentation.TimeAxis(fit.Data, fit.Model), new Axis(series.Name), marks);

        double[] Along(Func<FittedValue, double> part) => [.. series.Curve.Select(part)];

        Band Shade(Func<FittedValue, (double Lower, double Upper)> ends) =>
            new(times, Along(value => ends(value).Lower), Along(value => ends(value).Upper));
    }

    private static Panel Residuals(FitResult fit, FittedSeries series) => new(
        DataPresentation.TimeAxis(fit.Data, fit.Model), new Axis("Residual"),
        [new ReferenceLine(0), Points(series, row => row.Residual)]);

    private static Markers Points(FittedSeries series, Func<FittedValue, double?> part)
    {
        FittedValue[] rows = [.. series.Rows.Where(row => part(row) is not null)];
        return new([.. rows.Select(row => row.Time)], [.. rows.Select(row => part(row)!.Value)]) { Pen = Pen.Ink };
    }
}
