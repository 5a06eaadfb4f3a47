using System.Collections.Immutable;

namespace FracEpi;

/// <summary>Which part of a data file to read, and the answers to what the file itself leaves open.</summary>
public sealed record DataOptions
{
    /// <summary>
    /// For each series, the header or the number (from 1) of its column. Where dates run across the file, <c>*</c>
    /// is the row that <see cref="Where"/> leaves. With none given, every column of numbers is read.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Keeps the rows that have these values. Several values for one header keep any of them.</summary>
    public IReadOnlyList<(string Header, string Value)> Where { get; init; } = [];

    /// <summary>The series that hold running totals, to be turned into the growth since the value before.</summary>
    public IReadOnlyList<string> Differences { get; init; } = [];

    /// <summary>The first date or time to keep, applied after differencing.</summary>
    public string? From { get; init; }

    /// <summary>The last date or time to keep.</summary>
    public string? To { get; init; }

    /// <summary>The header or the number of the time column. By default it is found from its contents.</summary>
    public string? Time { get; init; }

    /// <summary>How dates are written, where the file does not show it.</summary>
    public DateStyle? Dates { get; init; }

    /// <summary>How numbers are written, where the file does not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>What to do with rows that share a time. By default they are refused.</summary>
    public DuplicateRule? Duplicates { get; init; }

    /// <summary>Texts that stand for a missing value, besides the usual ones such as NA.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The name or the number (from 1) of a workbook's sheet. By default, the first with a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>The text encoding, such as <c>shift_jis</c>. By default it is found from the bytes.</summary>
    public string? Encoding { get; init; }

    /// <summary>A model's observables: each is read if the file has a column of that name, and no other is.</summary>
    internal IReadOnlyList<string> Wanted { get; init; } = [];
}

/// <summary>How a time column is written.</summary>
public enum DateStyle
{
    /// <summary>01/02/03 is 1 February 2003.</summary>
    DayFirst,

    /// <summary>01/02/03 is 2 January 2003.</summary>
    MonthFirst,

    /// <summary>01/02/03 is 3 February 2001.</summary>
    YearFirst,

    /// <summary>Weeks are those of the US CDC, which end on Saturday, and not ISO weeks.</summary>
    Mmwr,

    /// <summary>Numbers are a spreadsheet's days since 30 December 1899.</summary>
    Serial,

    /// <summary>Numbers are model times, however much they look like dates.</summary>
    None,
}

/// <summary>The mark before a number's fraction. The other one then groups thousands.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>What to do with rows that share a time.</summary>
public enum DuplicateRule
{
    /// <summary>Add them, as for regions or age groups.</summary>
    Sum,

    /// <summary>Keep the first in the file.</summary>
    First,

    /// <summary>Keep the last in the file, as for revised reports.</summary>
    Last,
}
