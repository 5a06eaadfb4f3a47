using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>A model's non-negative equilibria with their local stability, by rising total infected.</summary>
/// <param name="Points">The equilibria. Their global verdict is unknown, and they have no formulas.</param>
/// <param name="IsComplete">Whether exact elimination showed that there are no others.</param>
internal sealed record Equilibria(IReadOnlyList<Equilibrium> Points, bool IsComplete)
{
    /// <summary>The most states for which equilibria are sought: the work grows with their cube.</summary>
    public const int MostStates = 400;

    private const int MostExactStates = 16;

    /// <summary>
    /// The quick call: milliseconds for a small model. Models past <see cref="MostStates"/> get none.
    /// </summary>
    public static Equilibria Of(Model model, CancellationToken cancellation = default) =>
        model.States.Count > MostStates ? new([], false) : Of(new FrozenModel(model, cancellation));

    public static Equilibria Of(FrozenModel frozen)
    {
        Structure structure = frozen.Structure;
        if (structure.Kept.Length == 0) return new([], false);
        double[]? diseaseFree = DiseaseFree(frozen);
        Found found = frozen.Ring.Try(150_000, () => Eliminate(frozen))
            ?? new([.. new EquilibriumSearch(frozen, diseaseFree).Run().Select(point => (point, true))], false);
        List<(double[] Point, bool IsIsolated)> points = found.Points;
        bool isComplete = found.IsComplete;
        if (diseaseFree is not null)
        {
            // A continuum of disease-free states is listed by the one point that R0 refers to.
            bool isIsolated = IsIsolated(frozen, diseaseFree);
            Predicate<(double[] Point, bool)> isSame = other => AreSame(structure.Kept, other.Point, diseaseFree);
            if (isIsolated && points.FindIndex(isSame) is >= 0 and int exact) diseaseFree = points[exact].Point;
            points.RemoveAll(isIsolated ? isSame : other => Total(other.Point, structure.Carriers) == 0);
            points.Insert(0, (diseaseFree, isIsolated));
            isComplete &= isIsolated;
        }
        int[] infected = [.. frozen.Model.Infected.Select(structure.IndexOf)];
        var sorted = points.OrderBy(p => Total(p.Point, infected)).ThenBy(p => p.Point != diseaseFree)
            .ThenBy(p => Total(p.Point, structure.Kept));
        return new([.. sorted.Select(p => Describe(frozen, p.Point, p.IsIsolated, p.Point == diseaseFree))],
            isComplete);
    }

    public static bool AreSame(int[] states, double[] a, double[] b, double tolerance = 1e-7) =>
        Array.TrueForAll(states, i => Math.Abs(a[i] - b[i]) <= tolerance * Math.Max(a[i], b[i]));

    private static double Total(double[] point, int[] states) => states.Sum(state => point[state]);

    /// <summary>The disease-free equilibrium that R0 refers to, if there is one.</summary>
    public static double[]? DiseaseFree(FrozenModel frozen)
    {
        if (frozen.Model.Infected.Count == 0) return null;
        var quick = new QuickR0(frozen.Model);
        quick.Evaluate(frozen.Model.Values);
        double[] point = quick.Point[frozen.Structure.FirstSlot..];
        return quick.PointIsEquilibrium && frozen.At(point).Imbalance < 1e-9 && point.Min() >= 0 ? point : null;
    }

    private static bool IsIsolated(FrozenModel frozen, double[] diseaseFree)
    {
        int[] uninfected = [.. Enumerable.Range(0, frozen.Free.Length)
            .Where(i => !frozen.Structure.Carriers.Contains(frozen.Free[i]))];
        double[,] block = frozen.FreeJacobian(diseaseFree).Part(uninfected);
        return !double.IsFinite(block.Largest()) || !LocalStability.Eigenvalues(block).Contains(0);
    }

    // Null unless every rate is a ratio of polynomials in the states.
    private static Found? Eliminate(FrozenModel frozen)
    {
        (Structure structure, Ring ring) = (frozen.Structure, frozen.Ring);
        if (structure.Kept.Length > MostExactStates) return null;
        Expr[] rates = [.. structure.Kept.Select(state => structure.Rates[state])];
        Fraction[] fractions = [.. rates.Select(ring.Read)];
        if (fractions.SelectMany(fraction => fraction.Atoms).Any(atom => atom >= structure.Names.Length)) return null;
        var system = new PolynomialSystem(state => frozen.Exact(structure.Names[state]).Abs());
        List<Root> roots = system.Solve(
            [
                .. frozen.LinearRates,
                .. frozen.Constraints.Select(total => total.Sum - ring.Constant(total.Value)),
                .. fractions.Select(fraction => fraction.Numerator()),
            ],
            fractions.SelectMany(fraction => fraction.Factors.Where(f => f.Power < 0).Select(f => f.Base)
                .Concat(fraction.Unit.Atoms.Where(atom => fraction.Unit.DegreeIn(atom) < 0).Select(ring.Variable))),
            [.. structure.Kept]);

        List<(double[] Point, bool IsIsolated)> points = [];
        foreach (Root root in roots.OrderBy(root => root.IsIsolated))
        {
            double[] point = frozen.Initial;
            foreach ((int state, Rational value) in root.Values) point[state] = value.ToDouble();
            if (frozen.At(point).Imbalance < 1e-9
                && !points.Exists(other => AreSame(structure.Kept, other.Point, point, 1e-14)))
                points.Add((point, root.IsIsolated));
        }
        return new(points, !system.MetContinuum);
    }

    private static Equilibrium Describe(FrozenModel frozen, double[] point, bool isIsolated, bool isReference)
    {
        frozen.Cancellation.ThrowIfCancellationRequested();
        Structure structure = frozen.Structure;
        // A state that only accumulates has a value only where nothing ever flowed into it.
        var shown = structure.All.Where(state => structure.Kept.Contains(state)
            || (isReference && structure.Rates[state].Evaluate(frozen.ValuesAt(point)) == 0));
        return new Equilibrium(point, LocalStability.At(frozen, point))
        {
            Kind = structure.Carriers.Length == 0 ? EquilibriumKind.Other
                : Total(point, structure.Carriers) == 0 ? EquilibriumKind.DiseaseFree
                : EquilibriumKind.Endemic,
            State = shown.ToDictionary(state => structure.Names[state], state => point[state]),
            IsIsolated = isIsolated,
            IsReference = isReference,
        };
    }

    private sealed record Found(List<(double[] Point, bool IsIsolated)> Points, bool IsComplete);
}
