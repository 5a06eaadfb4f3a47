namespace FracEpi.Algebra;

internal sealed record Term(Rational Coefficient, Monomial Monomial);

/// <summary>A Laurent polynomial with exact coefficients in the atoms of a <see cref="Algebra.Ring"/>.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    // By falling monomial, with no zero coefficient.
    private readonly Term[] terms;

    public Polynomial(Ring ring, IEnumerable<Term> unsorted)
    {
        Ring = ring;
        List<Term> all = [.. unsorted], kept = [];
        all.Sort((a, b) => Monomial.Compare(b.Monomial, a.Monomial));
        long cost = 1;
        foreach (Term term in all)
        {
            long words = term.Coefficient.Bits / 128;
            cost += 1 + words + (words * words / 8);
            if (kept.Count == 0 || !kept[^1].Monomial.Equals(term.Monomial)) kept.Add(term);
            else kept[^1] = term with { Coefficient = kept[^1].Coefficient + term.Coefficient };
        }
        ring.Budget.Spend(cost);
        kept.RemoveAll(term => term.Coefficient.Sign == 0);
        terms = [.. kept];
    }

    public Ring Ring { get; }

    public IReadOnlyList<Term> Terms => terms;

    public bool IsZero => terms.Length == 0;

    public bool IsConstant => terms is [] or [{ Monomial.IsOne: true }];

    /// <summary>Whether no two coefficients differ in sign.</summary>
    public bool HasOneSign => Array.TrueForAll(terms, term => term.Coefficient.Sign == terms[0].Coefficient.Sign);

    public IEnumerable<int> Atoms => terms.SelectMany(term => term.Monomial.Factors.Select(f => f.Atom)).Distinct();

    /// <summary>The coefficient of a monomial.</summary>
    public Rational this[Monomial monomial] =>
        Array.Find(terms, term => term.Monomial.Equals(monomial))?.Coefficient ?? Rational.Zero;

    public static Polynomial operator +(Polynomial a, Polynomial b) => new(a.Ring, a.terms.Concat(b.terms));

    public static Polynomial operator -(Polynomial a) => a.Times(-1, Monomial.One);

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    public static Polynomial operator *(Rational a, Polynomial b) => b.Times(a, Monomial.One);

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        a.Ring.Budget.Spend((long)a.terms.Length * b.terms.Length);
        return new(a.Ring, a.terms.SelectMany(x =>
            b.terms.Select(y => new Term(x.Coefficient * y.Coefficient, x.Monomial * y.Monomial))));
    }

    public Polynomial Times(Rational coefficient, Monomial monomial) =>
        new(Ring, terms.Select(term => new Term(term.Coefficient * coefficient, term.Monomial * monomial)));

    /// <summary>A whole power, which may be negative only if there is one term.</summary>
    public Polynomial Pow(int power)
    {
        if (terms is [var only]) return Ring.Single(only.Coefficient.Pow(power), only.Monomial.Pow(power));
        if (power < 0) throw new IntractableException();
        Polynomial result = Ring.Constant(1);
        for (int i = 0; i < power; i++) result *= this;
        return result;
    }

    public Polynomial Where(Func<Term, bool> wanted) => new(Ring, terms.Where(wanted));

    public int DegreeIn(int atom) => IsZero ? 0 : terms.Max(term => term.Monomial[atom]);

    /// <summary>What multiplies one power of an atom.</summary>
    public Polynomial CoefficientOf(int atom, int power) =>
        Where(term => term.Monomial[atom] == power).Times(1, Monomial.Of(atom, -power));

    /// <summary>Replaces an atom that has no negative power.</summary>
    public Polynomial Substitute(int atom, Polynomial value) =>
        Ring.Total(Enumerable.Range(0, DegreeIn(atom) + 1)
            .Select(power => CoefficientOf(atom, power) * value.Pow(power)));

    /// <summary>The common factor of the terms, with the sign of the first.</summary>
    public Term Content()
    {
        Rational size = terms.Aggregate(Rational.Zero, (common, term) => Rational.Gcd(common, term.Coefficient));
        return new(size * terms[0].Coefficient.Sign, terms.Select(term => term.Monomial).Aggregate(Monomial.Gcd));
    }

    public Polynomial Over(Term divisor) => Times(1 / divisor.Coefficient, Monomial.One / divisor.Monomial);

    /// <summary>The exact quotient, or null. Neither polynomial may hold a negative power.</summary>
    public Polynomial? DividedBy(Polynomial divisor)
    {
        if (!IsZero && !Divides(divisor.terms[^1], terms[^1])) return null;
        var quotient = new List<Term>();
        for (Polynomial rest = this; !rest.IsZero;)
        {
            (Term top, Term lead) = (rest.terms[0], divisor.terms[0]);
            if (!Divides(lead, top)) return null;
            quotient.Add(new(top.Coefficient / lead.Coefficient, top.Monomial / lead.Monomial));
            rest += divisor.Times(-quotient[^1].Coefficient, quotient[^1].Monomial);
        }
        return new(Ring, quotient);

        static bool Divides(Term a, Term b) =>
            a.Monomial.Factors.All(factor => b.Monomial[factor.Atom] >= factor.Power);
    }

    /// <summary>
    /// The pseudo-remainder: of lower degree in the atom than the divisor, and zero at the same zeros of the divisor
    /// wherever the divisor's leading coefficient is not.
    /// </summary>
    public Polynomial ReducedBy(Polynomial divisor, int atom)
    {
        int least = divisor.DegreeIn(atom);
        Polynomial lead = divisor.CoefficientOf(atom, least), rest = this;
        for (int degree; (degree = rest.DegreeIn(atom)) >= least;)
        {
            Polynomial raised = divisor.Times(1, Monomial.Of(atom, degree - least));
            rest = (lead * rest) - (rest.CoefficientOf(atom, degree) * raised);
        }
        return rest;
    }

    public bool Equals(Polynomial? other) => other is not null && terms.AsSpan().SequenceEqual(other.terms);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => IsZero ? 0 : HashCode.Combine(terms.Length, terms[0], terms[^1]);
}
