namespace FracEpi.Language;

/// <summary>The text being read, and the mistakes found in it so far.</summary>
internal sealed class SourceFile(string text, string name)
{
    private const int MostMistakes = 20;
    private readonly List<Diagnostic> mistakes = [];

    public string Text => text;

    public string Name => name;

    public int MistakeCount => mistakes.Count;

    public string this[TextSpan span] => text.Substring(span.Start, span.Length);

    /// <summary>The text for quoting in a message: on one line, and cut short.</summary>
    public string Quote(TextSpan span) =>
        string.Concat(this[span].Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (span.Length > 60 ? "…" : "");

    public int LineOf(TextSpan span) => Locate(span.Start).Line;

    public void Report(TextSpan span, string message, string? fix = null)
    {
        (int line, int start) = Locate(span.Start);
        int end = start;
        while (end < text.Length && !Spelling.IsLineBreak(text[end])) end++;
        int length = Math.Min(span.Length, end - span.Start);
        var mistake = new Diagnostic(name, line, span.Start - start + 1, length, text[start..end], message, fix);
        if (!mistakes.Contains(mistake)) mistakes.Add(mistake);
        if (mistakes.Count == MostMistakes) ThrowIfMistaken();
    }

    /// <summary>Reports a mistake, and gives the exception that abandons the statement it is in.</summary>
    public AbandonedException Abandon(TextSpan span, string message, string? fix = null)
    {
        Report(span, message, fix);
        return new AbandonedException();
    }

    public void ThrowIfMistaken()
    {
        if (mistakes.Count > 0) throw new InputException([.. mistakes.OrderBy(m => (m.Line, m.Column))]);
    }

    private (int Line, int Start) Locate(int offset)
    {
        int line = 1, start = 0;
        for (int i = 0; i < offset; i++)
        {
            if (!Spelling.IsLineBreak(text[i])) continue;
            if (text[i] != '\n' || i == 0 || text[i - 1] != '\r') line++;
            start = i + 1;
        }
        return (line, start);
    }
}

/// <summary>Unwinds out of a statement whose mistake has been reported, so that the next one can be read.</summary>
internal sealed class AbandonedException : Exception;
