using System.Collections.Immutable;

namespace FracEpi.Algebra;

/// <summary>
/// A point that solves a system. It is not isolated if some unknown was free and took its sample value.
/// </summary>
internal sealed record Root(ImmutableDictionary<int, Rational> Values, bool IsIsolated);

/// <summary>An equation, and the unknown to eliminate with it.</summary>
internal sealed record Pivot(Polynomial Equation, int Atom);

/// <summary>
/// Finds all non-negative solutions of polynomial equations by exact elimination. Wherever a step would divide by
/// something that may be zero, both cases are followed, so no solution is lost.
/// </summary>
/// <param name="sample">The value for an unknown that the equations leave free.</param>
internal sealed class PolynomialSystem(Func<int, Rational> sample)
{
    private const int DeepestCase = 400;

    // A sum this much smaller than its terms is zero: irrational roots carry RealRoots.Precision digits.
    private static readonly Rational Negligible = ((Rational)2).Pow(30 - RealRoots.Precision);

    private int depth;

    /// <summary>Whether some case left an unknown free, so that the solutions may not be finitely many.</summary>
    public bool MetContinuum { get; private set; }

    /// <summary>The points where every equation is zero and no polynomial of <paramref name="nonzero"/> is.</summary>
    public List<Root> Solve(
        IEnumerable<Polynomial> equations, IEnumerable<Polynomial> nonzero, ImmutableList<int> unknowns)
    {
        if (++depth > DeepestCase) throw new IntractableException();
        Polynomial[] guards = [.. nonzero];
        List<Root> roots = Array.Exists(guards, guard => guard.IsZero)
            ? []
            : Solve(new Case(equations, guards), unknowns);
        depth--;
        return roots;
    }

    private List<Root> Solve(Case now, ImmutableList<int> unknowns)
    {
        if (now.Equations.Exists(now.IsNeverZero)) return [];
        if (now.Equations.Count == 0)
        {
            MetContinuum |= !unknowns.IsEmpty;
            return [new Root(unknowns.ToImmutableDictionary(atom => atom, sample), unknowns.IsEmpty)];
        }
        if (now.Equations.Select(now.PossiblyZeroAtom).FirstOrDefault(atom => atom is not null) is not int split)
            return Eliminate(now, unknowns);
        Polynomial[] atZero = [.. now.Equations.Select(equation => equation.CoefficientOf(split, 0))];
        return
        [
            .. Solve(atZero, now.Nonzero.Select(guard => guard.CoefficientOf(split, 0)), unknowns.Remove(split))
                .Select(root => root with { Values = root.Values.Add(split, 0) }),
            .. Solve(now.Equations, [.. now.Nonzero, atZero[0].Ring.Variable(split)], unknowns),
        ];
    }

    private List<Root> Eliminate(Case now, ImmutableList<int> unknowns)
    {
        (Polynomial pivot, int atom) = now.BestPivot();
        int degree = pivot.DegreeIn(atom);
        Polynomial lead = pivot.CoefficientOf(atom, degree);
        Polynomial[] others = [.. now.Equations.Where(equation => !ReferenceEquals(equation, pivot))];
        List<Root> roots = now.IsNeverZero(now.WithoutNonzeroFactors(lead))
            ? []
            : Solve([.. others, lead, pivot.Where(term => term.Monomial[atom] < degree)], now.Nonzero, unknowns);

        Polynomial[] reduced = [.. others.Select(equation => equation.ReducedBy(pivot, atom))];
        Polynomial[] guards = [.. now.Nonzero, lead];
        if (Array.Exists(reduced, equation => equation.DegreeIn(atom) > 0))
            return [.. roots, .. Solve([pivot, .. reduced], guards, unknowns)];

        var inherited = guards.Select(guard => degree == 1 ? guard.ReducedBy(pivot, atom) : guard)
            .Where(g => g.DegreeIn(atom) == 0);
        foreach (Root partial in Solve(reduced, inherited, unknowns.Remove(atom)))
        {
            roots.AddRange(Extend(partial, pivot, atom)
                .Where(root => !root.IsIsolated || Array.TrueForAll(guards, guard => ValueAt(guard, root).Sign != 0)));
        }
        return roots;
    }

