using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>An expression as typed, with the place of the whole and of each name and call in it.</summary>
internal sealed record Written(Expr Tree, TextSpan Span, IReadOnlyDictionary<Expr, TextSpan> Places);

/// <summary>Reads one expression by recursive descent.</summary>
internal sealed class ExpressionParser(TokenCursor tokens)
{
    private const string Example = "beta*S*I/(1 + c*I^2)";
    private readonly Dictionary<Expr, TextSpan> places = new(ReferenceEqualityComparer.Instance);
    private int nesting;

    /// <summary>
    /// Reads as far as the expression goes. A word that may follow it must satisfy <paramref name="mayFollow"/>.
    /// </summary>
    public static Written Parse(TokenCursor tokens, Func<Token, bool>? mayFollow = null)
    {
        Token first = tokens.Current;
        var parser = new ExpressionParser(tokens);
        Expr tree = parser.Shallow(parser.Comparisons());
        if (mayFollow?.Invoke(tokens.Current) != true) parser.RefuseImpliedProduct();
        return new Written(tree, tokens.SpanFrom(first), parser.places);
    }

    // 10 < t < 20 holds where both of its comparisons do.
    private Expr Comparisons()
    {
        Expr left = Sum();
        var links = ImmutableArray.CreateBuilder<Expr>();
        while (RelationOf(tokens.Current) is { } relation)
        {
            tokens.Take();
            links.Add(new Comparison(relation, left, left = Sum()));
        }
        return links.Count switch { 0 => left, 1 => links[0], _ => new Product(links.ToImmutable()) };
    }

    private Expr Sum()
    {
        var terms = ImmutableArray.CreateBuilder<Expr>();
        do terms.Add(Signed(Product));
        while (tokens.Current.Is("+") || tokens.Current.Is("-"));
        return terms.Count == 1 ? terms[0] : new Sum(terms.ToImmutable());
    }

    private Expr Signed(Func<Expr> unsigned)
    {
        bool negative = false;
        while (tokens.Current.Is("+") || tokens.Current.Is("-")) negative ^= tokens.Take().Is("-");
        return negative ? new Negation(unsigned()) : unsigned();
    }

    private Expr Product()
    {
        List<Expr> factors = [Power()];
        while (true)
        {
            if (tokens.Accept("*")) factors.Add(Signed(Power));
            else if (tokens.Accept("/")) factors = [Shallow(new Quotient(Joined(), Signed(Power)))];
            else return Joined();
        }

        Expr Joined() => factors.Count == 1 ? factors[0] : new Product([.. factors]);
    }

    private Expr Power()
    {
        if (++nesting > Limits.Nesting) throw TooDeep();
        Expr result = Atom();
        if (tokens.Current.Kind is TokenKind.Superscript)
        {
            double exponent = NumberOf(tokens.Take());
            result = new Power(result, exponent < 0 ? new Negation(-exponent) : exponent);
        }
        else if (tokens.Accept("^"))
        {
            result = new Power(result, Signed(Power));
        }
        nesting--;
        return result;
    }

    private Expr Atom()
    {
        if (tokens.Current.Kind is TokenKind.Number) return NumberOf(tokens.Take());
        if (tokens.Current.Opens)
        {
            Token open = tokens.Take();
            Expr inside = Comparisons();
            Close(open);
            return inside;
        }
        if (tokens.Current.Kind is not TokenKind.Name)
            throw tokens.Unexpected("a number, a name or a bracket", Example);

        Token name = tokens.Take();
        Expr node = tokens.Current.Is("(") ? new Call(name.Text, Arguments()) : new Symbol(name.Text);
        places[node] = tokens.SpanFrom(name);
        return node;
    }

    private ImmutableArray<Expr> Arguments()
    {
        Token open = tokens.Take();
        var arguments = ImmutableArray.CreateBuilder<Expr>();
        do arguments.Add(Comparisons());
        while (tokens.Accept(","));
        Close(open);
        return arguments.ToImmutable();
    }

    private void Close(Token open)
    {
        string closer = open.Text switch { "(" => ")", "[" => "]", _ => "}" };
        if (tokens.Accept(closer)) return;
        RefuseImpliedProduct();
        throw tokens.Current switch
        {
            { Kind: TokenKind.End } =>
                tokens.Source.Abandon(open.Span, "This bracket is never closed.", $"Add the missing '{closer}'."),
            { Text: "=" } =>
                tokens.Source.Abandon(
                    tokens.Current.Span, "A single '=' does not compare.", "Write '==' to test for equality."),
            _ => tokens.Unexpected($"'{closer}'", Example),
        };
    }

    private void RefuseImpliedProduct()
    {
        Token next = tokens.Current;
        if (next.Kind is not (TokenKind.Name or TokenKind.Number) && !next.Opens) return;
        (string left, string right) = (tokens.Source.Quote(tokens.Previous.Span), tokens.Source.Quote(next.Span));
        (string message, string fix) = next switch
        {
            _ when next.IsKeyword("and") || next.IsKeyword("or") =>
                ($"There is no '{right}' operator.",
                    "Write (a < b)*(c < d) for 'and', and max(a < b, c < d) for 'or'."),
            { Kind: TokenKind.Name } when tokens[1].Is("=") =>
                ($"A comma is missing before {right}.", $"Write {left}, {right} = …"),
            { Kind: TokenKind.Number } when tokens.Previous.Kind is TokenKind.Number =>
                ("Two numbers stand side by side.",
                    $"Write one number with no spaces or thousands marks, or {left}*{right}."),
            _ => ("Multiplication needs a '*'.", $"Write {left}*{right}{(next.Opens ? "…" : ".")}"),
        };
        throw tokens.Source.Abandon(next.Span, message, fix);
    }

    private double NumberOf(Token token) => NumberText.TryParse(token.Text, out double value)
        ? value
        : throw tokens.Source.Abandon(
            token.Span,
            $"'{tokens.Source.Quote(token.Span)}' is not a usable number.",
            "Numbers reach to about 1e308.");

    private Expr Shallow(Expr node) => node.Depth <= Limits.Nesting ? node : throw TooDeep();

    private AbandonedException TooDeep() => tokens.Source.Abandon(
        tokens.Previous.Span,
        $"The expression is nested more than {Limits.Nesting} levels deep.",
        "Write it flatter, for instance as a sum of terms.");

    private static Relation? RelationOf(Token token) => token.Kind is not TokenKind.Sign ? null : token.Text switch
    {
        "<" => Relation.Less,
        "<=" => Relation.LessOrEqual,
        ">" => Relation.Greater,
        ">=" => Relation.GreaterOrEqual,
        "==" => Relation.Equal,
        "!=" => Relation.NotEqual,
        _ => null,
    };
}
