using FracEpi.Expressions;

namespace FracEpi.Algebra;

/// <summary>
/// Rewrites expressions for people to read. Sums such as <c>delta + mu</c> stay whole unless opening them cancels
/// something. An expression that is too large to work on comes back as it was.
/// </summary>
internal static class Simplifier
{
    private const int Allowance = 20_000;
    private const int LargestBracket = 150;

    /// <summary>The shortest of several forms, with like terms collected.</summary>
    public static Expr Simplify(this Expr root)
    {
        Expr tidy = root.Rewrite(node => node is Call or Comparison
            ? Build.Like(node, [.. node.Operands.Select(Shortest)])
            : node);
        // A second pass, over the brackets that the first has formed.
        return Shortest(tidy)
            .Rewrite(node => node is Sum { Size: <= LargestBracket } ? WithMinusOutside(Shortest(node)) : node);
    }

    /// <summary>
    /// A sum with one term for each product of the variables, such as
    /// <c>beta*S*I - (mu + gamma)*I</c>.
    /// </summary>
    public static Expr Collect(this Expr root, Func<string, bool> isVariable) => Budget.Try(() =>
    {
        var ring = new Ring(new Budget(Allowance + (20L * root.Size)), sum => !sum.Names().Any(isVariable));
        var groups =
            ring.Expand(root).Terms.GroupBy(term => term.Monomial.Only(atom => ring[atom].Names().Any(isVariable)));
        return Writing.PositiveFirst(groups.Select(group =>
        {
            Expr coefficient = new Polynomial(ring, group).Over(new Term(1, group.Key)).ToExpr();
            if (group.Skip(1).Any()) coefficient = Shortest(coefficient);
            return Times(WithMinusOutside(coefficient), ring.Write(new Term(1, group.Key)));
        }));
    }) ?? root;

    /// <summary>One quotient of products.</summary>
    public static Expr Factor(this Expr root) =>
        Budget.Try(() => RingFor(root, IsPlain).Read(root).Tidy()) ?? root;

    /// <summary>Writes a fraction whose atoms may be sums, cancelling what shows only once those are opened.</summary>
    public static Expr Tidy(this Fraction closed)
    {
        if (closed.IsZero) return Expr.Zero;
        closed = closed.Factored();
        Expr written = closed.ToExpr();
        if (Budget.Try(() => Opened(closed)) is { } opened && opened.Size <= written.Size) written = opened;
        written = written.Rewrite(node =>
            MayCancel(node) && Expanded(node, null) is { } flat && flat.Size < node.Size ? flat : node);
        return closed.Unit.Ring.SumOrder?.Of(written) ?? written;

        // As in a + b - (a + c).
        static bool MayCancel(Expr node) => node is Sum sum && sum.Terms.Any(t => t.WithoutMinus() is Sum or Symbol);
    }

    /// <summary>A product with at most one division bar.</summary>
    public static Expr Times(Expr left, Expr right) => (left, right) switch
    {
        (Negation negation, _) => -Times(negation.Operand, right),
        (Quotient a, Quotient b) => a.Numerator * b.Numerator / (a.Denominator * b.Denominator),
        (Quotient a, _) => a.Numerator * right / a.Denominator,
        (_, Quotient b) => left * b.Numerator / b.Denominator,
        _ => left * right,
    };

    private static Expr WithMinusOutside(Expr node) =>
        node is Sum sum && sum.Terms.All(term => term.WithoutMinus() is not null)
            ? -Build.Sum(sum.Terms.Select(term => -term))
            : node;

    private static Expr Opened(Fraction closed)
    {
        Ring source = closed.Unit.Ring;
        Ring flat = new(new Budget(Allowance)) { Typical = source.Typical };
        foreach (int atom in closed.Atoms.Order()) flat.Expand(source[atom]);
        var spellings = new Dictionary<Polynomial, Expr>();
        Term unit = closed.Unit.Terms[0];
        var pieces = unit.Monomial.Factors.Select(f => new Raised(source[f.Atom], f.Power))
            .Concat(closed.Factors.SelectMany(f =>
                new Raised[] { new(f.Base.ToExpr(), f.Power), new((-f.Base).ToExpr(), 0) }));
        Fraction product = Fraction.Of(flat.Constant(unit.Coefficient));
        foreach ((Expr text, int power) in pieces)
        {
            spellings.TryAdd(flat.Expand(text), text);
            if (power != 0) product *= flat.Read(text).Factored().Pow(power);
        }
        return product.ToExpr(factor =>
            spellings.TryGetValue(factor, out Expr? written) && written.Size <= factor.ToExpr().Size + 1
                ? written
                : factor.ToExpr());
    }

    private static Expr Shortest(Expr root)
    {
        if (root.Operands.IsEmpty || root.Size > Allowance) return root;
        Expr?[] forms = [root, Expanded(root, sum => IsPlain(sum) && sum != root), Expanded(root, null), root.Factor()];
        return forms.OfType<Expr>().MinBy(Length)!;
    }

    private static Expr? Expanded(Expr root, Func<Sum, bool>? keepWhole) =>
        Budget.Try(() => RingFor(root, keepWhole).Expand(root).ToExpr());

    // Names that the writer put last in products, as states follow rates, stay last.
    private static Ring RingFor(Expr root, Func<Sum, bool>? keepWhole)
    {
        var ring = new Ring(new Budget(Allowance), keepWhole);
        HashSet<Expr> last = [.. root.Nodes().OfType<Product>().Select(product => product.Factors[^1])];
        foreach (Symbol name in root.Nodes().OfType<Symbol>().OrderBy(last.Contains)) ring.Atom(name);
        return ring;
    }

    // Names, and to a lesser degree numbers, are what a reader counts; the nodes between them only break ties.
    private static double Length(Expr root) => Leaves(root) + (1e-6 * root.Size);

    private static int Leaves(Expr node) => node switch { Number => 1, Symbol => 2, _ => node.Operands.Sum(Leaves) };

    private static bool IsPlain(Sum sum) =>
        sum.Terms.All(term => (term.WithoutMinus() ?? term).Operands.All(part => part.Operands.IsEmpty));
}
