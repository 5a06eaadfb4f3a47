using System.Collections.Immutable;

namespace FracEpi.Expressions;

/// <summary>Searching, rewriting and evaluating a tree.</summary>
internal static class Traversal
{
    /// <summary>Each distinct node once, parents first and then left to right.</summary>
    public static IEnumerable<Expr> Nodes(this Expr root) => new[] { root }.Nodes();

    /// <summary>Each distinct node of several trees once.</summary>
    public static IEnumerable<Expr> Nodes(this IEnumerable<Expr> roots)
    {
        var seen = new HashSet<Expr>();
        var pending = new Stack<Expr>(roots.Reverse());
        while (pending.TryPop(out Expr? node))
        {
            if (!seen.Add(node)) continue;
            yield return node;
            for (int i = node.Operands.Length - 1; i >= 0; i--) pending.Push(node.Operands[i]);
        }
    }

    /// <summary>The names used, each once, in reading order.</summary>
    public static IEnumerable<string> Names(this Expr root) => root.Nodes().OfType<Symbol>().Select(s => s.Name);

    public static bool Mentions(this Expr root, string name) => root.Mentions(new Symbol(name));

    public static bool Mentions(this Expr root, Symbol symbol)
    {
        if ((root.SymbolMask & symbol.SymbolMask) == 0) return false;
        foreach (Expr operand in root.Operands)
        {
            if (operand.Mentions(symbol)) return true;
        }
        return root.Equals(symbol);
    }

    /// <summary>Replaces names, all at once, and drops the zeros and ones that this leaves.</summary>
    public static Expr Substitute(this Expr root, Func<string, Expr?> replacement) =>
        root.Rewrite(node => node is Symbol symbol ? replacement(symbol.Name) ?? node : node);

    public static Expr Substitute(this Expr root, string name, Expr replacement) =>
        root.Substitute(found => found == name ? replacement : null);

    /// <summary>
    /// Applies a rule to every node, leaves first. Parts that the rule leaves alone keep their shape.
    /// </summary>
    public static Expr Rewrite(this Expr root, Func<Expr, Expr> rule) => root.Rewrite(rule, []);

    /// <summary>The same, sharing the work on common parts between calls through <paramref name="done"/>.</summary>
    public static Expr Rewrite(this Expr root, Func<Expr, Expr> rule, Dictionary<Expr, Expr> done)
    {
        if (done.TryGetValue(root, out Expr? known)) return known;
        var operands = ImmutableArray.CreateRange(root.Operands, operand => operand.Rewrite(rule, done));
        bool same = operands.AsSpan().SequenceEqual(root.Operands.AsSpan());
        Expr rebuilt = same ? root : Build.Like(root, operands);
        // A node that collapses to a name, as 1*x does, has had the rule applied to that name already.
        return done[root] = rebuilt is Symbol && root is not Symbol ? rebuilt : rule(rebuilt);
    }

    /// <summary>The value, by walking the tree. For many evaluations, compile it.</summary>
    public static double Evaluate(this Expr root, Func<string, double> valueOf)
    {
        switch (root)
        {
            case Number number: return number.Value;
            case Symbol symbol: return valueOf(symbol.Name);
            case Negation negation: return -negation.Operand.Evaluate(valueOf);
            case Quotient q: return q.Numerator.Evaluate(valueOf) / q.Denominator.Evaluate(valueOf);
            case Power power: return Math.Pow(power.Base.Evaluate(valueOf), power.Exponent.Evaluate(valueOf));
            case Comparison c:
                return Comparison.Holds(c.Relation, c.Left.Evaluate(valueOf), c.Right.Evaluate(valueOf)) ? 1 : 0;
            case Call { Name: "if" } choice:
                return choice.Arguments[choice.Arguments[0].Evaluate(valueOf) != 0 ? 1 : 2].Evaluate(valueOf);
            case Call call:
                Span<double> arguments = call.Arguments.Length <= 8
                    ? stackalloc double[8]
                    : new double[call.Arguments.Length];
                for (int i = 0; i < call.Arguments.Length; i++) arguments[i] = call.Arguments[i].Evaluate(valueOf);
                return Functions.Get(call.Name).Apply(arguments[..call.Arguments.Length]);
            case Sum sum:
                double total = 0;
                foreach (Expr term in sum.Terms) total += term.Evaluate(valueOf);
                return total;
            default:
                double product = 1;
                foreach (Expr factor in root.Operands) product *= factor.Evaluate(valueOf);
                return product;
        }
    }
}
