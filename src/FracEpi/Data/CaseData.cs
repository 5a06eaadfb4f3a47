using FracEpi.Data;
using FracEpi.Support;

namespace FracEpi;

/// <summary>Series of counts at rising times, read from a file, with an account of how it was read.</summary>
public sealed class CaseData
{
    internal CaseData(Reading reading, TimeColumn clock, double[] times, IReadOnlyList<DataSeries> series)
    {
        (FileName, Notes, Warnings) = (reading.FileName, [.. reading.Notes], [.. reading.Warnings]);
        (TimeHeader, Times, Series) = (clock.Header, times, series);
        Dates = clock.IsDated ? [.. times.Select(Days.ToDate)] : null;
        Interval = TimeColumn.UsualGap(times) ?? clock.Gap;
    }

    /// <summary>The file's name, as messages give it.</summary>
    public string FileName { get; }

    /// <summary>Each row's time, rising: a model time, or for a date its days since 1 January 1970.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>Each row's date, or null if the file holds model times. A week stands for its last day.</summary>
    public IReadOnlyList<DateTime>? Dates { get; }

    /// <summary>The reporting interval: the usual gap between rows, in days if they have dates.</summary>
    public double Interval { get; }

    /// <summary>The series that were read.</summary>
    public IReadOnlyList<DataSeries> Series { get; }

    /// <summary>What was decided about the file, in plain sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What deserves a look before the data are trusted, such as negative corrections.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal string TimeHeader { get; }

    /// <summary>The values of one series, null where missing.</summary>
    /// <exception cref="InputException">There is no such series.</exception>
    public IReadOnlyList<double?> this[string name] => Series.FirstOrDefault(series => series.Name == name)?.Values
        ?? throw new InputException(
            $"{FileName} has no series '{name}'. {Suggestion.Hint(name, Series.Select(series => series.Name))}");

    /// <summary>Reads a text table or a workbook.</summary>
    /// <exception cref="InputException">The file cannot be read, or can be read in more than one way.</exception>
    public static CaseData Load(string path, DataOptions? options = null, CancellationToken cancellation = default)
    {
        using FileStream stream = InputFile.Open(path);
        return Read(stream, path, options, cancellation);
    }

    /// <summary>Reads from a stream, which stays open. Messages refer to it by <paramref name="fileName"/>.</summary>
    /// <exception cref="InputException">The content cannot be read, or can be read in more than one way.</exception>
    public static CaseData Read(
        Stream stream, string fileName, DataOptions? options = null, CancellationToken cancellation = default) =>
        DataReader.Read(stream, new Reading(fileName, options ?? new(), cancellation));

    /// <summary>The times of the reports that would follow the last. Monthly ones keep to the calendar.</summary>
    internal double[] NextTimes(int count)
    {
        IEnumerable<int> steps = Enumerable.Range(1, count);
        if (Dates is not null && Interval is >= 28 and <= 31)
        {
            int shift = Dates.All(date => date.AddDays(1).Day == 1) ? 1 : 0;
            if (shift == 1 || Dates.All(date => date.Day == Dates[0].Day))
                return [.. steps.Select(step => Days.Of(Dates[^1].AddDays(shift).AddMonths(step)) - shift)];
        }
        return [.. steps.Select(step => Times[^1] + (step * Interval))];
    }

    /// <summary>A time as people read it: an ISO date or a number.</summary>
    internal string Label(double time) => Days.Label(time, Dates is not null);
}

/// <summary>One measured quantity.</summary>
public sealed class DataSeries
{
    internal DataSeries(string name, string source, double?[] values, double[]? since) =>
        (Name, Source, Values, Since) = (name, source, values, since);

    /// <summary>The name it was asked for by, or else its header.</summary>
    public string Name { get; }

    /// <summary>One value for each of the data's times, null where missing.</summary>
    public IReadOnlyList<double?> Values { get; }

    /// <summary>Where in the file it is, such as "column 3 (deaths)".</summary>
    internal string Source { get; }

    /// <summary>For a differenced series, the time of the total that each value was counted from.</summary>
    internal IReadOnlyList<double>? Since { get; }
}
