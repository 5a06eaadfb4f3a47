using System.Text;
using System.Text.Json;

namespace FracEpi.Reporting;

/// <summary>A fit in every format, the fitted model's own among them.</summary>
internal sealed class FitPresentation(FitResult fit) : Presentation
{
    private const string ModelFormat = ".epi";

    public static IReadOnlyList<string> AllFormats { get; } = [.. Reporting.Formats.All, ModelFormat];

    internal override IReadOnlyList<string> Formats => AllFormats;

    internal override Document ToDocument() => FitSummary.Of(fit);

    internal override Figure ToFigure() => FitFigure.Of(fit);

    internal override Table ToTable() => new(
        [
            DataPresentation.TimeHeader(fit.Data), "series", "observed", "fitted",
            "fitted_lower", "fitted_upper", "predicted_lower", "predicted_upper", "residual",
        ],
        from series in fit.Series
        from row in series.Rows
        select new Cell[]
        {
            DataPresentation.TimeCell(fit.Data, row.Time), series.Name, row.Observed, row.Fitted,
            row.Confidence.Lower, row.Confidence.Upper, row.Prediction.Lower, row.Prediction.Upper, row.Residual,
        });

    internal override void WriteJson(Utf8JsonWriter json) => FitJson.Write(json, fit);

    internal override void Write(string format, Stream stream, bool logAxis = false)
    {
        if (format == ModelFormat) stream.Write(Encoding.UTF8.GetBytes(fit.ToModelText()));
        else base.Write(format, stream, logAxis);
    }
}
