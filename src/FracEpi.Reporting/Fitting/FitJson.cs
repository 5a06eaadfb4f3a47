using System.Text.Json;
using FracEpi.Data;
using FracEpi.Fitting;

namespace FracEpi.Reporting;

/// <summary>The JSON of a fit.</summary>
internal static class FitJson
{
    public static void Write(Utf8JsonWriter json, FitResult fit)
    {
        json.WriteString("loss", fit.Loss.Keyword());
        json.WriteString("start", fit.Start is { } start ? Days.Iso(start) : null);
        json.Keyed("estimates", fit.Estimates, estimate => json.Object(estimate.Name, () => json.Members(estimate)));
        json.WriteNumber("points", fit.Points);
        json.Number("rmse", fit.Rmse);
        json.Number("logLikelihood", fit.LogLikelihood);
        json.Number("aic", fit.Aic);
        json.Number("r0", fit.R0?.Value);
        json.Optional("r0Interval", fit.R0, json.Members);
        json.Optional("dispersion", fit.Dispersion, json.Members);
        json.Keyed("correlations", fit.Estimates, first => json.Keyed(first.Name, fit.Estimates,
            second => json.Number(second.Name, fit.Correlation(first.Name, second.Name))));
        json.Optional("orderOne", fit.OrderOne, comparison => WriteComparison(json, fit, comparison));
        DataPresentation.WriteTimes(json, fit.Data, fit.Series[0].Rows.Select(row => row.Time));
        json.Keyed("series", fit.Series, series => json.Object(series.Name, () =>
        {
            json.Numbers("observed", series.Rows.Select(row => row.Observed ?? double.NaN));
            json.Numbers("fitted", series.Rows.Select(row => row.Fitted));
            json.Numbers("lower", series.Rows.Select(row => row.Prediction.Lower));
            json.Numbers("upper", series.Rows.Select(row => row.Prediction.Upper));
        }));
        json.Strings("notes", fit.Data.Notes);
        json.Warnings(fit.Warnings);
    }

    private static void WriteComparison(Utf8JsonWriter json, FitResult fit, OrderComparison comparison)
    {
        json.WriteString("verdict", comparison.Verdict switch
        {
            MemoryVerdict.Helps => "memory-helps",
            MemoryVerdict.DoesNotHelp => "memory-does-not-help",
            _ => "unclear",
        });
        json.Number("aic", comparison.Aic);
        json.Keyed("values", fit.Estimates, estimate => json.Number(estimate.Name, comparison.Model[estimate.Name]));
        json.Optional("heldOut", comparison.HeldOut, error =>
        {
            json.WriteNumber("rows", error.Rows);
            json.Number("fractional", error.Fractional);
            json.Number("orderOne", error.OrderOne);
        });
    }

    private static void Members(this Utf8JsonWriter json, Estimate estimate)
    {
        json.Number("value", estimate.Value);
        json.Number("lower", estimate.Lower);
        json.Number("upper", estimate.Upper);
    }

    // An object with one member for each item.
    private static void Keyed<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> member)
    {
        json.WriteStartObject(name);
        foreach (T item in items) member(item);
        json.WriteEndObject();
    }

    private static void Optional<T>(this Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null) json.WriteNull(name);
        else json.Object(name, () => members(value));
    }
}
