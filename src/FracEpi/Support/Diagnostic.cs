using System.Globalization;

namespace FracEpi;

/// <summary>One mistake at one place in a file.</summary>
public sealed record Diagnostic
{
    private const int ShownWidth = 120;

    internal Diagnostic(string file, int line, int column, int length, string sourceLine, string message, string? fix)
    {
        (File, Line, Column, Length) = (file, line, column, length);
        (SourceLine, Message, Fix) = (sourceLine, message, fix);
    }

    /// <summary>The file's name as the user gave it.</summary>
    public string File { get; }

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The column, from 1.</summary>
    public int Column { get; }

    /// <summary>How many characters are at fault.</summary>
    public int Length { get; }

    /// <summary>The text of that line.</summary>
    public string SourceLine { get; }

    /// <summary>What is wrong, in one sentence.</summary>
    public string Message { get; }

    /// <summary>What to write instead, where that is known.</summary>
    public string? Fix { get; }

    /// <summary>The place and the message, then the source line with a caret, then the fix.</summary>
    public override string ToString()
    {
        int at = Math.Clamp(Column - 1, 0, SourceLine.Length);
        int from = SourceLine.Length <= ShownWidth ? 0 : Math.Max(0, at - (ShownWidth / 2));
        string window = SourceLine.Substring(from, Math.Min(ShownWidth, SourceLine.Length - from));
        // A control character would move the caret, or drive the terminal.
        string shown = string.Concat(window.Select(c => char.IsControl(c) ? ' ' : c));
        string caret = new string(' ', at - from) + new string('^', Math.Clamp(Length, 1, ShownWidth / 2));
        string place = string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}:{Column}");
        return $"{place}: {Message}\n    {shown}\n    {caret}" + (Fix is null ? "" : $"\n    {Fix}");
    }
}
