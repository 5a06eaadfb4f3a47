using FracEpi.Expressions;

namespace FracEpi.Algebra;

/// <summary>
/// Formulas for a solution, where the unknowns can be eliminated one at a time from linear equations.
/// </summary>
internal static class ClosedForm
{
    private const int ShortFormula = 30;

    /// <summary>
    /// A formula for each unknown, none of which is zero, or null. The last unknown may also be a root of a
    /// quadratic. A formula names other unknowns, never in a circle, where that makes it much shorter. Other atoms are
    /// taken to be generic, so the caller checks the result against numbers.
    /// </summary>
    /// <param name="ring">Holds the unknowns as atoms.</param>
    /// <param name="equations">Expressions that are zero at the solution.</param>
    /// <param name="unknowns">The names to solve for. The earlier ones are eliminated last, given a choice.</param>
    /// <param name="valueOf">The solution and all other values as numbers, which choose among factors and
    /// roots.</param>
    public static List<(string Name, Expr Formula)>? Solve(
        Ring ring, IEnumerable<Expr> equations, IReadOnlyList<string> unknowns, Func<string, double> valueOf)
    {
        List<int> open = [.. unknowns.Select(name => ring.Atom(new Symbol(name)))];
        List<Polynomial> rest = [.. equations.Select(equation => Vanishing(ring.Read(equation))).OfType<Polynomial>()];
        if (rest.SelectMany(p => p.Atoms).Except(open).Any(HoldsUnknown)) return null;
        var steps = new Stack<(int Atom, Fraction Value)>();
        while (BestPivot(rest, open) is var (pivot, atom))
        {
            steps.Push((atom, -Fraction.Of(pivot.CoefficientOf(atom, 0)) / Fraction.Of(pivot.CoefficientOf(atom, 1))));
            rest = [.. rest.Select(p => p.DegreeIn(atom) == 0 ? p : Vanishing(Fraction.Of(p.ReducedBy(pivot, atom))))
                .OfType<Polynomial>()];
            open.Remove(atom);
        }

        List<(string, Expr)> formulas = [];
        if (open.Count > 0)
        {
            if (open.Count > 1 || rest.Find(p => p.DegreeIn(open[0]) == 2) is not { } quadratic) return null;
            formulas.Add((ring[open[0]].ToString(), QuadraticRoot(quadratic, open[0], valueOf)));
        }
        // The root of a quadratic keeps its name in the formulas after it.
        var solved = new Dictionary<int, Fraction>();
        foreach ((int atom, Fraction value) in steps)
        {
            solved[atom] = (Substitute(value.Numerator(), solved) / Substitute(value.Denominator(), solved))
                .SplitBy(steps.Select(other => other.Value)).Factored();
            (Expr whole, Expr step) = (solved[atom].Tidy(), value.Tidy());
            bool isLong = whole.Size > Math.Max(ShortFormula, 2 * step.Size);
            formulas.Add((ring[atom].ToString(), isLong ? step : whole));
        }
        return formulas;

        bool HoldsUnknown(int atom) => ring[atom].Names().Any(unknowns.Contains);

        // The factor that is zero at the solution.
        Polynomial? Vanishing(Fraction equation) => equation.Factored().Factors
            .Where(factor => factor.Power > 0 && factor.Base.Atoms.Any(HoldsUnknown))
            .Select(factor => factor.Base).MinBy(factor => Imbalance(factor, valueOf));
    }

    private static Pivot? BestPivot(List<Polynomial> equations, List<int> open) => equations
        .SelectMany(p =>
            p.Atoms.Where(atom => open.Contains(atom) && p.DegreeIn(atom) == 1).Select(atom => new Pivot(p, atom)))
        .OrderBy(choice => choice.Equation.Terms.Max(term => term.Monomial.Only(open.Contains).Degree))
        .ThenBy(choice => choice.Atom == open[0])
        .ThenBy(choice => choice.Equation.CoefficientOf(choice.Atom, 1).Atoms.Count(open.Contains))
        .ThenBy(choice => choice.Equation.Terms.Count)
        .FirstOrDefault();

    private static double Imbalance(Polynomial sum, Func<string, double> valueOf)
    {
        double[] terms = [.. sum.Terms.Select(term => sum.Ring.Write(term).Evaluate(valueOf))];
        return Math.Abs(terms.Sum()) / terms.Sum(Math.Abs);
    }

    private static Fraction Substitute(Polynomial polynomial, Dictionary<int, Fraction> values) =>
        Fraction.Of(polynomial, atom => values.GetValueOrDefault(atom) ?? Fraction.Of(polynomial.Ring.Variable(atom)));

    private static Expr QuadraticRoot(Polynomial quadratic, int atom, Func<string, double> valueOf)
    {
        if (quadratic.CoefficientOf(atom, 2).ToExpr().Evaluate(valueOf) < 0) quadratic = -quadratic;
        Expr a = Coefficient(quadratic, 2), minusB = Coefficient(-quadratic, 1), c = Coefficient(quadratic, 0);
        Expr root = Build.Call("sqrt", Build.Power(minusB.WithoutMinus() ?? minusB, 2) - (4 * a * c));
        bool larger = quadratic.Ring[atom].Evaluate(valueOf) > (minusB / (2 * a)).Evaluate(valueOf);
        return (larger ? minusB + root : minusB - root) / (2 * a);

        Expr Coefficient(Polynomial of, int power) => Fraction.Of(of.CoefficientOf(atom, power)).Tidy();
    }
}