    private static IEnumerable<Root> Extend(Root partial, Polynomial pivot, int atom)
    {
        var inOne = new Polynomial(pivot.Ring, Enumerable.Range(0, pivot.DegreeIn(atom) + 1)
            .Select(power => new Term(ValueAt(pivot.CoefficientOf(atom, power), partial), Monomial.Of(atom, power))));
        if (inOne.IsZero) return [];
        List<Rational> values = RealRoots.Positive(inOne, atom);
        if (inOne[Monomial.One].Sign == 0) values.Insert(0, 0);
        return values.Select(value => partial with { Values = partial.Values.Add(atom, value) });
    }

    private static Rational ValueAt(Polynomial polynomial, Root root)
    {
        Rational total = 0, size = 0;
        foreach (Term term in polynomial.Terms)
        {
            Rational value =
                term.Monomial.Factors.Aggregate(term.Coefficient, (p, f) => p * root.Values[f.Atom].Pow(f.Power));
            polynomial.Ring.Budget.Spend(1 + (value.Bits * value.Bits / 50_000));
            (total, size) = (total + value, size + value.Abs());
        }
        return total.Abs() <= Negligible * size ? 0 : total;
    }

    /// <summary>
    /// Equations and the polynomials known not to be zero, each stripped of factors that say nothing.
    /// </summary>
    private sealed class Case
    {
        private readonly HashSet<int> positive = [];
        private readonly List<Polynomial> sums = [];

        public Case(IEnumerable<Polynomial> equations, Polynomial[] nonzero)
        {
            foreach (Polynomial guard in nonzero)
            {
                Term content = guard.Content();
                foreach ((int atom, _) in content.Monomial.Factors)
                {
                    if (positive.Add(atom)) Nonzero.Add(guard.Ring.Variable(atom));
                }
                if (guard.Terms.Count > 1 && guard.Over(content) is var sum && !sums.Contains(sum)) sums.Add(sum);
            }
            Nonzero.AddRange(sums);
            Equations = [.. equations.Where(equation => !equation.IsZero).Select(WithoutNonzeroFactors).Distinct()];
        }

        public List<Polynomial> Equations { get; }

        public List<Polynomial> Nonzero { get; } = [];

        public Polynomial WithoutNonzeroFactors(Polynomial polynomial)
        {
            Term content = polynomial.Content();
            Polynomial rest = polynomial.Over(content with { Monomial = content.Monomial.Only(positive.Contains) });
            foreach (Polynomial sum in sums)
            {
                while (rest.DividedBy(sum) is { } quotient) rest = quotient;
            }
            return rest;
        }

        public bool IsNeverZero(Polynomial polynomial) =>
            polynomial.HasOneSign
                && polynomial.Terms.Any(term => term.Monomial.Factors.All(f => positive.Contains(f.Atom)));

        /// <summary>An unknown whose being zero would satisfy the equation, or a term that must vanish.</summary>
        public int? PossiblyZeroAtom(Polynomial equation) =>
            (equation.HasOneSign ? equation.Terms.MinBy(term => term.Monomial.Degree)! : equation.Content())
                .Monomial.Factors.Where(factor => !positive.Contains(factor.Atom))
                .Select(factor => (int?)factor.Atom).FirstOrDefault();

        /// <summary>The lowest degree, then the plainest leading coefficient, then the shortest equation.</summary>
        public Pivot BestPivot() =>
            Equations.SelectMany(equation => equation.Atoms.Select(atom => new Pivot(equation, atom))).MinBy(Cost)!;

        private static (int, int, bool, int, int) Cost(Pivot pivot)
        {
            (Polynomial equation, int atom) = pivot;
            int degree = equation.DegreeIn(atom), highest = equation.Terms.Max(term => term.Monomial.Degree);
            Term[] lead = [.. equation.Terms.Where(term => term.Monomial[atom] == degree)];
            bool mixed = Array.Exists(lead, term => term.Coefficient.Sign != lead[0].Coefficient.Sign);
            return (degree, highest, mixed, lead.Max(term => term.Monomial.Degree), equation.Terms.Count);
        }
    }
}
