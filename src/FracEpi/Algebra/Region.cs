using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Algebra;

/// <summary>A sum of variables with positive weights that is at most the bound or, on a face, equal to it.</summary>
internal sealed record Limit(Polynomial Sum, Rational Bound, bool IsFace = false);

/// <summary>
/// The points where every name of a ring is non-negative and some limits hold, with bounds on expressions there.
/// Writing 1 = (sum + slack)/bound for each limit makes the top and bottom of a fraction homogeneous in non-negative
/// variables, and the fraction then lies between the least and greatest ratio of their coefficients. Unlike interval
/// arithmetic this sees that S/(S + I) is at most 1.
/// </summary>
internal sealed class Region(Ring ring, IReadOnlyList<Limit> limits, Interval time)
{
    private const int MostAtomsAtOnce = 10;

    private readonly Dictionary<Monomial, Interval> monomials = [];
    private readonly Dictionary<int, double> ceilings = [];

    public IReadOnlyList<Limit> Limits => limits;

    public Region With(Limit limit) => new(ring, [.. limits, limit], time);

    /// <summary>The greatest value of a variable.</summary>
    public double Ceiling(int atom)
    {
        if (ceilings.TryGetValue(atom, out double known)) return known;
        return ceilings[atom] = Tightest(atom) is { } limit ? Reach(limit, atom) : double.PositiveInfinity;
    }

    public Interval Range(Expr expression) => Range(ring.Expand(expression));

    public Interval Range(Polynomial polynomial)
    {
        Interval byTerms = polynomial.Terms.Aggregate((Interval)0, (sum, term) =>
            sum + (term.Coefficient.ToDouble() * Range(term.Monomial)));
        int[] atoms = [.. polynomial.Atoms];
        bool isSmall = atoms.SelectMany(atom => ring[atom].Names()).Distinct().Count(IsVariable) <= MostAtomsAtOnce
            && atoms.Count(atom => ring[atom] is Sum) <= 3;
        return atoms.Length > 0 && isSmall ? Meet(byTerms, AtOnce(polynomial)) : byTerms;
    }

    /// <summary>Plain interval bounds. Where they are finite, no denominator comes near zero.</summary>
    public Interval Enclose(Expr expression) => expression.Enclose(name =>
        name == Expr.Time.Name ? time
        : ring.ValueOf(new Symbol(name)) is { } value ? value.ToDouble()
        : new Interval(0, Ceiling(ring.Atom(new Symbol(name)))));

    private static Interval Meet(Interval a, Interval b) => new(Math.Max(a.Lower, b.Lower), Math.Min(a.Upper, b.Upper));

    private static double Reach(Limit limit, int atom) => (limit.Bound / limit.Sum[Monomial.Of(atom)]).ToDouble();

    private Limit? Tightest(int atom) =>
        limits.Where(limit => limit.Sum.DegreeIn(atom) > 0).MinBy(limit => Reach(limit, atom));

    private bool IsVariable(string name) => ring.ValueOf(new Symbol(name)) is null;

    private bool IsVariable(int atom) => ring[atom] is Symbol symbol && !symbol.Equals(Expr.Time);

    // Pairs each denominator with a variable of its own, since the two together are often bounded.
    private Interval Range(Monomial monomial)
    {
        if (monomials.TryGetValue(monomial, out Interval known)) return known;
        ring.Budget.Spend(monomial.Factors.Count);
        Interval range =
            monomial.Factors.Aggregate((Interval)1, (product, f) => product * Enclose(ring[f.Atom]).Power(f.Power));
        var pairs = from below in monomial.Factors
                    where below.Power < 0 && ring[below.Atom] is Sum
                    from above in monomial.Factors
                    where above.Power > 0 && IsVariable(above.Atom)
                        && ring[below.Atom].Mentions((Symbol)ring[above.Atom])
                    select Monomial.Of(above.Atom) / Monomial.Of(below.Atom);
        if (pairs.FirstOrDefault() is { } pair)
        {
            bool isAll = pair.Equals(monomial);
            range = Meet(range, isAll ? AtOnce(ring.Single(1, pair)) : Range(pair) * Range(monomial / pair));
        }
        return monomials[monomial] = range;
    }

