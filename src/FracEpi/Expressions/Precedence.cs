namespace FracEpi.Expressions;

/// <summary>How tightly a node holds together, from loosest to tightest.</summary>
internal enum Precedence { Comparison, Sum, Signed, Product, Power, Atom }

/// <summary>What every printer needs to place brackets and signs.</summary>
internal static class PrecedenceRules
{
    public static Precedence Binding(this Expr node) => node switch
    {
        Comparison => Precedence.Comparison,
        Sum => Precedence.Sum,
        Negation or Number { Value: < 0 } => Precedence.Signed,
        Product or Quotient => Precedence.Product,
        Power => Precedence.Power,
        _ => Precedence.Atom,
    };

    /// <summary>What follows the node's leading minus sign, or null if it has none.</summary>
    public static Expr? WithoutMinus(this Expr node) => node switch
    {
        Negation negation => negation.Operand,
        Number { Value: < 0 } number => new Number(-number.Value),
        _ => null,
    };
}
