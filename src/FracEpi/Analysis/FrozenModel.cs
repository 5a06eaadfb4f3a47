using System.Runtime.CompilerServices;
using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>A weighted sum of states whose rate is zero, solved for one of them, whose weight is 1.</summary>
internal sealed record ConservedTotal(int Dependent, Polynomial Sum, Rational Value)
{
    public Formula Equation => new(new Comparison(Relation.Equal, Sum.ToExpr(), Value.ToDouble()));

    public double WeightOf(int state) => Sum[Monomial.Of(state)].ToDouble();
}

/// <summary>
/// A model at its present values, as an autonomous system. A point holds a value for every state, in file order.
/// It serves one thread.
/// </summary>
internal sealed class FrozenModel
{
    private readonly Dictionary<string, Rational> exactValues = [];
    private readonly VectorField.Probe probe;
    private readonly double[] values;

    public FrozenModel(Model model, CancellationToken cancellation)
    {
        (Model, Structure, Cancellation) = (model, Structure.Of(model), cancellation);
        values = model.Values.ToArray();
        probe = new(Structure.Field);
        Ring = new Ring(new Budget(long.MaxValue, cancellation), valueOf: ExactValue);
        foreach (int state in Structure.All) Ring.Atom(Structure.SymbolOf(state));
        Ring.Try(300_000, CombineRates);
        Constraints = [.. Conserved.Where(total => Structure.Kept.Contains(total.Dependent))];
        Free = [.. Structure.Kept.Except(Constraints.Select(total => total.Dependent))];
    }

    public Model Model { get; }

