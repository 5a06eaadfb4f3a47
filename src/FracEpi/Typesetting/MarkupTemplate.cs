using System.Globalization;
using FracEpi.Expressions;

namespace FracEpi.Typesetting;

/// <summary>
/// Reads the templates of <see cref="Markup.Of"/>. They come from our code; users' text fills only holes.
/// </summary>
internal sealed class MarkupTemplate(FormattableString template)
{
    private readonly string text = template.Format;
    private int at;

    private char Next => at < text.Length ? text[at] : '\0';

    public Markup Read()
    {
        Markup row = ReadRow();
        return at == text.Length ? row : throw new FormatException($"A bracket is not opened in {text}");
    }

    private Markup ReadRow()
    {
        List<Markup> items = [];
        while (Next is not ('\0' or ')' or ']' or '}'))
        {
            if (Next is not ('^' or '_')) items.Add(ReadItem());
            else items[^1] = text[at++] == '^' ? items[^1].Sup(ReadScript()) : items[^1].Sub(ReadScript());
        }
        return items.Count == 1 ? items[0] : new Row(items);
    }

    // Round brackets only group a script: x^(n + 1).
    private Markup ReadScript()
    {
        Markup item = ReadItem();
        return item is Fenced { Open: "(" } fenced ? fenced.Body : item;
    }

    private Markup ReadItem()
    {
        if (char.IsAsciiDigit(Next))
            return new Numeral(Take(c => char.IsAsciiDigit(c) || (c == '.' && IsFollowedByDigit())));
        if (char.IsLetter(Next))
            return Markup.Name(Take(c => char.IsLetterOrDigit(c) || (c == '_' && IsFollowedByName())));
        char first = text[at++];
        return first switch
        {
            ' ' => new Space(),
            '\'' => ReadWords(),
            '{' when Next != '{' => ReadHole(),
            '(' or '[' or '{' => ReadFenced(first),
            '-' => new Spelled(new Sign("−"), "-"),
            _ => new Sign(first.ToString()),
        };
    }

    // The spaces round quoted words are kept when typeset, and are already there in plain text.
    private Spelled ReadWords()
    {
        string before = at > 1 && text[at - 2] == ' ' ? " " : "", words = Take(c => c != '\'');
        at++;
        return new Spelled(new Words(before + words + (Next == ' ' ? " " : "")), words);
    }

    // A format string doubles its literal braces.
    private Fenced ReadFenced(char open)
    {
        if (open == '{') at++;
        Markup body = ReadRow();
        char close = Next == '\0' ? throw new FormatException($"A bracket is not closed in {text}") : Next;
        at += close == '}' ? 2 : 1;
        return new Fenced(body, open.ToString(), close.ToString());
    }

    private Markup ReadHole()
    {
        int[] parts = [.. Take(c => c != '}').Split(':').Select(part => int.Parse(part, CultureInfo.InvariantCulture))];
        at++;
        return template.GetArgument(parts[0]) switch
        {
            Markup markup => markup,
            Expr expression => expression,
            Formula formula => formula.Expression,
            string name => Markup.Name(name),
            double number => Markup.Number(number, parts.Length > 1 ? parts[1] : 6),
            int count => Markup.Number(count),
            var other => throw new FormatException($"A formula cannot hold {other?.GetType().Name ?? "null"}."),
        };
    }

    private bool IsFollowedByDigit() => at + 1 < text.Length && char.IsAsciiDigit(text[at + 1]);

    private bool IsFollowedByName() => at + 1 < text.Length && char.IsLetterOrDigit(text[at + 1]);

    private string Take(Func<char, bool> wanted)
    {
        int from = at;
        while (at < text.Length && wanted(text[at])) at++;
        return text[from..at];
    }
}
