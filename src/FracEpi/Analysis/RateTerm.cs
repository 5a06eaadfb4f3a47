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

        List<Part[]> Terms(Expr node) => node switch
        {
            Negation negation => Cross([[new Part(-1)]], Terms(negation.Operand)),
            Sum sum => [.. sum.Terms.SelectMany(Terms)],
            Product product => product.Factors.Select(Inner).Aggregate(Cross),
            Quotient quotient => Cross(Inner(quotient.Numerator), [Divisors(quotient.Denominator)]),
            _ => [[new Part(node)]],
        };

        List<Part[]> Inner(Expr node) =>
            node is Sum sum && (!HasState(sum) || IsPool(sum, isState) || sum.Size > MostTerms)
            ? [[new Part(node)]]
            : Terms(node);

        RateTerm Gather(Part[] parts)
        {
            Expr coefficient = Joined(parts.Where(part => !HasState(part.Node)));
            Expr shape = Joined(parts.Where(part => HasState(part.Node))
                .OrderBy(part => part.Node is not Symbol).ThenBy(part => part.Node.ToString(), StringComparer.Ordinal));
            return new(coefficient.WithoutMinus() is null, coefficient.WithoutMinus() ?? coefficient, shape);
        }
    }

    /// <summary>Whether a sum is a constant less some states.</summary>
    public static bool IsPool(Sum sum, Func<string, bool> isState) =>
        sum.Terms.Any(term => term.WithoutMinus() is null)
        && sum.Terms.All(term => term.Names().Any(isState) == term.WithoutMinus() is not null);

    private static Part[] Divisors(Expr node) =>
        [.. (node is Product product ? product.Factors : [node]).Select(factor => new Part(factor, Divides: true))];

    private static Expr Joined(IEnumerable<Part> parts) =>
        Build.Product(parts.Where(part => !part.Divides).Select(part => part.Node))
        / Build.Product(parts.Where(part => part.Divides).Select(part => part.Node));

    private static List<Part[]> Cross(List<Part[]> left, List<Part[]> right) =>
        right.Count > 1 && (long)left.Count * right.Count > MostTerms
            ? Cross(left, [[new Part(Build.Sum(right.Select(Joined)))]])
            : [.. left.SelectMany(a => right.Select(b => a.Concat(b).ToArray()))];

    /// <summary>One factor of a term, above the bar or below it.</summary>
    private sealed record Part(Expr Node, bool Divides = false);
}
