using FracEpi.Algebra;
using FracEpi.Expressions;

namespace FracEpi.Analysis;

/// <summary>Closed forms for an equilibrium, each checked against its numerical value.</summary>
internal static class EquilibriumFormulas
{
    private const int MostUnknowns = 12;
    private const int LongestFormula = 250;

    /// <summary>
    /// A ring in which sums such as <c>delta + mu</c> stay whole, and transmission rates lead each product.
    /// </summary>
    public static Ring NewRing(FrozenModel frozen, double[] point)
    {
        Structure structure = frozen.Structure;
        var ring = new Ring(
            new Budget(100_000, frozen.Cancellation),
            sum => !sum.Nodes().Any(node => node is Quotient || (node is Symbol name && structure.IsState(name.Name)))
                && !(frozen.Model.Evaluate(sum) < 0))
        {
            Typical = frozen.ValuesAt(point),
            SumOrder = structure.SumOrder,
        };
        var transmission = structure.NextGeneration.NewInfections.SelectMany(rate => rate.Names())
            .Where(name => !structure.IsState(name));
        foreach (string name in transmission.Concat(structure.Slots.Keys)) ring.Atom(new Symbol(name));
        return ring;
    }

    /// <summary>A formula for each kept state, or none at all.</summary>
    /// <param name="frozen">The model.</param>
    /// <param name="point">An equilibrium, or the point that R0 refers to.</param>
    public static Dictionary<string, Expr> At(FrozenModel frozen, double[] point)
    {
        Structure structure = frozen.Structure;
        // A state that is zero only because some parameter is, such as the vaccinated, still has a formula.
        int[] zero = [.. structure.Kept.Where(state => point[state] == 0)];
        for (int before = -1; before != zero.Length;)
        {
            before = zero.Length;
            zero = [.. zero.Where(state => structure.Carriers.Contains(state) || Rate(state).IsZero)];
        }
        int[] unknown = [.. structure.NextGeneration.F.Select(entry => structure.Carriers[entry.Column])
            .Union(structure.Kept).Except(zero)];
        Expr Rate(int state) => frozen.Settled(structure.AtZero(structure.Rates[state], zero));
        Expr Total(ConservedTotal total) =>
            structure.AtZero(total.Sum.ToExpr(), zero) - InitialValue(frozen, total.Sum.ToExpr()).Simplify();

        return Checked(() => Solve(unknown.Select(Rate)))
            ?? Checked(() => frozen.Constraints.Length == 0
                ? null
                : Solve([.. unknown.Intersect(frozen.Free).Select(Rate), .. frozen.Constraints.Select(Total)]))
            ?? Checked(() => zero.Length < structure.Carriers.Length
                ? null
                : [.. unknown.Select(state => (structure.Names[state], Returned(frozen, state)))])
            ?? [];

        List<(string, Expr)>? Solve(IEnumerable<Expr> equations) => unknown.Length > MostUnknowns
            ? null
            : ClosedForm.Solve(NewRing(frozen, point),
                equations.Select(equation => equation.Collect(structure.IsState)),
                [.. unknown.Select(state => structure.Names[state])], frozen.ValuesAt(point));

        Dictionary<string, Expr>? Checked(Func<List<(string Name, Expr Formula)>?> find) =>
            Budget.Try(find) is { } found
                && found.TrueForAll(pair => Fits(pair.Formula, point[structure.IndexOf(pair.Name)]))
                ? found.Concat(zero.Select(state => (Name: structure.Names[state], Formula: (Expr)Expr.Zero)))
                    .OrderBy(pair => structure.IndexOf(pair.Name)).ToDictionary()
                : null;

        bool Fits(Expr formula, double value) =>
            formula.Size <= LongestFormula
                && Math.Abs(formula.Evaluate(frozen.ValuesAt(point)) - value) <= 1e-8 * value;
    }

    // The initial value with the infected returned to the susceptible.
    private static Expr Returned(FrozenModel frozen, int state) => InitialValue(frozen, Build.Sum(
        frozen.Structure.Carriers.Where(carrier => frozen.Structure.Susceptible[carrier] == state).Prepend(state)
            .Select(frozen.Structure.SymbolOf))).Simplify();

    private static Expr InitialValue(FrozenModel frozen, Expr expression) => expression.Substitute(name =>
        frozen.Structure.IsState(name)
            ? InitialValue(frozen, frozen.Model.Formulas[frozen.Structure.Slots[name]])
            : null);
}
