namespace FracEpi.Algebra;

/// <summary>A primitive polynomial of several terms, raised to a whole power that may be negative.</summary>
internal sealed record Factor(Polynomial Base, int Power);

/// <summary>
/// A rational function held as a product: one term and some factors. Equal factors cancel, and a new sum is tried
/// against the factors at hand; no greatest common divisor is taken, so a common factor can go unseen.
/// </summary>
internal sealed class Fraction
{
    private Fraction(Polynomial unit, IEnumerable<Factor> factors)
    {
        Unit = unit;
        Factors = unit.IsZero ? [] : [.. factors.GroupBy(factor => factor.Base)
            .Select(same => new Factor(same.Key, same.Sum(factor => factor.Power))).Where(factor => factor.Power != 0)];
    }

    /// <summary>Zero or one term.</summary>
    public Polynomial Unit { get; }

    public IReadOnlyList<Factor> Factors { get; }

    public bool IsZero => Unit.IsZero;

    public IEnumerable<int> Atoms => Unit.Atoms.Concat(Factors.SelectMany(factor => factor.Base.Atoms)).Distinct();

    public static Fraction operator -(Fraction a) => new(-a.Unit, a.Factors);

    public static Fraction operator +(Fraction a, Fraction b) => Sum([a, b]);

    public static Fraction operator -(Fraction a, Fraction b) => Sum([a, -b]);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Unit * b.Unit, a.Factors.Concat(b.Factors));

    public static Fraction operator /(Fraction a, Fraction b) => a * b.Pow(-1);

    /// <summary>A polynomial, with its content and any of the given primitive divisors split off.</summary>
    public static Fraction Of(Polynomial whole, IEnumerable<Polynomial>? divisors = null)
    {
        if (whole.Terms.Count < 2) return new(whole, []);
        Term content = whole.Content();
        Polynomial rest = whole.Over(content);
        var factors = new List<Factor>();
        foreach (Polynomial divisor in divisors ?? [])
        {
            for (; rest.DividedBy(divisor) is { } quotient; rest = quotient) factors.Add(new(divisor, 1));
        }
        if (!rest.IsConstant) factors.Add(new(rest, 1));
        return new(whole.Ring.Single(content.Coefficient, content.Monomial), factors);
    }

    /// <summary>A polynomial with a fraction in place of each atom.</summary>
    public static Fraction Of(Polynomial whole, Func<int, Fraction> valueOf) => whole.IsZero ? Of(whole) : Sum(
    [
        .. whole.Terms.Select(term => term.Monomial.Factors.Aggregate(
            Of(whole.Ring.Constant(term.Coefficient)), (product, f) => product * valueOf(f.Atom).Pow(f.Power))),
    ]);

    public static Fraction Sum(IReadOnlyList<Fraction> all)
    {
        Fraction[] parts = [.. all.Where(part => !part.IsZero)];
        if (parts.Length < 2) return parts.Length == 0 ? all[0] : parts[0];
        Fraction common = Combine(parts, Math.Min);
        Polynomial total = common.Unit.Ring.Total(parts.Select(part => (part / common).Numerator()));
        return common * Of(total, common.Factors.Where(factor => factor.Power < 0).Select(factor => factor.Base));
    }

    /// <summary>What all the fractions have in common, above the bar and below it. None may be zero.</summary>
    public static Fraction Shared(IReadOnlyList<Fraction> parts) =>
        Combine(parts, (a, b) => a * b > 0 ? Math.Sign(a) * Math.Min(Math.Abs(a), Math.Abs(b)) : 0);

    public Fraction Pow(int power) => new(Unit.Pow(power), Factors.Select(f => f with { Power = f.Power * power }));

    /// <summary>The top, multiplied out. It carries the numeric coefficient.</summary>
    public Polynomial Numerator() => IsZero ? Unit : Unit.Terms[0].Coefficient * Side(1);

    public Polynomial Denominator() => IsZero ? Unit.Ring.Constant(1) : Side(-1);

    /// <summary>The same value, with the factors of other fractions split off where they divide its own.</summary>
    public Fraction SplitBy(IEnumerable<Fraction> others)
    {
        Polynomial[] divisors = [.. others.SelectMany(other => other.Factors.Select(factor => factor.Base)).Distinct()];
        return Factors.Aggregate(new Fraction(Unit, []), (product, factor) =>
            product * Of(factor.Base, divisors).Pow(factor.Power));
    }

    /// <summary>The same value, split further wherever a factor lacks one of the atoms or is a square.</summary>
    public Fraction Factored() =>
        Factors.Aggregate(new Fraction(Unit, []), (product, factor) => product * Split(factor.Base).Pow(factor.Power));

    // Chooses a power for each atom and factor from its powers in the parts.
    private static Fraction Combine(IReadOnlyList<Fraction> parts, Func<int, int, int> choose)
    {
        Monomial monomial = parts.Select(part => part.Unit.Terms[0].Monomial)
            .Aggregate((a, b) => Monomial.Merge(a, b, choose));
        var factors = parts.SelectMany(part => part.Factors).GroupBy(factor => factor.Base, factor => factor.Power)
            .Select(powers =>
                new Factor(powers.Key, (powers.Count() < parts.Count ? powers.Append(0) : powers).Aggregate(choose)));
        return new(parts[0].Unit.Ring.Single(1, monomial), factors);
    }

    private Polynomial Side(int sign)
    {
        Monomial monomial = Unit.Terms[0].Monomial;
        return Factors.Where(factor => factor.Power * sign > 0).Aggregate(
            Unit.Ring.Single(1, monomial.Only(atom => monomial[atom] * sign > 0).Pow(sign)),
            (product, factor) => product * factor.Base.Pow(factor.Power * sign));
    }

    // A factor without some atom divides that atom's leading coefficient, which is smaller and is factored first.
    private static Fraction Split(Polynomial whole)
    {
        if (SquareRoot(whole) is { } root) return Of(whole, [root]).Factored();
        if (whole.Terms.Count < 4) return Of(whole);
        foreach (int atom in whole.Atoms)
        {
            Polynomial lead = whole.CoefficientOf(atom, whole.DegreeIn(atom));
            if (lead.Terms.Count < 2 || whole.CoefficientOf(atom, 0).Terms.Count < 2) continue;
            Fraction split = Of(whole, Of(lead).Factored().Factors.Select(factor => factor.Base));
            if (split.Factors is not [{ Power: 1 }]) return split.Factored();
        }
        return Of(whole);
    }

    // If a·x² + b·x + c is a square, its root is the primitive part of the slope 2a·x + b.
    private static Polynomial? SquareRoot(Polynomial whole)
    {
        int x = whole.Atoms.First();
        if (whole.Terms.Count < 3 || whole.Atoms.Any(atom => whole.DegreeIn(atom) % 2 != 0) || whole.DegreeIn(x) != 2)
            return null;
        Polynomial slope = whole.CoefficientOf(x, 2).Times(2, Monomial.Of(x)) + whole.CoefficientOf(x, 1);
        return Of(slope).Factored().Factors.Select(factor => factor.Base)
            .FirstOrDefault(root => whole.DividedBy(root)?.DividedBy(root) is not null);
    }
}
