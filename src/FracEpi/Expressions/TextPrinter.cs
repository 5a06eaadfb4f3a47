using System.Text;
using FracEpi.Support;

namespace FracEpi.Expressions;

/// <summary>Prints an expression in the model language, with just the brackets that keep its shape.</summary>
internal static class TextPrinter
{
    public static string Print(Expr root) => new StringBuilder().Write(root, Precedence.Comparison).ToString();

    private static StringBuilder Write(this StringBuilder text, Expr node, Precedence needed)
    {
        if (node.Binding() < needed) return text.Append('(').Write(node, Precedence.Comparison).Append(')');
        switch (node)
        {
            case Number number:
                return text.Append(number.Value == Math.PI ? "pi" : NumberText.Exact(number.Value + 0.0));
            case Symbol symbol:
                return text.Append(symbol.Name);
            case Negation negation:
                return text.Append('-').Write(negation.Operand, Precedence.Product);
            case Sum sum:
                text.Write(sum.Terms[0], Precedence.Signed);
                foreach (Expr term in sum.Terms[1..])
                {
                    Expr? subtracted = term.WithoutMinus();
                    text.Append(subtracted is null ? " + " : " - ").Write(subtracted ?? term, Precedence.Product);
                }
                return text;
            case Product product:
                text.Write(product.Factors[0], product.Factors[0] is Quotient ? Precedence.Product : Precedence.Power);
                foreach (Expr factor in product.Factors[1..]) text.Append('*').Write(factor, Precedence.Power);
                return text;
            case Quotient quotient:
                return text.Write(quotient.Numerator, Precedence.Product).Append('/')
                    .Write(quotient.Denominator, Precedence.Power);
            case Power power:
                return text.Write(power.Base, Precedence.Atom).Append('^').Write(power.Exponent, Precedence.Power);
            case Comparison comparison:
                return text.Write(comparison.Left, Precedence.Sum).Append(Sign(comparison.Relation))
                    .Write(comparison.Right, Precedence.Sum);
            default:
                text.Append(((Call)node).Name).Append('(');
                for (int i = 0; i < node.Operands.Length; i++)
                    text.Append(i == 0 ? "" : ", ").Write(node.Operands[i], Precedence.Comparison);
                return text.Append(')');
        }
    }

    private static string Sign(Relation relation) => relation switch
    {
        Relation.Less => " < ",
        Relation.LessOrEqual => " <= ",
        Relation.Greater => " > ",
        Relation.GreaterOrEqual => " >= ",
        Relation.Equal => " == ",
        _ => " != ",
    };
}
