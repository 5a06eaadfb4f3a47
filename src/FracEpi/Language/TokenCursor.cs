namespace FracEpi.Language;

/// <summary>Walks through one statement's tokens, and explains a token that does not belong.</summary>
internal sealed class TokenCursor(SourceFile source, List<Token> statement)
{
    private readonly List<Token> tokens =
        statement.FindAll(t => t.Kind is not (TokenKind.Comment or TokenKind.LineBreak));
    private readonly Queue<Token> comments = new(statement.Where(token => token.Kind is TokenKind.Comment));
    private int at;

    public SourceFile Source => source;

    public Token Current => this[0];

    public Token Previous => this[-1];

    /// <summary>The token so many places from the current one.</summary>
    public Token this[int offset] => at + offset >= 0 && at + offset < tokens.Count
        ? tokens[at + offset]
        : new Token(TokenKind.End, "", new TextSpan(tokens.Count == 0 ? 0 : tokens[^1].Span.End, 0));

    public bool Contains(string sign) => tokens.Exists(token => token.Is(sign));

    public Token Take() => tokens[at++];

    public bool Accept(string sign) => Current.Is(sign) && Take().Is(sign);

    public bool AcceptKeyword(string keyword) => Current.IsKeyword(keyword) && Take().IsKeyword(keyword);

    public void Expect(string sign, string example)
    {
        if (!Accept(sign)) throw Unexpected($"'{sign}'", example);
    }

    public Token ExpectName(string example) =>
        Current.Kind is TokenKind.Name ? Take() : throw Unexpected("a name", example);

    /// <summary>From the start of a token to the end of the last one taken.</summary>
    public TextSpan SpanFrom(Token first) => new(first.Span.Start, Previous.Span.End - first.Span.Start);

    /// <summary>The comment at the end of the line that holds the last token taken.</summary>
    public string? Comment()
    {
        int from = Previous.Span.End;
        while (comments.TryPeek(out Token? passed) && passed.Span.Start < from) comments.Dequeue();
        if (!comments.TryPeek(out Token? comment) || comment.Text.Length == 0) return null;
        return source.Text.AsSpan(from, comment.Span.Start - from).ContainsAny('\n', '\r') ? null : comment.Text;
    }

    /// <summary>Reports the current token as out of place, naming the likely slip where there is one.</summary>
    public AbandonedException Unexpected(string wanted, string example)
    {
        for (int comma = -1; comma <= 0; comma++)
        {
            if (IsCommaInNumber(comma)) return CommaInNumber(comma);
        }
        string found = source.Quote(Current.Span);
        (string message, string fix) = Current switch
        {
            { Kind: TokenKind.End } =>
                ($"The statement ends where {wanted} should be.", $"Write it like this: {example}"),
            { Kind: TokenKind.Unknown, Text: "\"" } =>
                ("This text has no closing quote.", "End it with \" on the same line."),
            { Kind: TokenKind.Unknown, Text: "%" } =>
                ("'%' has no meaning here.", "Write 5% as 0.05. A comment starts with #."),
            { Kind: TokenKind.Unknown, Text: "?" } =>
                ("'?' has no meaning here.", "If it was a Greek letter, save the file as UTF-8."),
            { Kind: TokenKind.Unknown } =>
                ($"'{found}' (U+{(int)Current.Text[0]:X4}) has no meaning in a model.",
                    "Remove it, or start a comment with #."),
            { Closes: true } when wanted == EndOfStatement =>
                ($"'{found}' closes no bracket.", "Remove it, or add the opening bracket."),
            _ => ($"Found '{found}' where {wanted} should be.", $"Write it like this: {example}"),
        };
        return source.Abandon(Current.Span, message, fix);
    }

    public void ExpectEnd(string example)
    {
        if (Current.Kind is not TokenKind.End) throw Unexpected(EndOfStatement, example);
    }

    private const string EndOfStatement = "the end of the statement";

    private bool IsCommaInNumber(int comma) =>
        this[comma].Is(",") && this[comma - 1].Kind is TokenKind.Number && this[comma + 1].Kind is TokenKind.Number
        && this[comma - 1].Span.End + 1 == this[comma + 1].Span.Start;

    private AbandonedException CommaInNumber(int comma)
    {
        (string whole, string rest) = (this[comma - 1].Text, this[comma + 1].Text);
        int last = comma + 1;
        for (; IsCommaInNumber(last + 1) && this[last + 2].Text.Length == 3; last += 2) rest += this[last + 2].Text;
        string fix = last > comma + 1 ? $"Write {whole}{rest}, with no thousands marks."
            : rest.Length == 3 && whole != "0" ? $"Write {whole}{rest} for thousands, or {whole}.{rest} for a decimal."
            : $"Write {whole}.{rest}, with a decimal point.";
        return source.Abandon(this[comma].Span, "A number cannot hold a comma.", fix);
    }
}
