using FracEpi.Exploration;
using FracEpi.Support;

namespace FracEpi;

/// <summary>The measures of a model at every point of a grid.</summary>
public sealed class SweepResult
{
    private readonly string[] columns;

    internal SweepResult(Outcome outcome)
    {
        Outcome = outcome;
        Measures = [.. outcome.Batch.Measures.Select(measure => measure.Text)];
        columns = [.. outcome.Batch.Design.Names, .. Measures];
        Warnings = outcome.Warnings("; each has its reason in its row.");
    }

    /// <summary>The model, with the values that did not vary.</summary>
    public Model Model => Outcome.Batch.Model;

    /// <summary>What was varied.</summary>
    public IReadOnlyList<SweepAxis> Axes => ((GridDesign)Outcome.Batch.Design).Axes;

    /// <summary>What was measured, as typed.</summary>
    public IReadOnlyList<string> Measures { get; }

    /// <summary>The number of rows.</summary>
    public int Runs => Outcome.Runs;

    /// <summary>How many of them have a <see cref="SweepRow.Failure"/>.</summary>
    public int Failures => Outcome.Failures;

    /// <summary>
    /// The largest relative error of a measure in up to 100 rows, spread over the grid, that were solved again far more
    /// finely. Null if nothing was simulated.
    /// </summary>
    public double? ErrorEstimate => Outcome.Error;

    /// <summary>What to know before trusting the rows.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>
    /// One row for each run; the last axis varies fastest. They are made as they are read, so they need no memory.
    /// </summary>
    public IEnumerable<SweepRow> Rows => Outcome.Records().Select((record, run) =>
        new SweepRow(columns, [.. Outcome.Batch.Design.At(run), .. record.Values], record.Failure));

    internal Outcome Outcome { get; }
}

/// <summary>One run of a sweep.</summary>
public sealed class SweepRow
{
    private readonly string[] columns;

    internal SweepRow(string[] columns, double[] values, string? failure) =>
        (this.columns, Values, Failure) = (columns, values, failure);

    /// <summary>The varied values, then the measures. A measure that could not be found is NaN.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Why a measure is missing, or null if none is.</summary>
    public string? Failure { get; }

    /// <summary>The value of a varied name, or of a measure as it was typed.</summary>
    /// <exception cref="InputException">The sweep has no such column.</exception>
    public double this[string column] => Array.IndexOf(columns, column) is >= 0 and int at
        ? Values[at]
        : throw new InputException($"The sweep has no column '{column}'. {Suggestion.Hint(column, columns)}");
}
