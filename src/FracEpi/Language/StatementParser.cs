using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>
/// Reads each statement of a file into a <see cref="Syntax"/>. A mistake costs only its own statement.
/// </summary>
internal sealed class StatementParser(TokenCursor tokens, Syntax syntax, Dictionary<string, Token> seen)
{
    private static readonly Dictionary<string, Form> Statements = new()
    {
        ["title"] = new("title \"SEIR with vaccination\"", true, p => p.Title()),
        ["derivative"] = new("derivative caputo", true, p => p.Derivative()),
        ["normalization"] = new("normalization 1 - alpha + alpha/Gamma(alpha)", true, p => p.Normalization()),
        ["time"] = new("time 0 to 100 days", true, p => p.Time()),
        ["order"] = new("order alpha = 0.9", false, p => p.Declarations(QuantityKind.Order)),
        ["parameter"] = new("parameter beta = 0.3 in [0.1, 1]", false, p => p.Declarations(QuantityKind.Parameter)),
        ["state"] = new("state S = 999, I = 1", false, p => p.Declarations(QuantityKind.State)),
        ["control"] = new("control u = 0 in [0, 1]", false, p => p.Declarations(QuantityKind.Control)),
        ["infected"] = new("infected E, I", false, p => p.Infected()),
        ["let"] = new("let N = S + I + R", false, p => p.Lets()),
        ["infection"] = new("infection E = beta*S*I", false, p => p.Infections()),
        ["minimize"] = new("minimize integral(I + u^2)", true, p => p.Objective()),
        ["observe"] = new("observe cases = new(sigma*E)", false, p => p.Observables()),
        ["scenario"] = new("scenario fast: beta = 0.6", false, p => p.Scenario()),
    };

    private static readonly string[] Units = ["hours", "days", "weeks", "years"];
    private string example = "";

    public static IEnumerable<string> Keywords => Statements.Keys;

    public static Syntax Parse(SourceFile source)
    {
        var syntax = new Syntax();
        var seen = new Dictionary<string, Token>();
        foreach (List<Token> statement in StatementSplitter.Split(Lexer.Read(source.Text)))
        {
            try
            {
                new StatementParser(new TokenCursor(source, statement), syntax, seen).Statement();
            }
            catch (AbandonedException)
            {
                syntax.Unread.UnionWith(statement.Select(token => token.Text));
            }
        }
        return syntax;
    }

    private void Statement()
    {
        Token first = tokens.Current;
        string keyword = first.Text.ToLowerInvariant() switch
        {
            "minimise" => "minimize",
            "normalisation" => "normalization",
            var word => word,
        };
        if (first.Is("->") || tokens[1].Is("->"))
        {
            Flow();
        }
        else if (first.IsKeyword("D") && tokens[1].Is("("))
        {
            Equation();
        }
        else if (first.Kind is TokenKind.Name && !tokens[1].Is("=")
            && Statements.TryGetValue(keyword, out var statement))
        {
            if (statement.Once && !seen.TryAdd(keyword, first))
            {
                throw Mistake(
                    first,
                    $"Line {tokens.Source.LineOf(seen[keyword].Span)} already has a '{keyword}' statement.",
                    "Keep one of them.");
            }
            tokens.Take();
            example = statement.Example;
            statement.Read(this);
        }
        else
        {
            throw UnknownStatement(first);
        }
        tokens.ExpectEnd(example);
    }

    private AbandonedException UnknownStatement(Token first)
    {
        if (first.Kind is not TokenKind.Name) return tokens.Unexpected("a statement", "parameter beta = 0.3");
        string name = tokens.Source.Quote(first.Span);
        string fix = true switch
        {
            _ when tokens.Contains("->") => "A flow has one state on each side: S -> I : beta*S*I",
            _ when tokens[1].Is("/") && name is ['d', _, ..] => $"Write the equation as D({name[1..]}) = …",
            _ when tokens[1].Text is "'" or "′" or "’" => $"Write the equation as D({name}) = …",
            _ when first.IsKeyword("D") =>
                "Write the equation as D(S) = …, and give its order in an 'order' statement.",
            _ when tokens[1].Is("=") => $"Say what {name} is: start with parameter, state, control or let.",
            _ when first.IsKeyword("maximize") || first.IsKeyword("maximise") =>
                "Use 'minimize' with the cost's sign turned.",
            _ => Suggestion.Closest(name, Keywords) is { } keyword
                ? $"Did you mean {keyword}?"
                : $"A statement is an equation, a flow, or starts with {string.Join(", ", Keywords)}. "
                    + "A comment starts with #.",
        };
        return Mistake(first, $"No statement starts with '{name}'.", fix);
    }

