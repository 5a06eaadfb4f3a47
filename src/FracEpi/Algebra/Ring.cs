using FracEpi.Expressions;

namespace FracEpi.Algebra;

/// <summary>
/// Reads expressions as polynomials and fractions. Whatever is not a sum, product, quotient or whole power becomes
/// a numbered atom. A ring serves one thread.
/// </summary>
/// <param name="budget">Pays for all arithmetic in the ring.</param>
/// <param name="keepWhole">Picks the sums that are atoms too, such as <c>delta + mu</c>.</param>
/// <param name="valueOf">The exact value of a name, or null if it stays a symbol.</param>
internal sealed class Ring(Budget budget, Func<Sum, bool>? keepWhole = null, Func<string, Rational?>? valueOf = null)
{
    private const int HighestPower = 64;

    private readonly List<Expr> atoms = [];
    private readonly Dictionary<Expr, int> numbers = [];
    private readonly Dictionary<Expr, Polynomial> expansions = [];
    private readonly Dictionary<Expr, Fraction> fractions = [];

    public Budget Budget { get; private set; } = budget;

    /// <summary>
    /// Typical values of the names. With them, a difference is written the way round that is positive.
    /// </summary>
    public Func<string, double>? Typical { get; init; }

    /// <summary>The order in which sums are written for people, if it matters.</summary>
    public SumOrder? SumOrder { get; init; }

    public Expr this[int atom] => atoms[atom];

    /// <summary>
    /// The number of an atom. Atoms are numbered, and printed, in the order in which they are first met.
    /// </summary>
    public int Atom(Expr node)
    {
        if (numbers.TryAdd(node, atoms.Count)) atoms.Add(node);
        return numbers[node];
    }

    /// <summary>
    /// Runs one job on a share of the budget, so that it cannot starve the next. Null if that runs out.
    /// </summary>
    public T? Try<T>(long units, Func<T?> work)
    {
        Budget outer = Budget;
        Budget = outer.Part(units);
        T? result = Budget.Try(work);
        Budget = outer;
        return result;
    }

    public Polynomial Single(Rational coefficient, Monomial monomial) => new(this, [new Term(coefficient, monomial)]);

    public Polynomial Constant(Rational value) => Single(value, Monomial.One);

    public Polynomial Variable(int atom) => Single(1, Monomial.Of(atom));

    public Polynomial Total(IEnumerable<Polynomial> parts) => new(this, parts.SelectMany(part => part.Terms));

    /// <summary>Multiplies out. A sum in a denominator becomes an atom with a negative power.</summary>
    public Polynomial Expand(Expr node)
    {
        if (expansions.TryGetValue(node, out Polynomial? known)) return known;
        return expansions[node] = node switch
        {
            Number number => Constant(Rational.Of(number.Value)),
            Symbol symbol when valueOf?.Invoke(symbol.Name) is { } value => Constant(value),
            Negation negation => -Expand(negation.Operand),
            Sum sum when !IsWhole(sum) => Total(sum.Terms.Select(Expand)),
            Product product => product.Factors.Select(Expand).Aggregate((a, b) => a * b),
            Quotient quotient => Expand(quotient.Numerator) * Reciprocal(quotient.Denominator),
            Power power when WholeExponent(power) is int n =>
                n < 0 ? Reciprocal(power.Base).Pow(-n) : Expand(power.Base).Pow(n),
            _ => Opaque(node),
        };
    }

    /// <summary>Brings over one denominator, keeping the factors that are written.</summary>
    public Fraction Read(Expr node)
    {
        if (fractions.TryGetValue(node, out Fraction? known)) return known;
        return fractions[node] = node switch
        {
            Negation negation => -Read(negation.Operand),
            Sum sum when !IsWhole(sum) => Fraction.Sum([.. sum.Terms.Select(Read)]),
            Product product => product.Factors.Select(Read).Aggregate((a, b) => a * b),
            Quotient quotient => Read(quotient.Numerator) / Read(quotient.Denominator),
            Power power when WholeExponent(power) is int n => Read(power.Base).Pow(n),
            _ => Fraction.Of(Expand(node)),
        };
    }

    /// <summary>The same for a polynomial whose atoms include denominators.</summary>
    public Fraction Read(Polynomial polynomial) => Fraction.Of(polynomial, atom => Read(atoms[atom]));

    /// <summary>The value of an expression whose names all have one, else null.</summary>
    public Rational? ValueOf(Expr node) => Expand(node) is { IsConstant: true } value ? value[Monomial.One] : null;

    private bool IsWhole(Sum sum) => keepWhole?.Invoke(sum) == true;

    private int? WholeExponent(Power power) =>
        ValueOf(power.Exponent)?.ToDouble() is double n && double.IsInteger(n) && Math.Abs(n) <= HighestPower
            ? (int)n
            : null;

    private Polynomial Reciprocal(Expr node) => node switch
    {
        Product product => product.Factors.Select(Reciprocal).Aggregate((a, b) => a * b),
        Power power when WholeExponent(power) is > 0 and int n => Reciprocal(power.Base).Pow(n),
        _ => Expand(node) is { Terms.Count: < 2 } simple ? simple.Pow(-1) : Single(1, Monomial.Of(Atom(node), -1)),
    };

    private Polynomial Opaque(Expr node)
    {
        if (valueOf is null) return Variable(Atom(node));
        if (node is Call { Name: "if" } choice && ValueOf(choice.Arguments[0]) is { } test)
            return Expand(choice.Arguments[test.Sign != 0 ? 1 : 2]);
        return node.Names().All(name => valueOf(name) is not null)
            ? Constant(Rational.Of(node.Evaluate(name => valueOf(name)!.ToDouble())))
            : Variable(Atom(node));
    }
}
