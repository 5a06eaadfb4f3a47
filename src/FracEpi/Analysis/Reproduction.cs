using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>Works out a model's <see cref="ReproductionNumber"/>. What it cannot do, it says in the notes.</summary>
internal sealed class Reproduction(FrozenModel frozen, List<string> notes, List<Warning> warnings)
{
    private readonly Model model = frozen.Model;
    private readonly Structure structure = frozen.Structure;
    private readonly QuickR0 quick = new(frozen.Model);

    public ReproductionNumber? Find()
    {
        double value = quick.Evaluate(model.Values);
        if (structure.Carriers.Except(model.Infected.Select(structure.IndexOf)).ToArray() is { Length: > 0 } relapsing)
            notes.Add($"R0 counts {structure.List(relapsing)} among the infected, since people relapse from there " +
                $"with no new contact.");
        if (quick.Failure is { } failure)
        {
            notes.Add($"There is no R0. {failure}");
            return null;
        }
        if (!quick.PointIsEquilibrium)
        {
            notes.Add("With no infection the model settles at no state with susceptible people, so R0 refers to " +
                "the initial state, with the infected returned to the susceptible.");
        }
        (double[,] f, double[,] v) = (quick.F, quick.V);
        WarnOfSigns(f, v);
        R0Formula? symbolic = Symbolic(quick.Point[structure.FirstSlot..]);
        Expr? formula = symbolic?.Value is { } found && Agrees(found, value) ? found : null;
        if (formula is null)
            notes.Add("R0 is given as a number only: this model has no closed form of readable length.");
        Dictionary<string, double> shares = RouteShares(f, v, value);
        return new ReproductionNumber(value, f, v)
        {
            Formula = formula is null ? null : new(formula),
            Symbolic = symbolic,
            NewInfections = structure.Carriers.Zip(structure.NextGeneration.NewInfections)
                .ToDictionary(pair => structure.Names[pair.First], pair =>
                    new Formula(symbolic is null ? pair.Second : pair.Second.Simplify())),
            RouteShares = shares,
            RouteFormulas = RouteFormulas(symbolic, shares, value),
            Elasticities = Elasticities(value),
            CriticalControls = model.Controls.ToDictionary(control => control, CriticalLevel),
        };
    }

    /// <summary>R0 as a function of some quantities. NaN where the values are not valid.</summary>
    public Func<double[], double> Over(IReadOnlyList<string> names)
    {
        ValuePlan plan = model.Varying(names);
        return values =>
        {
            frozen.Cancellation.ThrowIfCancellationRequested();
            try
            {
                plan.Set(values);
                return quick.Evaluate(plan.Values);
            }
            catch (InputException)
            {
                return double.NaN;
            }
        };
    }

    private bool Agrees(Expr formula, double value) => Math.Abs(model.Evaluate(formula) - value) <= 1e-10 * value;

    private void WarnOfSigns(double[,] f, double[,] v)
    {
        double noise = 1e-12 * Math.Max(f.Largest(), v.Largest());
        double[,] wrong = Matrices.Make(f.Size(), (i, j) => Math.Max(Math.Max(0, -f[i, j]), i == j ? 0 : v[i, j]));
        if (wrong.Largest() <= noise) return;
        warnings.Add(new("r0-not-a-threshold",
            "Some new infections or transitions are negative, so R0 = 1 need not divide growth from decay. " +
            "Check the split, and set it with a line such as: infection I = beta*S*I"));
    }

    private R0Formula? Symbolic(double[] point)
    {
        Dictionary<string, Expr> formulas = EquilibriumFormulas.At(frozen, point);
        Expr? DiseaseFree(string name) =>
            structure.IsState(name)
                ? formulas.GetValueOrDefault(name)?.Substitute(DiseaseFree) ?? point[structure.IndexOf(name)]
                : null;
        var symbolic = R0Formula.Of(frozen, point, DiseaseFree);
        if (formulas.Count == 0 && symbolic?.Value is not null)
            notes.Add("The disease-free state has no closed form, so the formula of R0 holds it as numbers.");
        return symbolic;
    }

