namespace FracEpi.Language;

/// <summary>Groups tokens into statements, joining the lines that go on.</summary>
internal static class StatementSplitter
{
    /// <summary>Each statement's tokens, comments included.</summary>
    public static IEnumerable<List<Token>> Split(List<Token> tokens)
    {
        List<Token> statement = [];
        Token? last = null;
        int depth = 0;
        foreach (List<Token> line in Lines(tokens))
        {
            bool goesOn = depth > 0 || IsOperator(last) || (IsOperator(line[0]) && !line[0].Is("->"));
            if (statement.Count > 0 && (!goesOn || ClearlyStartsAStatement(line)))
            {
                yield return statement;
                (statement, depth) = ([], 0);
            }
            statement.AddRange(line);
            depth += line.Count(token => token.Opens) - line.Count(token => token.Closes);
            last = line.FindLast(token => token.Kind is not TokenKind.Comment);
        }
        if (statement.Count > 0) yield return statement;
    }

    private static bool IsOperator(Token? token) => token is { Kind: TokenKind.Sign, Opens: false, Closes: false };

    // So that one unclosed bracket or stray comma is one mistake, and does not swallow the rest of the file.
    private static bool ClearlyStartsAStatement(List<Token> line) =>
        line.Exists(token => token.Is("->"))
        || (line is [var d, var open, _, _, var equals, ..] && d.IsKeyword("D") && open.Is("(") && equals.Is("="))
        || (line is [var first, { Kind: TokenKind.Name or TokenKind.Number or TokenKind.Text } second, ..]
            && StatementParser.Keywords.Any(first.IsKeyword) && !second.IsKeyword("in"));

    // The lines that hold more than a comment. A semicolon ends a line too.
    private static IEnumerable<List<Token>> Lines(List<Token> tokens)
    {
        List<Token> line = [];
        int depth = 0;
        for (int i = 0; i < tokens.Count; i++)
        {
            Token token = tokens[i];
            depth += token.Opens ? 1 : token.Closes ? -1 : 0;
            bool separates = token.Is(";") && depth <= 0;
            if (!separates && token.Kind is not TokenKind.LineBreak)
            {
                if (line.Count > 0 || token.Kind is not TokenKind.Comment) line.Add(token);
            }
            else if (line.Count > 0 && !(separates && i + 1 < tokens.Count && tokens[i + 1].Kind is TokenKind.Comment))
            {
                yield return line;
                (line, depth) = ([], 0);
            }
        }
        if (line.Count > 0) yield return line;
    }
}
