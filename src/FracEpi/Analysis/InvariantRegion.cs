using FracEpi.Algebra;
using FracEpi.Expressions;

namespace FracEpi.Analysis;

/// <summary>
/// A total that stays below its limit once it is there. If it has a positive rate μ and limit U, its rate is at most
/// μ(U − total), so it also approaches the region from outside.
/// </summary>
internal sealed record Bound(Limit Limit, Expr Formula, double Rate = 0)
{
    public Expr Total => Limit.Sum.ToExpr();

    public double Value => Limit.Bound.ToDouble();

    public Formula Inequality => new(new Comparison(Relation.LessOrEqual, Total, Formula));

    public bool HoldsAtStart(FrozenModel frozen) => frozen.AtStart(Limit.Sum) <= Limit.Bound;
}

/// <summary>Finds bounds on the states that hold for as long as they are all non-negative.</summary>
internal sealed class InvariantRegion(FrozenModel frozen, Expr[] rates)
{
    private readonly Ring ring = frozen.Ring;
    private readonly Structure structure = frozen.Structure;

    /// <summary>The conserved totals whose weights are all positive.</summary>
    public IEnumerable<Bound> Conserved() =>
        frozen.Conserved.Where(total => total.Sum.HasOneSign).Select(total => AtStart(total.Sum));

    /// <summary>Each pool such as 1 − I − R that starts non-negative and cannot cross zero.</summary>
    public List<Bound> Pools()
    {
        List<Bound> pools = [.. rates.Nodes().OfType<Product>().SelectMany(product => product.Factors).OfType<Sum>()
            .Where(sum => RateTerm.IsPool(sum, structure.IsState)).Select(AsBound).OfType<Bound>()
            .Where(pool => pool.HoldsAtStart(frozen)).DistinctBy(pool => pool.Limit)];
        while (pools.Find(pool => !CannotRise(pool.Limit, frozen.Within(pools))) is { } leaking) pools.Remove(leaking);
        return pools;
    }

    /// <summary>
    /// Adds a bound for each population, and for each susceptible state that has a tighter one of its own.
    /// With <paramref name="coverStart"/>, each is raised to hold the initial values.
    /// </summary>
    public List<Bound> Extend(IEnumerable<Bound> known, bool coverStart)
    {
        List<Bound> bounds = [.. known];
        List<Polynomial> open = [.. structure.Populations().Where(frozen.ShareOrder).Select(Weighted)
            .Where(sum => !bounds.Exists(bound => bound.Limit.Sum.Equals(sum)))];
        // A reservoir is bounded only once the population that sheds into it is.
        for (int round = 0; round < 3; round++) open.RemoveAll(sum => TryAdd(Find(sum, frozen.Within(bounds))));
        Region totals = frozen.Within(bounds);
        foreach (int state in structure.Transfers.Where(t => t.IsInfection).Select(t => t.From).Distinct())
            TryAdd(Approached(ring.Variable(state), totals));
        return bounds;

        Bound? Find(Polynomial sum, Region region) => Approached(sum, region) ?? Falling(sum, region);

        bool TryAdd(Bound? bound)
        {
            if (bound is null) return false;
            if (coverStart && !bound.HoldsAtStart(frozen)) bound = AtStart(bound.Limit.Sum);
            Region before = frozen.Within(bounds);
            if (bound.Limit.Sum.Atoms.Any(state => bound.Value < before.Ceiling(state) * (1 - 1e-9))) bounds.Add(bound);
            return true;
        }
    }

    private Bound AtStart(Polynomial sum) => new(new Limit(sum, frozen.AtStart(sum)), frozen.AtStart(sum).ToDouble());

    private Bound? AsBound(Sum pool)
    {
        Polynomial expanded = ring.Expand(pool), used = -expanded.Where(term => !term.Monomial.IsOne);
        if (used.IsZero || !used.Terms.All(term => term.Coefficient.Sign > 0 && frozen.IsLinear(term.Monomial)))
            return null;
        Rational unit = used.Terms[0].Coefficient;
        var limit = new Limit((1 / unit) * used, expanded[Monomial.One] / unit);
        Expr formula = structure.AtZero(pool, [.. used.Atoms])
            / -pool.Differentiate(structure.Names[used.Atoms.First()]);
        return frozen.ShareOrder(used.Atoms) ? new(limit, formula.Simplify()) : null;
    }

