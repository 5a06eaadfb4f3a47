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

    /// <summary>The quick call: milliseconds for a small model. Models past <see cref="MostStates"/> get none.</summary>
    public static Equilibria Of(Model model, CancellationToken cancellation = default) =>
        model.States.Count > MostStates ? new([], false) : Of(new Dynamics(model, cancellation));

    public static Equilibria Of(Dynamics dynamics)
    {
        Structure structure = dynamics.Structure;
        if (structure.Kept.Length == 0) return new([], false);
        double[]? diseaseFree = DiseaseFree(dynamics);
        Found found = dynamics.Try(150_000, () => Eliminate(dynamics))
            ?? new([.. new EquilibriumSearch(dynamics, diseaseFree).Run().Select(point => (point, true))], false);
        List<(double[] Point, bool IsIsolated)> points = found.Points;
        bool isComplete = found.IsComplete;
        if (diseaseFree is not null)
        {
            // A continuum of disease-free states is listed by the one point that R0 refers to.
            bool isIsolated = IsIsolated(dynamics, diseaseFree);
            Predicate<(double[] Point, bool)> isSame = other => AreSame(structure.Kept, other.Point, diseaseFree);
            if (isIsolated && points.FindIndex(isSame) is >= 0 and int exact) diseaseFree = points[exact].Point;
            points.RemoveAll(isIsolated ? isSame : other => Total(other.Point, structure.Carriers) == 0);
            points.Insert(0, (diseaseFree, isIsolated));
            isComplete &= isIsolated;
        }
        int[] infected = [.. dynamics.Model.Infected.Select(structure.IndexOf)];
        var sorted = points.OrderBy(p => Total(p.Point, infected)).ThenBy(p => p.Point != diseaseFree).ThenBy(p => Total(p.Point, structure.Kept));
        return new([.. sorted.Select(p => Describe(dynamics, p.Point, p.IsIsolated, p.Point == diseaseFree))], isComplete);
    }

    public static bool AreSame(int[] states, double[] a, double[] b, double tolerance = 1e-7) =>
        Array.TrueForAll(states, i => Math.Abs(a[i] - b[i]) <= tolerance * Math.Max(a[i], b[i]));

    private static double Total(double[] point, int[] states) => states.Sum(state => point[state]);

    private static double[]? DiseaseFree(Dynamics dynamics)
    {
        if (dynamics.Model.Infected.Count == 0) return null;
        var state = new DiseaseFreeState(dynamics.Structure);
        state.Start(dynamics.Model.Values);
        if (!state.Settle()) return null;
        double[] point = state.Values[dynamics.Structure.FirstSlot..];
        return dynamics.At(point).Imbalance < 1e-9 && point.Min() >= 0 ? point : null;
    }

    private static bool IsIsolated(Dynamics dynamics, double[] diseaseFree)
    {
        int[] uninfected = [.. Enumerable.Range(0, dynamics.Free.Length).Where(i => !dynamics.Structure.Carriers.Contains(dynamics.Free[i]))];
        double[,] block = dynamics.FreeJacobian(diseaseFree).Part(uninfected);
        return !double.IsFinite(block.Largest()) || !LocalStability.Eigenvalues(block).Contains(0);
    }

    // Null unless every rate is a ratio of polynomials in the states.
    private static Found? Eliminate(Dynamics dynamics)
    {
        (Structure structure, Ring ring) = (dynamics.Structure, dynamics.Ring);
        if (structure.Kept.Length > MostExactStates) return null;
        Expr[] rates = [.. structure.Kept.Select(state => structure.Rates[state])];
        Fraction[] fractions = [.. rates.Select(ring.Read)];
        if (fractions.SelectMany(fraction => fraction.Atoms).Any(atom => atom >= structure.Names.Length)) return null;
        var system = new PolynomialSystem(state => dynamics.Exact(structure.Names[state]).Abs());
        List<Root> roots = system.Solve(
            [
                .. dynamics.LinearRates,
                .. dynamics.Constraints.Select(total => total.Sum - ring.Constant(total.Value)),
                .. fractions.Select(fraction => fraction.Numerator()),
            ],
            fractions.SelectMany(fraction => fraction.Factors.Where(f => f.Power < 0).Select(f => f.Base)
                .Concat(fraction.Unit.Atoms.Where(atom => fraction.Unit.DegreeIn(atom) < 0).Select(ring.Variable))),
            [.. structure.Kept]);

        List<(double[] Point, bool IsIsolated)> points = [];
        foreach (Root root in roots.OrderBy(root => root.IsIsolated))
        {
            double[] point = dynamics.Initial;
            foreach ((int state, Rational value) in root.Values) point[state] = value.ToDouble();
            if (dynamics.At(point).Imbalance < 1e-9 && !points.Exists(other => AreSame(structure.Kept, other.Point, point, 1e-14)))
                points.Add((point, root.IsIsolated));
        }
        return new(points, !system.MetContinuum);
    }

    private static Equilibrium Describe(Dynamics dynamics, double[] point, bool isIsolated, bool isReference)
    {
        dynamics.Cancellation.ThrowIfCancellationRequested();
        Structure structure = dynamics.Structure;
        // A state that only accumulates has a value only where nothing ever flowed into it.
        var shown = structure.All.Where(state => structure.Kept.Contains(state)
            || (isReference && structure.Rates[state].Evaluate(dynamics.ValuesAt(point)) == 0));
        return new Equilibrium(point, LocalStability.At(dynamics, point))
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
