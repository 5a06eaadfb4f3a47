namespace FracEpi.Web;

/// <summary>Keeps the rows whose cell under this header has this value.</summary>
internal sealed record RowCondition(string Header, string Value);

/// <summary>The uploaded file's name, and the <see cref="DataOptions"/> as the fit tab gives them.</summary>
internal sealed record DataForm(
    string FileName = "data",
    Dictionary<string, string>? Columns = null,
    RowCondition[]? Where = null,
    string[]? Differences = null,
    string[]? Missing = null,
    string? From = null,
    string? To = null,
    string? Time = null,
    string? Sheet = null,
    string? Encoding = null,
    DateStyle? Dates = null,
    DecimalMark? DecimalMark = null,
    DuplicateRule? Duplicates = null)
{
    public DataOptions ToOptions() => new()
    {
        Columns = Columns ?? [],
        Where = [.. (Where ?? []).Select(condition => (condition.Header, condition.Value))],
        Differences = Differences ?? [],
        Missing = Missing ?? [],
        From = From,
        To = To,
        Time = Time,
        Sheet = Sheet,
        Encoding = Encoding,
        Dates = Dates,
        DecimalMark = DecimalMark,
        Duplicates = Duplicates,
    };
}

/// <summary>The <see cref="FitOptions"/> that the fit tab offers.</summary>
internal sealed record FitForm(
    string[]? Estimate = null, Loss Loss = default, DateTime? Start = null, double? Forecast = null)
{
    public FitOptions ToOptions() =>
        new() { Estimate = Estimate ?? [], Loss = Loss, Start = Start, Forecast = Forecast ?? 0 };
}
