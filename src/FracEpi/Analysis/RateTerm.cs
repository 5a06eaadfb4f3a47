using FracEpi.Algebra;
using FracEpi.Expressions;

namespace FracEpi.Analysis;

/// <summary>One gain or loss in a rate: a coefficient free of states, times a shape made of them.</summary>
internal sealed record RateTerm(bool IsGain, Expr Coefficient, Expr Shape)
{
    private const int MostTerms = 4_000;

    /// <summary>The term without its sign.</summary>
    public Expr Size => Simplifier.Times(Coefficient, Shape);

    public Expr Signed => IsGain ? Size : -Size;

    /// <summary>
    /// Multiplies out the brackets that hold states, except a pool such as <c>1 - I - R</c>, which stands for the
    /// susceptible. Equal shapes are equal expressions, in whatever order their factors were written.
    /// </summary>
    public static List<RateTerm> Split(Expr rate, Func<string, bool> isState)
    {
        return [.. Terms(rate).Select(Gather)];

        bool HasState(Expr node) => node.Names().Any(isState);

        // Each term is a list of factors, marked with whether they divide.
        List<(Expr Node, bool Divides)[]> Terms(Expr node) => node switch
        {
            Negation negation => Cross([[(-1, false)]], Terms(negation.Operand)),
            Sum sum => [.. sum.Terms.SelectMany(Terms)],
            Product product => product.Factors.Select(Inner).Aggregate(Cross),
            Quotient quotient => Cross(Inner(quotient.Numerator), [[.. Factors(quotient.Denominator).Select(f => (f, true))]]),
            _ => [[(node, false)]],
        };

        List<(Expr, bool)[]> Inner(Expr node) =>
            node is Sum sum && (!HasState(sum) || IsPool(sum, isState) || sum.Size > MostTerms) ? [[(node, false)]] : Terms(node);

        RateTerm Gather((Expr Node, bool Divides)[] factors)
        {
            Expr coefficient = Joined(factors.Where(factor => !HasState(factor.Node)));
            Expr shape = Joined(factors.Where(factor => HasState(factor.Node))
                .OrderBy(factor => factor.Node is not Symbol).ThenBy(factor => factor.Node.ToString(), StringComparer.Ordinal));
            return new(coefficient.WithoutMinus() is null, coefficient.WithoutMinus() ?? coefficient, shape);
        }
    }

    /// <summary>Whether a sum is a constant less some states.</summary>
    public static bool IsPool(Sum sum, Func<string, bool> isState) =>
        sum.Terms.Any(term => term.WithoutMinus() is null)
        && sum.Terms.All(term => term.Names().Any(isState) == term.WithoutMinus() is not null);

    private static IEnumerable<Expr> Factors(Expr node) => node is Product product ? product.Factors : [node];

    private static Expr Joined(IEnumerable<(Expr Node, bool Divides)> factors) =>
        Build.Product(factors.Where(f => !f.Divides).Select(f => f.Node)) / Build.Product(factors.Where(f => f.Divides).Select(f => f.Node));

    private static List<(Expr, bool)[]> Cross(List<(Expr, bool)[]> left, List<(Expr, bool)[]> right) =>
        left.Count > 1 && (long)left.Count * right.Count > MostTerms
            ? Cross(left, [[(Build.Sum(right.Select(Joined)), false)]])
            : [.. left.SelectMany(a => right.Select(b => a.Concat(b).ToArray()))];
}
