using FracEpi.Algebra;
using FracEpi.Expressions;

namespace FracEpi.Analysis;

/// <summary>
/// The rates of the states that a Lyapunov function must cover, as Laurent polynomials. A saturating factor h(I)
/// becomes h(I*)·r, with r a new variable of which only H1 and H2 are used: it lies between 1 and I/I*.
/// An incidence g(S, I) that is not linear in S becomes g*·p·r, with p = g(S, I*)/g* standing in the place of S/S*.
/// </summary>
internal sealed class CoreRates
{
    private readonly FrozenModel frozen;
    private readonly Ring ring;
    private readonly Structure structure;
    private readonly Region orthant;
    private readonly double[] point;
    private readonly Dictionary<Monomial, Polynomial?> replacements = [];

    private CoreRates(FrozenModel frozen, double[] point)
    {
        (this.frozen, ring, structure, this.point) = (frozen, frozen.Ring, frozen.Structure, point);
        orthant = frozen.Within([]);
        Rates = structure.Kept.ToDictionary(state => state, frozen.ExpandedRate);
        States = structure.WithoutEnds(structure.Kept, state => !Follows(state), OthersRead);
        if (States.Length == 0) States = structure.Kept;
    }

    /// <summary>The kept states, less those that drive no other and converge once the others do.</summary>
    public int[] States { get; }

    public Dictionary<int, Polynomial> Rates { get; }

    /// <summary>What H1 and H2 say of each new variable: functions that are never negative.</summary>
    public List<Polynomial> Facts { get; } = [];

    /// <summary>For each new variable, the state at whose equilibrium value it has its own.</summary>
    public Dictionary<int, int> Drivers { get; } = [];

    /// <summary>For each state that p stands for, the slope 1 − 1/p of its term in the function.</summary>
    public Dictionary<int, Expr> Integrands { get; } = [];

    /// <summary>Null if some rate cannot be brought to this form.</summary>
    public static CoreRates? At(FrozenModel frozen, double[] point) =>
        new CoreRates(frozen, point) is var core && core.Rewrite() ? core : null;

    /// <summary>The value of a state or new variable at the equilibrium.</summary>
    public double ValueOf(int atom) =>
        Drivers.TryGetValue(atom, out int driver) ? Math.Sign(point[driver]) : point[atom];

    private IEnumerable<int> OthersRead(int state) =>
        Rates[state].Atoms.SelectMany(atom => structure.StatesIn(ring[atom])).Where(read => read != state);

    // A rate that is affine in its own state, with a negative slope at the equilibrium.
    private bool Follows(int state) =>
        Rates[state].Terms.All(term => term.Monomial[state] is 0 or 1)
        && Rates[state].Atoms.All(atom => atom == state || !ring[atom].Mentions(structure.Names[state]))
        && Rates[state].CoefficientOf(state, 1).ToExpr().Evaluate(frozen.ValuesAt(point)) < 0;

    private bool IsOpaque(int atom) => atom >= structure.Names.Length;

    private bool Rewrite()
    {
        Dictionary<int, Polynomial> original = new(Rates);
        foreach (int state in States)
        {
            Polynomial?[] terms = [.. original[state].Terms.Select(Replaced)];
            if (Array.Exists(terms, term => term is null)) return false;
            Rates[state] = ring.Total(terms!);
        }
        return Integrands.Keys.All(state => FreezeOwnLoss(state, original));
    }

    private Polynomial? Replaced(Term term)
    {
        int[] inside = [.. term.Monomial.Factors.Where(f => IsOpaque(f.Atom))
            .SelectMany(f => structure.StatesIn(ring[f.Atom])).Distinct()];
        Monomial shape = term.Monomial.Only(atom => IsOpaque(atom) || inside.Contains(atom));
        if (shape.IsOne) return ring.Single(term.Coefficient, term.Monomial);
        if (!replacements.TryGetValue(shape, out Polynomial? replacement))
            replacements[shape] = replacement = Replace(shape, inside);
        return replacement?.Times(term.Coefficient, term.Monomial / shape);
    }

    private Polynomial? Replace(Monomial shape, int[] inside)
    {
        Expr g = ring.Write(new Term(1, shape));
        int[] ordered = [.. inside.OrderBy(structure.Carriers.Contains)];
        if (ordered.Length is not (1 or 2) || !Holds(g)) return null;
        int driver = ordered[^1], r = ring.Atom(new Symbol($"#r{Drivers.Count}"));
        Drivers[r] = driver;
        if (point[driver] == 0)
        {
            double steepest = orthant.Range(ring.Single(1, shape / Monomial.Of(driver))).Upper;
            if (ordered.Length > 1 || !double.IsFinite(steepest)) return null;
            Facts.Add((Rational.Of(steepest) * ring.Variable(driver)) - ring.Variable(r));
            return ring.Variable(r);
        }

        Symbol x = structure.SymbolOf(driver);
        double value = g.Evaluate(frozen.ValuesAt(point));
        if (!(value > 0) || !Holds(g.Differentiate(x.Name)) || !Holds(g - (x * g.Differentiate(x.Name)))) return null;
        Polynomial one = ring.Constant(1);
        Polynomial ratio = ring.Single(1 / Rational.Of(point[driver]), Monomial.Of(driver) / Monomial.Of(r));
        Facts.Add((one - ring.Variable(r)) * (one - ratio));
        if (ordered is not [int source, _]) return Rational.Of(value) * ring.Variable(r);

        // p must rise strictly with S, which a smooth function does unless it is constant.
        Expr slope = g.Differentiate(structure.Names[source]);
        bool isSmooth = !g.Nodes().Any(node => node is Call { Name: "min" or "max" or "abs" });
        if (point[source] == 0 || !isSmooth || !Holds(slope) || !(slope.Evaluate(frozen.ValuesAt(point)) > 0))
            return null;
        Expr reciprocal = ring.Write(new Term(1, Monomial.One / shape)).Substitute(x.Name, point[driver]);
        return Integrands.TryAdd(source, 1 - Simplifier.Times(value, reciprocal))
            ? ring.Single(Rational.Of(value) / Rational.Of(point[source]), Monomial.Of(source) * Monomial.Of(r))
            : null;
    }

    private bool Holds(Expr mustNotBeNegative) => Incidence.IsNonNegative(ring, orthant, mustNotBeNegative);

    // Apart from g, S may occur only in its own loss −kS. That adds −k(S − S*)(1 − 1/p) ≤ 0 to the derivative, zero
    // only at S*, so the loss is frozen at S* and the state counts as pinned.
    private bool FreezeOwnLoss(int state, Dictionary<int, Polynomial> original)
    {
        Rational slope = original[state][Monomial.Of(state)];
        Monomial[] uses = [.. States.SelectMany(other => original[other].Terms
            .Where(term => other != state || !term.Monomial.Equals(Monomial.Of(state))).Select(term => term.Monomial))
            .Where(shape => shape.Factors.Any(f => ring[f.Atom].Mentions(structure.Names[state]))).Distinct()];
        Rates[state] += slope * (ring.Constant(Rational.Of(point[state])) - ring.Variable(state));
        return slope.Sign < 0 && uses.Length == 1;
    }
}
