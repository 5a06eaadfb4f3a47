using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// How endemic equilibria branch from the disease-free one, when transmission is scaled until R0 is 1.
/// </summary>
/// <param name="Direction">Which way they branch.</param>
/// <param name="Values">The scaled parameters, with their values there.</param>
internal sealed record Bifurcation(BifurcationDirection Direction, IReadOnlyDictionary<string, double> Values)
{
    private static readonly Symbol Distance = new("#distance");

    /// <summary>Null if no transmission parameter brings R0 to 1, or the point there is degenerate.</summary>
    public static Bifurcation? Of(FrozenModel frozen, Reproduction reproduction, ReproductionNumber r0)
    {
        (Model model, Structure structure) = (frozen.Model, frozen.Structure);
        var elsewhere = structure.NextGeneration.V.Select(entry => entry.Value)
            .Concat(structure.Rates.Select(rate => structure.AtZero(rate, structure.Carriers)))
            .SelectMany(part => part.Names());
        double Elasticity(string name) => Math.Round(r0.Elasticities.GetValueOrDefault(name), 6);
        string[] transmission =
        [
            .. structure.NextGeneration.F.SelectMany(entry => entry.Value.Names()).Except(elsewhere)
                .Where(name => model.QuantityOf(name).Kind is QuantityKind.Parameter && Elasticity(name) >= 0)
                .OrderByDescending(Elasticity),
        ];
        foreach (string[] names in new[] { transmission.Take(1).ToArray(), OnePerTerm(structure, transmission) })
        {
            Func<double[], double> over = reproduction.Over(names);
            double[] Scaled(double logFactor) => [.. names.Select(name => model[name] * Math.Exp(logFactor))];
            double? found = Bisection.FirstChange(s => over(Scaled(s)) > 1, 0, r0.Value > 1 ? -30 : 30, steps: 10);
            if (found is not { } factor || !(Math.Abs(over(Scaled(factor)) - 1) < 1e-9)) continue;
            var values = names.Zip(Scaled(factor)).ToDictionary();
            Model critical = values.Aggregate(model, (changed, pair) => changed.With(pair.Key, pair.Value));
            return DirectionAt(new FrozenModel(critical, frozen.Cancellation)) is { } direction
                ? new(direction, values)
                : null;
        }
        return null;
    }

    // A term is scaled once: by beta in eta*beta*S*A, which leaves the ratio eta as it is.
    private static string[] OnePerTerm(Structure structure, string[] names)
    {
        Expr[] terms = [.. structure.NextGeneration.NewInfections
            .SelectMany(rate => RateTerm.Split(rate, structure.IsState)).Select(term => term.Size)];
        return [.. names.Intersect(terms.Select(term => term.Names().ToHashSet())
            .Select(used => Array.Find(names, used.Contains)).OfType<string>())];
    }

    // The sign of Castillo-Chavez and Song's a = v·f″(w, w), with v and w the null vectors of the Jacobian.
    private static BifurcationDirection? DirectionAt(FrozenModel critical)
    {
        (Structure structure, int[] free) = (critical.Structure, critical.Free);
        if (Equilibria.DiseaseFree(critical) is not { } point) return null;
        double[,] jacobian = critical.FreeJacobian(point);
        if (!double.IsFinite(jacobian.Largest())) return null;
        double[] right = jacobian.Eigenvector(0), left = jacobian.Transposed().Eigenvector(0);
        double[] w = new double[point.Length];
        for (int i = 0; i < free.Length; i++) w[free[i]] = right[i];
        foreach (ConservedTotal total in critical.Constraints)
            w[total.Dependent] = -free.Sum(state => total.WeightOf(state) * w[state]);
        double orientation = structure.Carriers.Sum(state => w[state]) * left.Zip(right, (a, b) => a * b).Sum();

        Func<string, double> valueOf = critical.ValuesAt(point);
        Expr? Along(string name) =>
            structure.IsState(name) ? valueOf(name) + (w[structure.IndexOf(name)] * Distance) : null;
        double Curvature(int state) => structure.Rates[state].Substitute(Along)
            .Differentiate(Distance.Name).Differentiate(Distance.Name)
            .Evaluate(name => name == Distance.Name ? 0 : valueOf(name));
        double[] terms =
            [.. free.Select((state, i) => structure.Carriers.Contains(state) ? left[i] * Curvature(state) : 0)];
        if (!(Math.Abs(terms.Sum()) > 1e-8 * terms.Sum(Math.Abs)) || orientation == 0) return null;
        return terms.Sum() * orientation > 0 ? BifurcationDirection.Backward : BifurcationDirection.Forward;
    }
}
