using FracEpi.Expressions;

namespace FracEpi.Language;

/// <summary>Splits a cost into its integral, its fractional integral and its final term.</summary>
internal static class ObjectiveBinder
{
    public static Objective Bind(Written cost, SourceFile source, Resolver resolver, Scope scope)
    {
        int mistakesBefore = source.MistakeCount;
        Expr whole = resolver.Resolve(cost, Uses.Dynamics | Uses.Cost, "");
        var terms = new List<(string Kind, Expr Value)>();
        if (!(Gather(whole, Expr.One) && terms.Count > 0) && mistakesBefore == 0 && source.MistakeCount == 0)
        {
            source.Report(
                cost.Span,
                "A cost is a sum of integral(…), fractional_integral(…) and final(…), each with a constant weight.",
                "Put every state and control inside one of them: minimize integral(I + u^2) + 10*final(I)");
        }
        return new Objective(Total("integral"), Total("fractional_integral"), Total("final"), cost.Tree);

        Expr Total(string kind) => Build.Sum(terms.Where(term => term.Kind == kind).Select(term => term.Value));

        bool Gather(Expr node, Expr weight)
        {
            if (IsConstant(node) || IsTerm(node))
            {
                terms.Add(node is Call call && IsTerm(call)
                    ? (call.Name, weight * call.Arguments[0])
                    : ("final", weight * node));
                return true;
            }
            return node switch
            {
                Sum sum => sum.Terms.All(term => Gather(term, weight)),
                Negation negation => Gather(negation.Operand, -weight),
                Quotient quotient =>
                    IsConstant(quotient.Denominator) && Gather(quotient.Numerator, weight / quotient.Denominator),
                Product product when product.Factors.Where(factor => !IsConstant(factor)).ToArray() is [var varying] =>
                    Gather(varying, weight * Build.Product(product.Factors.Where(IsConstant))),
                _ => false,
            };
        }

        bool IsConstant(Expr node) => !node.Nodes().Any(part =>
            IsTerm(part) || (part is Symbol symbol
                && scope.Names.GetValueOrDefault(symbol.Name)?.Uses is not Uses.None));
    }

    private static bool IsTerm(Expr node) => node is Call { Name: "integral" or "fractional_integral" or "final" };
}
