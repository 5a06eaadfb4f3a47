using System.Collections.Immutable;

namespace FracEpi.Expressions;

/// <summary>Makes nodes without their trivial parts: zeros, ones, double signs, nested sums and products.</summary>
internal static class Build
{
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        var kept = ImmutableArray.CreateBuilder<Expr>();
        int constantAt = -1;
        foreach (Expr term in terms.SelectMany(t => t is Sum sum ? sum.Terms : [t]))
        {
            if (term is Number number && constantAt >= 0)
            {
                kept[constantAt] = ((Number)kept[constantAt]).Value + number.Value;
                continue;
            }
            if (term is Number) constantAt = kept.Count;
            kept.Add(term);
        }
        if (constantAt >= 0 && kept[constantAt].IsZero) kept.RemoveAt(constantAt);
        return kept.Count switch { 0 => Expr.Zero, 1 => kept[0], _ => new Sum(kept.ToImmutable()) };
    }

    public static Expr Product(IEnumerable<Expr> factors)
    {
        var kept = ImmutableArray.CreateBuilder<Expr>();
        double coefficient = 1;
        foreach (Expr factor in factors) Gather(factor);
        if (coefficient == 0 || kept.Count == 0) return coefficient + 0.0;
        if (Math.Abs(coefficient) != 1) kept.Insert(0, Math.Abs(coefficient));
        Expr product = kept.Count == 1 ? kept[0] : new Product(kept.ToImmutable());
        return coefficient < 0 ? new Negation(product) : product;

        void Gather(Expr factor)
        {
            if (factor is Negation) coefficient = -coefficient;
            if (factor is Number number) coefficient *= number.Value;
            else if (factor is not (Expressions.Product or Expressions.Negation)) kept.Add(factor);
            else foreach (Expr operand in factor.Operands) Gather(operand);
        }
    }

    public static Expr Negation(Expr operand) => operand switch
    {
        Number number => 0 - number.Value,
        Negation negation => negation.Operand,
        _ => new Negation(operand),
    };

    public static Expr Quotient(Expr numerator, Expr denominator) => (numerator, denominator) switch
    {
        (_, { IsOne: true }) or ({ IsZero: true }, { IsZero: false }) => numerator,
        (Negation top, _) => Negation(Quotient(top.Operand, denominator)),
        (Number { Value: < 0 } top, _) => Negation(Quotient(-top.Value, denominator)),
        (_, Negation bottom) => Negation(Quotient(numerator, bottom.Operand)),
        // 1/3 stays as it was written.
        (Number top, Number bottom) when double.IsInteger(top.Value / bottom.Value) => top.Value / bottom.Value,
        _ => new Quotient(numerator, denominator),
    };

    public static Expr Power(Expr @base, Expr exponent) => (@base, exponent) switch
    {
        (_, { IsZero: true }) or ({ IsOne: true }, _) => Expr.One,
        (_, { IsOne: true }) or ({ IsZero: true }, Number { Value: > 0 }) => @base,
        (Number x, Number y) when double.IsInteger(Math.Pow(x.Value, y.Value)) => Math.Pow(x.Value, y.Value),
        _ => new Power(@base, exponent),
    };

    public static Expr Call(string name, params ImmutableArray<Expr> arguments)
    {
        if (name == "if" && arguments[0] is Number test) return arguments[test.IsZero ? 2 : 1];
        if (name == "if" && arguments[1].Equals(arguments[2])) return arguments[1];
        var call = new Call(name, arguments);
        if (!arguments.All(argument => argument is Number) || Functions.Find(name) is null) return call;
        double value = call.Evaluate(_ => double.NaN);
        return double.IsInteger(value) || name is "min" or "max" or "abs" ? value : call;
    }

    /// <summary>A node of the same kind over other operands.</summary>
    public static Expr Like(Expr node, ImmutableArray<Expr> operands) => node switch
    {
        Expressions.Sum => Sum(operands),
        Expressions.Product => Product(operands),
        Expressions.Negation => Negation(operands[0]),
        Expressions.Quotient => Quotient(operands[0], operands[1]),
        Expressions.Power => Power(operands[0], operands[1]),
        Call call => Call(call.Name, operands),
        Comparison comparison when operands is [Number left, Number right] =>
            Comparison.Holds(comparison.Relation, left.Value, right.Value) ? Expr.One : Expr.Zero,
        _ => node.WithOperands(operands),
    };
}
