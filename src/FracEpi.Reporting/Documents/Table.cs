using FracEpi.Expressions;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Rows under a header. CSV reads the rows once, one at a time, so they may be computed as they go.</summary>
internal sealed record Table(IReadOnlyList<Cell> Header, IEnumerable<IReadOnlyList<Cell>> Rows) : Block
{
    public Prose? Caption { get; init; }

    /// <summary>Whether the column holds numbers, which are aligned on the right.</summary>
    public static bool IsNumeric(IEnumerable<IReadOnlyList<Cell>> rows, int column) =>
        rows.Any(row => column < row.Count && row[column].Value is not null);
}

/// <summary>A number, which is rounded only for people, or some prose. The default is an empty cell.</summary>
internal readonly struct Cell
{
    private readonly object? content;
    private readonly int digits;

    private Cell(object? content) => this.content = content;

    /// <summary>A number that people see to so many significant digits. NaN is an empty cell.</summary>
    public Cell(double? value, int digits = 6) => (Value, this.digits) = (value is double.NaN ? null : value, digits);

    public double? Value { get; }

    public static implicit operator Cell(double value) => new(value, 6);

    public static implicit operator Cell(double? value) => new(value, 6);

    public static implicit operator Cell(string? text) => new(content: text);

    public static implicit operator Cell(Prose? prose) => new(content: prose);

    public static implicit operator Cell(Markup math) => Prose.Of($"{math}");

    public static implicit operator Cell(Expr expression) => Prose.Of($"{expression}");

    public Prose ToProse()
    {
        if (content is Prose prose) return prose;
        if (Value is not { } value) return $"{content as string}";
        var number = new Prose(0, 1);
        number.AppendFormatted(value, digits.ToString(System.Globalization.CultureInfo.InvariantCulture));
        return number;
    }

    public override string ToString() => content as string ?? ToProse().ToString();
}