    private void Flow()
    {
        example = "S -> I : beta*S*I";
        Token? from = tokens.Current.Kind is TokenKind.Name ? tokens.Take() : null;
        Token arrow = tokens.Current;
        tokens.Expect("->", example);
        Token? to = tokens.Current.Kind is TokenKind.Name ? tokens.Take() : null;
        if (from?.Text == to?.Text)
            throw Mistake(arrow, "A flow must lead from one place to another.", $"Write it like this: {example}");
        tokens.Expect(":", example);
        syntax.Flows.Add(new FlowSyntax(from, to, Expression()));
    }

    private void Equation()
    {
        example = "D(S) = -beta*S*I";
        tokens.Take();
        tokens.Take();
        Token state = tokens.ExpectName(example);
        tokens.Expect(")", example);
        tokens.Expect("=", example);
        syntax.Equations.Add(new Assignment(state, Expression()));
    }

    private void Title() => syntax.Title =
        tokens.Current.Kind is TokenKind.Text ? tokens.Take().Text : throw tokens.Unexpected("text in quotes", example);

    private void Derivative()
    {
        Token first = tokens.ExpectName(example);
        string name = first.Text;
        while (tokens.Accept("-") || tokens.Current.Kind is TokenKind.Name)
            name += "-" + tokens.ExpectName(example).Text;
        syntax.Derivative = DerivativeNames.Find(name)
            ?? throw Mistake(
                first, $"There is no derivative '{name}'.", Suggestion.Hint(name, DerivativeNames.Keywords));
    }

    private void Normalization() => syntax.Normalization = Expression();

    private void Objective() => syntax.Objective = Expression();

    private void Infected() => syntax.Infected.AddRange(Names());

    private void Infections() => syntax.Infections.AddRange(Assignments());

    private void Observables() => syntax.Observables.AddRange(Assignments());

    private void Time()
    {
        Written start = ExpressionParser.Parse(tokens, next => next.IsKeyword("to"));
        if (!tokens.AcceptKeyword("to")) throw tokens.Unexpected("'to'", example);
        Written end = ExpressionParser.Parse(tokens, next => next.Kind is TokenKind.Name);
        string? unit = null;
        if (tokens.Current.Kind is TokenKind.Name)
        {
            Token word = tokens.Take();
            unit = Array.Find(Units, known => word.IsKeyword(known) || word.IsKeyword(known[..^1]))
                ?? throw Mistake(word, $"There is no time unit '{word.Text}'.", Suggestion.Hint(word.Text, Units));
        }
        syntax.Time = new TimeSyntax(start, end, unit);
    }

    private void Declarations(QuantityKind kind)
    {
        do
        {
            Token name = tokens.ExpectName(example);
            tokens.Expect("=", example);
            Written value = ExpressionParser.Parse(tokens, next => next.IsKeyword("in") || next.IsKeyword("for"));
            RangeSyntax? range = tokens.AcceptKeyword("in") ? Range() : null;
            if (range is null && kind is QuantityKind.Control && tokens[1].Kind is not TokenKind.Number)
                throw Mistake(name, $"The control {name.Text} has no bounds.", $"Write it like this: {example}");
            List<Token> states = kind is QuantityKind.Order && tokens.AcceptKeyword("for") ? Names() : [];
            syntax.Declarations.Add(new Declaration(kind, name, value, range, states, tokens.Comment()));
        }
        while (tokens.Accept(","));
    }

    private RangeSyntax Range()
    {
        const string Example = "in [0.1, 1]";
        tokens.Expect("[", Example);
        Written lower = Expression();
        tokens.Expect(",", Example);
        Written upper = Expression();
        tokens.Expect("]", Example);
        return new RangeSyntax(lower, upper);
    }

    private void Lets()
    {
        do
        {
            Token name = tokens.ExpectName(example);
            List<Token> arguments = tokens.Accept("(") ? Names() : [];
            if (arguments.Count > 0) tokens.Expect(")", "let g(x, y) = beta*x*y");
            tokens.Expect("=", example);
            syntax.Lets.Add(new LetSyntax(name, arguments, Expression()));
        }
        while (tokens.Accept(","));
    }

    private void Scenario()
    {
        Token name = tokens.ExpectName(example);
        tokens.Expect(":", example);
        syntax.Scenarios.Add(new ScenarioSyntax(name, Assignments()));
    }

    private List<Assignment> Assignments()
    {
        List<Assignment> assignments = [];
        do
        {
            Token name = tokens.ExpectName(example);
            tokens.Expect("=", example);
            assignments.Add(new Assignment(name, Expression()));
        }
        while (tokens.Accept(","));
        return assignments;
    }

    // Stops before a comma that starts the next declaration.
    private List<Token> Names()
    {
        List<Token> names = [];
        do names.Add(tokens.ExpectName(example));
        while (!tokens[2].Is("=") && tokens.Accept(","));
        return names;
    }

    private Written Expression() => ExpressionParser.Parse(tokens);

    private AbandonedException Mistake(Token token, string message, string fix) =>
        tokens.Source.Abandon(token.Span, message, fix);

    private sealed record Form(string Example, bool Once, Action<StatementParser> Read);
}
