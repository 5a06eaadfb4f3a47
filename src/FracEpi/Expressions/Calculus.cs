namespace FracEpi.Expressions;

/// <summary>Symbolic derivatives. At a kink or a jump the derivative is that of the branch taken.</summary>
internal static class Calculus
{
    public static Expr Differentiate(this Expr root, string name)
    {
        var variable = new Symbol(name);
        var known = new Dictionary<Expr, Expr>();
        return Slope(root);

        Expr Slope(Expr node)
        {
            if ((node.SymbolMask & variable.SymbolMask) == 0 || node is Comparison) return Expr.Zero;
            if (node is Symbol) return node.Equals(variable) ? Expr.One : Expr.Zero;
            if (known.TryGetValue(node, out Expr? slope)) return slope;
            Expr[] inner = [.. node.Operands.Select(Slope)];
            return known[node] = Array.TrueForAll(inner, d => d.IsZero) ? Expr.Zero : ChainRule(node, inner);
        }
    }

    private static Expr ChainRule(Expr node, Expr[] d) => node switch
    {
        Sum => Build.Sum(d),
        Negation => -d[0],
        Product product => Build.Sum(d.Select((slope, i) =>
            slope.IsZero ? slope : Build.Product(product.Factors.SetItem(i, slope)))),
        Quotient q => (d[0] / q.Denominator) - (q.Numerator * d[1] / Build.Power(q.Denominator, 2)),
        Power p =>
            (p.Exponent * Build.Power(p.Base, Lowered(p.Exponent)) * d[0]) + (p * Build.Call("log", p.Base) * d[1]),
        Call { Name: "if" } choice => Build.Call("if", choice.Arguments[0], d[1], d[2]),
        Call { Name: "min" or "max" } extreme => OfExtreme(extreme, d),
        _ => Build.Sum(d.Select((slope, i) => slope.IsZero ? slope : Partial((Call)node, i) * slope)),
    };

    private static Expr Lowered(Expr exponent) =>
        exponent is Negation { Operand: Number size } ? -size.Value - 1 : exponent - 1;

    // The first argument wins a tie.
    private static Expr OfExtreme(Call extreme, Expr[] d)
    {
        Relation wins = extreme.Name == "min" ? Relation.LessOrEqual : Relation.GreaterOrEqual;
        Expr slope = d[^1];
        for (int i = d.Length - 2; i >= 0; i--)
        {
            Expr rest = i == d.Length - 2
                ? extreme.Arguments[^1]
                : new Call(extreme.Name, extreme.Arguments[(i + 1)..]);
            slope = Build.Call("if", new Comparison(wins, extreme.Arguments[i], rest), d[i], slope);
        }
        return slope;
    }

    private static Expr Partial(Call call, int argument)
    {
        Expr x = call.Arguments[argument];
        return call.Name switch
        {
            "exp" => call,
            "log" => 1 / x,
            "sqrt" => 1 / (2 * call),
            "sin" => Build.Call("cos", x),
            "cos" => -Build.Call("sin", x),
            "tan" => 1 + Build.Power(call, 2),
            "tanh" => 1 - Build.Power(call, 2),
            "abs" => Build.Call("if", new Comparison(Relation.Less, x, 0), -1, 1),
            "Gamma" => call * Build.Call("digamma", x),
            _ => new Call(Functions.SlopeName(call.Name, argument), call.Arguments),
        };
    }
}