    // The elasticity of R0 to each column of F. With one route in, that is the column's term of the sum.
    private Dictionary<string, double> RouteShares(double[,] f, double[,] v, double value)
    {
        if (value == 0) return [];
        double[,] reach = Generation(f, v).Transposed();
        double[] infectivity = f.Transposed().Times(reach.Eigenvector(value));
        double[] presence = v.Solver()!(reach.Transposed().Eigenvector(value));
        double[] parts = [.. infectivity.Zip(presence, (a, b) => a * b)];
        return structure.NextGeneration.F.Select(entry => entry.Column).Distinct().Order()
            .ToDictionary(j => structure.Names[structure.Carriers[j]], j =>
                Math.Round(parts[j] / parts.Sum(), 14) + 0.0);
    }

    /// <summary>F V⁻¹.</summary>
    public static double[,] Generation(double[,] f, double[,] v)
    {
        Func<double[], double[]> solve = v.Transposed().Solver()!;
        var all = Enumerable.Range(0, f.Size());
        double[][] rows = [.. all.Select(i => solve([.. all.Select(j => f[i, j])]))];
        return Matrices.Make(f.Size(), (i, j) => rows[i][j]);
    }

    private Dictionary<string, Expr> RouteFormulas(R0Formula? symbolic, Dictionary<string, double> shares, double value)
    {
        var routes = shares.Keys.ToDictionary(state => state, state =>
            symbolic?.Route(Array.IndexOf(structure.Carriers, structure.IndexOf(state))));
        return routes.All(route => route.Value is { } formula
            && Math.Abs(model.Evaluate(formula) - (shares[route.Key] * value)) <= 1e-9 * value)
            ? routes.ToDictionary(route => route.Key, route => route.Value!)
            : [];
    }

    private Dictionary<string, double> Elasticities(double value)
    {
        string[] names = [.. model.Parameters.Concat(model.Controls)];
        double work = names.Length * (Math.Pow(structure.Kept.Length, 3) + (100.0 * structure.Slots.Count));
        if (work > 5e8)
            notes.Add("The elasticities of R0 are left out: this model has too many parameters for its size.");
        if (work > 5e8 || value == 0) return [];
        Dictionary<string, double> elasticities = [];
        List<string> corners = [];
        foreach (string name in names)
        {
            bool isOrder = model.QuantityOf(name).Kind is QuantityKind.Order;
            if (isOrder && model.Derivative is DerivativeKind.Ordinary) continue;
            if (Elasticity(name, value) is not { } elasticity) corners.Add(name);
            else if (double.IsFinite(elasticity) && (elasticity != 0 || !isOrder)) elasticities[name] = elasticity;
        }
        if (corners.Count > 0)
            notes.Add($"R0 has a corner at these values, as where two strains tie, and so no elasticity to " +
                $"{string.Join(", ", corners)}.");
        return elasticities;
    }

    // Central differences of fourth order in log p. The step shrinks until the fourth difference shows that no corner
    // or pole lies within it; null if one always does.
    private double? Elasticity(string name, double value)
    {
        Func<double[], double> r0 = Over([name]);
        for ((double step, int decimals) = (2e-4, 10); decimals >= 6; step /= 10, decimals--)
        {
            double[] near = [.. Enumerable.Range(-2, 5).Select(k =>
                k == 0 ? 1 : r0([model[name] * Math.Exp(k * step)]) / value)];
            double roughness = near[0] + near[4] - (4 * (near[1] + near[3])) + 6;
            double slope = ((8 * (near[3] - near[1])) - (near[4] - near[0])) / (12 * step);
            if (!(Math.Abs(roughness) > 1e-12 * (1 + Math.Abs(slope)))) return Math.Round(slope, decimals) + 0.0;
        }
        return null;
    }

    private double? CriticalLevel(string control)
    {
        Quantity quantity = model.QuantityOf(control);
        Func<double[], double> r0 = Over([control]);
        (double lower, double upper) = (model.Evaluate(quantity.Lower!), model.Evaluate(quantity.Upper!));
        double? level = Bisection.FirstChange(u => r0([u]) > 1, lower, upper, steps: 20);
        return level is { } found && Math.Abs(r0([found]) - 1) < 1e-6 ? found : null;
    }
}