    private Interval AtOnce(Polynomial polynomial) =>
        ring.Try<Interval?>(20_000, () => AsOneFraction(polynomial)) ?? Interval.All;

    private Interval AsOneFraction(Polynomial polynomial)
    {
        Fraction fraction = ring.Read(polynomial);
        (Polynomial top, Polynomial bottom) = (fraction.Numerator(), fraction.Denominator());

        // A function such as exp(-I) becomes its least value plus a new variable.
        List<Limit> own = [];
        foreach (int atom in fraction.Atoms.Where(atom => !IsVariable(atom)))
        {
            Interval span = Enclose(ring[atom]);
            if (!double.IsFinite(span.Lower)) return Interval.All;
            Polynomial shifted = ring.Constant(Rational.Of(span.Lower));
            if (span.Upper > span.Lower) shifted += ring.Variable(atom);
            (top, bottom) = (top.Substitute(atom, shifted), bottom.Substitute(atom, shifted));
            if (double.IsFinite(span.Upper))
                own.Add(new(ring.Variable(atom), Rational.Of(span.Upper) - Rational.Of(span.Lower)));
        }

        // The limits must not overlap, so the wide and the narrow ones each get a turn at going first.
        var wideFirst = limits.OrderByDescending(limit => limit.IsFace)
            .ThenByDescending(limit => limit.Sum.Terms.Count);
        var narrowFirst = top.Atoms.Union(bottom.Atoms).Select(Tightest).OfType<Limit>()
            .OrderBy(limit => limit.Sum.Terms.Count);
        Interval range = Ratios(top, bottom, own.Concat(wideFirst));
        return limits.Count < 2 ? range : Meet(range, Ratios(top, bottom, own.Concat(narrowFirst)));
    }

    private Interval Ratios(Polynomial top, Polynomial bottom, IEnumerable<Limit> chosen)
    {
        HashSet<int> left = [.. top.Atoms, .. bottom.Atoms];
        int slacks = 0;
        foreach (Limit limit in chosen)
        {
            Polynomial sum = limit.Sum.Where(term => left.Remove(term.Monomial.Factors[0].Atom));
            if (sum.IsZero || limit.Bound.Sign <= 0) continue;
            bool isTight = limit.IsFace && sum.Terms.Count == limit.Sum.Terms.Count;
            Polynomial one = (1 / limit.Bound)
                * (isTight ? sum : sum + ring.Variable(ring.Atom(new Symbol($"#{slacks++}"))));
            HashSet<int> members = [.. sum.Atoms];
            int Degree(Term term) => term.Monomial.Only(members.Contains).Degree;
            int highest = top.Terms.Concat(bottom.Terms).Max(Degree);
            Polynomial Raised(Polynomial p) =>
                ring.Total(p.Terms.GroupBy(Degree)
                    .Select(alike => new Polynomial(ring, alike) * one.Pow(highest - alike.Key)));
            (top, bottom) = (Raised(top), Raised(bottom));
        }
        if (bottom.IsZero || !bottom.HasOneSign) return Interval.All;
        if (bottom.Terms[0].Coefficient.Sign < 0) (top, bottom) = (-top, -bottom);
        var tops = top.Terms.ToDictionary(term => term.Monomial, term => term.Coefficient);
        List<double> ratios = [.. bottom.Terms.Select(t =>
            tops.Remove(t.Monomial, out Rational? above) ? (above / t.Coefficient).ToDouble() : 0)];
        ratios.AddRange(tops.Values.Select(unmatched => unmatched.Sign * double.PositiveInfinity));
        return new(ratios.Min(), ratios.Max());
    }
}
