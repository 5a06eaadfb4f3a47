namespace FracEpi;

/// <summary>One observable beside its data.</summary>
public sealed class FittedSeries
{
    internal FittedSeries(string name, IReadOnlyList<FittedValue> rows, IReadOnlyList<FittedValue> curve) =>
        (Name, Rows, Curve) = (name, rows, curve);

    /// <summary>The observable's name.</summary>
    public string Name { get; }

    /// <summary>
    /// One for each row of the data from the model's start on, then one for each interval of the forecast.
    /// </summary>
    public IReadOnlyList<FittedValue> Rows { get; }

    /// <summary>The same on a fine grid, for drawing.</summary>
    internal IReadOnlyList<FittedValue> Curve { get; }

    /// <summary>The fit of order 1 on that grid, if there is one.</summary>
    internal IReadOnlyList<double>? OrderOneCurve { get; init; }
}

/// <summary>The model's value at one time, with 95% bands.</summary>
public sealed record FittedValue
{
    internal FittedValue()
    {
    }

    /// <summary>The time, on the scale of <see cref="CaseData.Times"/>.</summary>
    public double Time { get; internal init; }

    /// <summary>The value that the fit used, if there is one.</summary>
    public double? Observed { get; internal init; }

    /// <summary>The model's value.</summary>
    public double Fitted { get; internal init; }

    /// <summary>Where the model's value may lie, given the uncertainty of the estimates.</summary>
    public (double Lower, double Upper) Confidence { get; internal init; }

    /// <summary>Where a report may lie, given that uncertainty and the scatter of the data.</summary>
    public (double Lower, double Upper) Prediction { get; internal init; }

    /// <summary>Observed less fitted, in standard deviations of the error model.</summary>
    public double? Residual { get; internal init; }
}
