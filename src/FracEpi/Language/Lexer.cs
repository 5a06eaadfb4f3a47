using System.Globalization;
using System.Text;

namespace FracEpi.Language;

/// <summary>Cuts text into tokens. It never fails: what it does not know becomes an unknown token.</summary>
internal sealed class Lexer(string text)
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const string Lowered = "0123456789-+";
    private int at;

    public static List<Token> Read(string text)
    {
        var lexer = new Lexer(text);
        var tokens = new List<Token>();
        while (lexer.Next() is { } token) tokens.Add(token);
        return tokens;
    }

    private char Peek(int ahead = 0) => at + ahead < text.Length ? Spelling.Plain(text[at + ahead]) : '\n';

    private Token? Next()
    {
        Skip(c => !Spelling.IsLineBreak(c) && (char.IsWhiteSpace(c) || Spelling.IsInvisible(c)));
        if (at >= text.Length) return null;
        int start = at;
        (TokenKind kind, string value) = Peek() switch
        {
            '#' => (TokenKind.Comment, Skip(c => !Spelling.IsLineBreak(c))[1..].Trim()),
            '"' => Quoted(),
            var c when Spelling.IsLineBreak(c) => Take(1, TokenKind.LineBreak, ""),
            var c when char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(Peek(1))) => Number(),
            var c when Raised.Contains(c) => (TokenKind.Superscript, Lower(Skip(Raised.Contains))),
            _ when NameCharacters(isFirst: true) > 0 => Name(),
            _ => Sign(),
        };
        return new Token(kind, value, new TextSpan(start, at - start));
    }

    private (TokenKind, string) Sign() => (Peek(), Peek(1)) switch
    {
        ('-', '>') => Take(2, TokenKind.Sign, "->"),
        ('*', '*') => Take(2, TokenKind.Sign, "^"),
        ('<' or '>' or '=' or '!', '=') => Take(2, TokenKind.Sign, $"{Peek()}="),
        ('→' or '⟶', _) => Take(1, TokenKind.Sign, "->"),
        ('≤' or '⩽', _) => Take(1, TokenKind.Sign, "<="),
        ('≥' or '⩾', _) => Take(1, TokenKind.Sign, ">="),
        ('≠', _) => Take(1, TokenKind.Sign, "!="),
        ('√', _) => Take(1, TokenKind.Name, "sqrt"),
        ('∈', _) => Take(1, TokenKind.Name, "in"),
        var (c, _) when "+-*/^<>=()[]{},:;".Contains(c) => Take(1, TokenKind.Sign, c.ToString()),
        var (c, next) => Take(char.IsSurrogatePair(c, next) ? 2 : 1, TokenKind.Unknown, c.ToString()),
    };

    private (TokenKind, string) Number()
    {
        int start = at;
        Skip(char.IsAsciiDigit);
        if (Peek() == '.') at++;
        Skip(char.IsAsciiDigit);
        int firstDigit = Peek(1) is '+' or '-' ? 2 : 1;
        if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(firstDigit)))
        {
            at += firstDigit;
            Skip(char.IsAsciiDigit);
        }
        return (TokenKind.Number, string.Concat(text[start..at].Select(Spelling.Plain)));
    }

    private (TokenKind, string) Name()
    {
        int start = at;
        while (NameCharacters(isFirst: at == start) is > 0 and int length) at += length;
        return (TokenKind.Name, Spelling.Canonical(text[start..at]));
    }

    // Only a quote of the same style closes a title, so that the other style can stand inside it.
    private (TokenKind, string) Quoted()
    {
        bool straight = text[at++] == '"';
        var value = new StringBuilder();
        for (; at < text.Length && !Spelling.IsLineBreak(text[at]); at++)
        {
            if (text[at] == '"' || (!straight && Peek() == '"')) return Take(1, TokenKind.Text, value.ToString());
            if (text[at] == '\\' && Peek(1) == '"' && text.AsSpan(at + 2).IndexOfAny('"', '\n') is >= 0 and int end
                && text[at + 2 + end] == '"')
            {
                at++;
            }
            value.Append(text[at]);
        }
        return (TokenKind.Unknown, "\"");
    }

    // How many UTF-16 units the next letter of a name takes, or zero.
    private int NameCharacters(bool isFirst)
    {
        if (at >= text.Length || !Rune.TryGetRuneAt(text, at, out Rune rune) || rune.Value == 'ˆ') return 0;
        bool starts = Rune.IsLetter(rune) || rune.Value is '_' or '∆';
        bool continues = rune.Value is (>= '0' and <= '9') or (>= '₀' and <= '₉') || Spelling.IsInvisible(rune.Value)
            || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        return starts || (continues && !isFirst) ? rune.Utf16SequenceLength : 0;
    }

    private static string Lower(string raised) => string.Concat(raised.Select(c => Lowered[Raised.IndexOf(c)]));

    private (TokenKind, string) Take(int length, TokenKind kind, string value)
    {
        at += length;
        return (kind, value);
    }

    private string Skip(Func<char, bool> fits)
    {
        int start = at;
        while (at < text.Length && fits(text[at])) at++;
        return text[start..at];
    }
}
