using System.Globalization;
using System.Runtime.CompilerServices;
using FracEpi.Expressions;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// Running text, written as an interpolated string: <c>$"{Notation.R0} is {value:3}, and {verdict:strong}."</c>
/// A hole takes markup, an expression, other prose, a number (with its significant digits after the colon) or a string
/// (plain, or <c>:name</c>, <c>:code</c>, <c>:strong</c>). There is no conversion from a string, so that a sentence
/// cannot lose its mathematics by accident: when joining pieces with +, start every piece with $.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Prose
{
    private readonly List<Inline> parts;

    public Prose(int literalLength, int formattedCount) =>
        parts = new(Math.Min(literalLength, 1) + (2 * formattedCount));

    public IReadOnlyList<Inline> Parts => parts;

    /// <summary>Gives an interpolated string this type where the context does not.</summary>
    public static Prose Of(Prose prose) => prose;

    /// <summary>"a", "a and b" or "a, b and c".</summary>
    public static Prose List(IEnumerable<Prose> items, string conjunction = "and")
    {
        Prose[] all = [.. items];
        return all.Length < 2 ? Join("", all) : Of($"{Join(", ", all[..^1])} {conjunction} {all[^1]}");
    }

    /// <summary>Names of the model as a list in words.</summary>
    public static Prose Names(IEnumerable<string> names) => List(names.Select(name => Of($"{name:name}")));

    public static Prose Join(string separator, IEnumerable<Prose> items)
    {
        var joined = new Prose(0, 0);
        foreach (Prose item in items)
        {
            if (joined.parts.Count > 0) joined.AppendLiteral(separator);
            joined.AppendFormatted(item);
        }
        return joined;
    }

    public void AppendLiteral(string text) => parts.Add(new Inline(text));

    public void AppendFormatted(string? text, string? format = null) => parts.Add(format switch
    {
        null => new Inline(text ?? ""),
        "name" => new Inline("", Math: Markup.Name(text ?? "")),
        "code" => new Inline(text ?? "", Emphasis.Code),
        "strong" => new Inline(text ?? "", Emphasis.Strong),
        _ => throw new FormatException($"Text has no style '{format}'."),
    });

    public void AppendFormatted(double value, string? format = null)
    {
        int digits = format is null ? 6 : int.Parse(format, CultureInfo.InvariantCulture);
        string text = NumberText.Short(value, digits);
        if (text.Contains('e') || text.Contains('-') || double.IsInfinity(value))
            AppendFormatted(Markup.Number(value, digits));
        else AppendLiteral(text);
    }

    public void AppendFormatted(long count) => AppendLiteral(NumberText.Count(count));

    public void AppendFormatted(Markup math) => parts.Add(new Inline("", Math: math));

    public void AppendFormatted(Expr expression) => AppendFormatted((Markup)expression);

    public void AppendFormatted(Formula formula) => AppendFormatted(formula.Expression);

    public void AppendFormatted(Prose? prose) => parts.AddRange(prose?.parts ?? []);

    /// <summary>For the terminal and CSV, with names as typed.</summary>
    public override string ToString() => string.Concat(parts.Select(part => part.Math?.ToString() ?? part.Text));

    /// <summary>For a figure, with names in Unicode.</summary>
    public string ToLabel() => string.Concat(parts.Select(part => part.Math?.ToLabel() ?? part.Text));
}

internal enum Emphasis { None, Strong, Code }

/// <summary>A stretch of prose: mathematics if it has any, else text.</summary>
internal readonly record struct Inline(string Text, Emphasis Emphasis = Emphasis.None, Markup? Math = null);