    private bool CannotRise(Limit limit, Region region) =>
        region.With(limit with { IsFace = true }).Range(RateOf(limit.Sum)).Upper <= 0;

    private Polynomial RateOf(Polynomial sum) =>
        ring.Total(sum.Atoms.Select(state => sum[Monomial.Of(state)] * ring.Expand(rates[state])));

    // Weights that cancel the gains from contact, as when predators turn only a share of their prey into young.
    private Polynomial Weighted(int[] population)
    {
        Polynomial plain = ring.Total(population.Select(ring.Variable)), sum = plain;
        for (int round = 0; round < Math.Min(population.Length, 8); round++)
        {
            Term? gain = RateOf(sum).Terms.FirstOrDefault(t => t.Coefficient.Sign > 0 && !frozen.IsLinear(t.Monomial));
            if (gain is null) return sum;
            int loser = population.FirstOrDefault(state => ring.Expand(rates[state])[gain.Monomial].Sign < 0, -1);
            if (loser < 0) break;
            sum += (-gain.Coefficient / ring.Expand(rates[loser])[gain.Monomial]) * ring.Variable(loser);
        }
        return plain;
    }

    private Bound? Falling(Polynomial sum, Region region) => region.Range(RateOf(sum)).Upper <= 0 ? AtStart(sum) : null;

    // Looks for Λ and μ with rate ≤ Λ − μ·sum.
    private Bound? Approached(Polynomial sum, Region region)
    {
        Polynomial rate = RateOf(sum);
        Rational Loss(int state) => -rate[Monomial.Of(state)] / sum[Monomial.Of(state)];
        int[] logistic = [.. sum.Atoms.Where(state => Loss(state).Sign < 0 && rate[Monomial.Of(state, 2)].Sign < 0)];
        int slowest = sum.Atoms.Except(logistic).DefaultIfEmpty(sum.Atoms.First()).MinBy(Loss);
        Rational decay = logistic.Contains(slowest) ? -Loss(slowest) : Loss(slowest);
        if (decay.Sign <= 0) return null;

        Polynomial rest = rate + (decay * sum);
        foreach (int state in logistic)
        {
            // a·x − b·x² is at most a²/4b.
            (Rational a, Rational b) = (rest[Monomial.Of(state)], -rest[Monomial.Of(state, 2)]);
            rest += ring.Single(-a, Monomial.Of(state)) + ring.Single(b, Monomial.Of(state, 2))
                + ring.Constant(a * a / (4 * b));
        }
        double inflow = region.Range(rest).Upper;
        if (!(inflow > 0) || !double.IsFinite(inflow)) return null;
        Rational limit = (inflow == rest[Monomial.One].ToDouble() ? rest[Monomial.One] : Rational.Of(inflow)) / decay;
        return new(new Limit(sum, limit), Written(sum, slowest, limit.ToDouble()), decay.ToDouble());
    }

    // Λ/μ in the model's names, where that is what the number is.
    private Expr Written(Polynomial sum, int slowest, double value)
    {
        Expr rate = Build.Sum(sum.Atoms.Select(state => sum[Monomial.Of(state)].ToDouble() * structure.Rates[state]));
        Expr inflow = structure.AtZero(LinearPart(rate), [.. structure.All]);
        Expr loss = -structure.AtZero(LinearPart(rate).Differentiate(structure.Names[slowest]), [.. structure.All]);
        Expr formula = frozen.Structure.SumOrder.Of((inflow.Simplify() / loss.Simplify()).Factor());
        return Math.Abs(frozen.Model.Evaluate(formula) - value) <= 1e-12 * value ? formula : value;

        Expr LinearPart(Expr whole) =>
            Build.Sum(RateTerm.Split(whole, structure.IsState).Where(term => term.Shape is Symbol or Number)
                .Select(term => term.Signed));
    }
}