    public Structure Structure { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Has the parameters' exact values, and each state as the atom of the same index.</summary>
    public Ring Ring { get; }

    public List<ConservedTotal> Conserved { get; } = [];

    /// <summary>
    /// The conserved totals among the kept states. Equilibria are sought where these have their initial values.
    /// </summary>
    public ConservedTotal[] Constraints { get; }

    /// <summary>The kept states that no conserved total determines.</summary>
    public int[] Free { get; }

    /// <summary>Sums of the kept states' rates in which every nonlinear term cancels.</summary>
    public List<Polynomial> LinearRates { get; } = [];

    /// <summary>Whether a rate changes with time, at these values.</summary>
    public bool IsTimeDependent => Model.Signals is { Count: > 0 } || Model.Definition.Equations.Any(equation =>
        equation.Rate.Mentions(Expr.Time) && equation.Rate.Substitute(ZeroIfZero).Mentions(Expr.Time));

    public double[] Initial => Model.InitialValues.ToArray();

    /// <summary>The non-negative states within some bounds, over the model's time span.</summary>
    public Region Within(IEnumerable<Bound> bounds) =>
        new(Ring, [.. bounds.Select(bound => bound.Limit)], new Interval(Model.Start, Model.End));

    public bool ShareOrder(IEnumerable<int> states) =>
        states.Select(state => Model.Kernels[state]).Distinct().Count() <= 1;

    public bool IsLinear(Monomial monomial) =>
        monomial.IsOne || (monomial.Factors is [(int atom, 1)] && atom < Structure.Names.Length);

    public Func<string, double> ValuesAt(double[] point) =>
        name => Structure.IsState(name) ? point[Structure.IndexOf(name)]
            : name == Expr.Time.Name ? Model.Start
            : Model[name];

    /// <summary>The rates of the kept states. The answer holds until the next call.</summary>
    public VectorField.Probe At(double[] point)
    {
        point.CopyTo(values, Structure.FirstSlot);
        probe.MoveTo(values);
        return probe;
    }

    /// <summary>The Jacobian among some kept states, with the others held still.</summary>
    public double[,] Jacobian(double[] point, int[] states)
    {
        double[] all = At(point).Jacobian;
        int[] place = [.. states.Select(state => Array.BinarySearch(Structure.Kept, state))];
        return Matrices.Make(states.Length, (i, j) => all[(place[i] * Structure.Kept.Length) + place[j]]);
    }

    /// <summary>The Jacobian of the free states, with the others following the conserved totals.</summary>
    public double[,] FreeJacobian(double[] point)
    {
        double[,] whole = Jacobian(point, [.. Free, .. Constraints.Select(total => total.Dependent)]);
        double[][] weights = [.. Constraints.Select(total => Free.Select(total.WeightOf).ToArray())];
        return Matrices.Make(Free.Length, (i, j) =>
        {
            double entry = whole[i, j];
            for (int k = 0; k < weights.Length; k++) entry -= whole[i, Free.Length + k] * weights[k][j];
            return entry;
        });
    }

    /// <summary>The exact value of a parameter, or the initial value of a state.</summary>
    public Rational Exact(string name)
    {
        // Following the formula keeps q = 1 - p and p summing to exactly 1.
        if (exactValues.TryGetValue(name, out Rational? known)) return known;
        Expr formula = Model.Formulas[Structure.Slots[name]];
        Rational? derived = formula is Number || !RuntimeHelpers.TryEnsureSufficientExecutionStack()
            ? null
            : Budget.Try(() => new Ring(new Budget(10_000), valueOf: Exact).ValueOf(formula));
        bool agrees = derived is { Bits: < 400 }
            && Math.Abs(derived.ToDouble() - Model[name]) <= 1e-9 * Math.Abs(Model[name]);
        return exactValues[name] = agrees ? derived! : Rational.Of(Model[name]);
    }

    /// <summary>The initial value of a weighted sum of states.</summary>
    public Rational AtStart(Polynomial sum) =>
        sum.Atoms.Aggregate(Rational.Zero, (total, state) =>
            total + (sum[Monomial.Of(state)] * Exact(Structure.Names[state])));

    /// <summary>Settles what setting states to zero leaves behind, such as <c>min(0, k)</c> and <c>0^p</c>.</summary>
    public Expr Settled(Expr expression) => expression.Rewrite(node => node switch
    {
        _ when !node.Operands.Any(operand => operand.IsZero) || Structure.StatesIn(node).Length > 0 => node,
        Call { Name: "min" or "max" } =>
            node.Operands.FirstOrDefault(operand => Model.Evaluate(operand) == Model.Evaluate(node), node),
        Comparison or Power => Model.Evaluate(node),
        _ => node,
    });

    public Polynomial ExpandedRate(int state) => Expanded(Structure.Rates[state]);

    /// <summary>Multiplied out, with each denominator that is a conserved total replaced by its value.</summary>
    public Polynomial Expanded(Expr rate) => new(Ring, Ring.Expand(rate).Terms.Select(term =>
    {
        foreach ((int atom, int power) in term.Monomial.Factors)
        {
            if (ConservedValue(Ring[atom]) is { } value)
                term = new(term.Coefficient * value.Pow(power), term.Monomial / Monomial.Of(atom, power));
        }
        return term;
    }));

    private Rational? ConservedValue(Expr atom) => atom is not Sum ? null : (
        from total in Constraints
        let multiple = Ring.Expand(atom)[Monomial.Of(total.Dependent)]
        let rest = Ring.Expand(atom) - (multiple * total.Sum)
        where rest.IsConstant
        select rest[Monomial.One] + (multiple * total.Value)).FirstOrDefault();

    private Expr? ZeroIfZero(string name) => ExactValue(name)?.Sign == 0 ? Expr.Zero : null;

    private Rational? ExactValue(string name) =>
        Structure.IsState(name) || !Structure.Slots.ContainsKey(name) ? null : Exact(name);

    // Gaussian elimination on the rates, nonlinear terms first. The order makes the susceptible the dependent state.
    private bool CombineRates()
    {
        List<(Term Pivot, Polynomial Rate, Polynomial Sum)> rows = [];
        int[] kept = Structure.Kept;
        foreach (int state in Structure.Carriers.Union(kept.AsEnumerable().Reverse()).Union(Structure.All))
        {
            (Polynomial rate, Polynomial sum) =
                (Ring.Expand(Model.Definition.Equations[state].Rate), Ring.Variable(state));
            foreach (var row in rows)
            {
                Rational multiple = -rate[row.Pivot.Monomial] / row.Pivot.Coefficient;
                if (multiple.Sign != 0) (rate, sum) = (rate + (multiple * row.Rate), sum + (multiple * row.Sum));
            }
            if (rate.IsZero)
            {
                if (ShareOrder(sum.Atoms)) Conserved.Add(new(state, sum, AtStart(sum)));
                continue;
            }
            Term? nonlinear = rate.Terms.FirstOrDefault(term => !IsLinear(term.Monomial));
            rows.Add((nonlinear ?? rate.Terms[0], rate, sum));
            if (nonlinear is null && kept.Contains(state)) LinearRates.Add(rate);
        }
        foreach (int[] population in Structure.Populations([.. Structure.All])) PreferWhole(population);
        return true;
    }

    // With two ways out, such as recovery and death, odd shares of the states are conserved. Their sum says more.
    private void PreferWhole(int[] population)
    {
        ConservedTotal[] parts = [.. Conserved.Where(total => population.Contains(total.Dependent))];
        Polynomial whole = Ring.Total(population.Select(Ring.Variable));
        ConservedTotal[] ends = [.. parts.Where(total => !Structure.Kept.Contains(total.Dependent))];
        if (ends.Length == 0 || !whole.Equals(Ring.Total(parts.Select(total => total.Sum)))) return;
        Conserved.RemoveAll(ends.Contains);
        Conserved.Insert(0, new(ends[0].Dependent, whole, AtStart(whole)));
    }
}
