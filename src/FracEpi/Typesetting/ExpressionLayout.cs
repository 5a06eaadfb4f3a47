using FracEpi.Expressions;

namespace FracEpi.Typesetting;

/// <summary>Decides how an expression looks on paper: fractions, brackets, and where a product needs a dot.</summary>
internal static class ExpressionLayout
{
    private const int Digits = 10;

    // A fraction or root cannot break across lines, so a wider one is written with a slash or a power.
    private const int WidestUnbroken = 70;

    public static Markup Of(Expr node) => node switch
    {
        Number { Value: Math.PI } => new Letters("π"),
        Number number => Markup.Number(number.Value, Digits),
        Symbol symbol => NameStyle.Of(symbol.Name),
        Negation negation => new Row([new Sign("−"), Within(negation.Operand, Precedence.Product)]),
        Sum sum => SumOf(sum),
        Product product => ProductOf(product),
        Quotient quotient => QuotientOf(quotient),
        Power power => PowerOf(power),
        Comparison test =>
            Markup.Join(SignOf(test.Relation), [Within(test.Left, Precedence.Sum), Within(test.Right, Precedence.Sum)]),
        _ => CallOf((Call)node),
    };

    // Among other terms, a case distinction needs a closing brace to show where it ends.
    private static Markup Within(Expr node, Precedence needed) => Of(node) switch
    {
        Fenced { Body: Grid } cases => cases with { Close = "}" },
        var markup => node.Binding() < needed ? new Fenced(markup) : markup,
    };

    private static Row SumOf(Sum sum)
    {
        List<Markup> row = [Within(sum.Terms[0], Precedence.Signed)];
        foreach (Expr term in sum.Terms[1..])
        {
            Expr? subtracted = term.WithoutMinus();
            var sign = new Sign(subtracted is null ? "+" : "−");
            row.AddRange(new Space(), sign, new Space(), Within(subtracted ?? term, Precedence.Product));
        }
        return new Row(row);
    }

    private static Row ProductOf(Product product)
    {
        List<Markup> row = [];
        foreach (Expr factor in product.Factors)
        {
            Markup next = Within(factor, Precedence.Product);
            if (next.Flatten().Contains(new Sign("/"))) next = new Fenced(next);
            if (row.Count > 0 && NeedsDot(row[^1].Flatten().Last(), next.Flatten().First())) row.Add(new Sign("·"));
            else if (row.Count > 0 && factor is Call && next is Row) row.Add(new Space(Thin: true));
            row.Add(next);
        }
        return new Row(row);
    }

    // Side by side, 2 and 3 would read as 23, 2 and ½ as 2½, and the names "rate" and "N" as one.
    private static bool NeedsDot(Markup left, Markup right) => (Unscripted(left), Unscripted(right)) switch
    {
        (_, Numeral) or (Numeral, Fraction) => true,
        (Numeral, _) => false,
        (Letters { IsWord: true }, _) or (_, Letters { IsWord: true }) => true,
        _ => false,
    };

    private static Markup Unscripted(Markup item) => item is Scripts scripts ? Unscripted(scripts.Base) : item;

    private static Markup QuotientOf(Quotient quotient)
    {
        var fraction = new Fraction(Of(quotient.Numerator), Of(quotient.Denominator));
        return fraction.Width <= WidestUnbroken ? fraction : Slashed(fraction);
    }

    private static Row Slashed(Fraction fraction)
    {
        Markup bottom = fraction.Bottom.Flatten().Count() > 1 ? new Fenced(fraction.Bottom) : fraction.Bottom;
        return new Row([Notation.Factor(fraction.Top), new Sign("/"), bottom]);
    }

    private static Markup PowerOf(Power power)
    {
        Markup exponent = Of(power.Exponent), @base = Within(power.Base, Precedence.Atom);
        if (@base.Flatten().ToArray() is not [Scripts { Above: null } or Letters or Numeral or Fenced])
            @base = new Fenced(@base);
        return @base.Sup(exponent is Fraction fraction ? Slashed(fraction) : exponent);
    }

    private static Markup CallOf(Call call)
    {
        if (call is { Name: "if", Arguments.Length: 3 }) return Notation.Cases(Branches(call));
        Markup[] arguments = [.. call.Arguments.Select(Of)];
        return (call.Name, arguments) switch
        {
            ("sqrt", [{ Width: <= WidestUnbroken } x]) => new Root(x),
            ("sqrt", [var x]) => new Fenced(x).Sup(Markup.Of($"1/2")),
            ("abs", [var x]) => new Fenced(x, "|", "|"),
            ("mittag_leffler", [_, _, ..]) =>
                new Row([new Letters("E").Sub(Markup.Join(",", arguments[..^1])), new Fenced(arguments[^1])]),
            ("integral", [var x]) => Notation.Integral(null, null, x),
            _ => new Row([NameStyle.Of(call.Name == "log" ? "ln" : call.Name),
                new Fenced(Markup.Join(",", arguments))]),
        };
    }

    private static IEnumerable<(Markup, Markup?)> Branches(Expr node)
    {
        for (; node is Call { Name: "if", Arguments: [var test, var yes, var no] }; node = no)
            yield return (Of(yes), Of(test is Comparison ? test : new Comparison(Relation.NotEqual, test, 0)));
        yield return (Of(node), null);
    }

    private static string SignOf(Relation relation) => relation switch
    {
        Relation.Less => "<",
        Relation.LessOrEqual => "≤",
        Relation.Greater => ">",
        Relation.GreaterOrEqual => "≥",
        Relation.Equal => "=",
        _ => "≠",
    };
}
