namespace FracEpi.Language;

internal enum TokenKind
{
    Name,
    Number,
    Text,

    /// <summary>An operator, a bracket or a separator, in its keyboard spelling.</summary>
    Sign,

    /// <summary>An exponent in raised digits, as in I². Its text is the plain number.</summary>
    Superscript,
    Comment,
    LineBreak,
    Unknown,
    End,
}

// A class, as are the other small records of this folder: collections of classes come precompiled, while each
// collection of a struct is compiled at start-up, which cost more than a simulation.
internal sealed record Token(TokenKind Kind, string Text, TextSpan Span)
{
    public bool Is(string sign) => Kind is TokenKind.Sign && Text == sign;

    public bool IsKeyword(string keyword) =>
        Kind is TokenKind.Name && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public bool Opens => Kind is TokenKind.Sign && Text is "(" or "[" or "{";

    public bool Closes => Kind is TokenKind.Sign && Text is ")" or "]" or "}";
}
