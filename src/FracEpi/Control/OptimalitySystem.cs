using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Control;

internal enum LawKind
{
    /// <summary>
    /// The Hamiltonian is a parabola in the control, whose lowest point is then cut off at the bounds.
    /// </summary>
    Clamped,

    /// <summary>It is a straight line, whose slope is the switching function.</summary>
    BangBang,

    /// <summary>It is something else, whose slope is zero wherever the control is inside its bounds.</summary>
    Implicit,
}

/// <summary>How one control minimises the Hamiltonian.</summary>
/// <param name="Control">The control.</param>
/// <param name="Kind">The Hamiltonian's shape in it.</param>
/// <param name="Value">The lowest point of the parabola, or else the Hamiltonian's slope.</param>
/// <param name="Proviso">What must be positive for the parabola to open upwards, if that depends on the
/// solution.</param>
internal sealed record ControlLaw(FreeControl Control, LawKind Kind, Expr Value, Expr? Proviso = null);

/// <summary>Pontryagin's conditions for a problem, as expressions for people to read.</summary>
internal sealed class OptimalitySystem
{
    private readonly ControlProblem problem;
    private readonly Objective cost;
    private readonly string stem;

    // Each part of the Hamiltonian, with what multiplies it.
    private readonly (Expr Multiplier, Expr Part)[] terms;

    public OptimalitySystem(ControlProblem problem)
    {
        (this.problem, cost) = (problem, problem.Model.Definition.Objective!);
        stem = Unused("lambda", "psi", "p", "xi");
        Weight = cost.FractionalIntegral.IsZero ? null : new Symbol(Unused("kappa", "omega", "w"));
        terms =
        [
            (Expr.One, cost.Integral),
            (Weight ?? (Expr)Expr.One, cost.FractionalIntegral),
            .. problem.Model.Definition.Equations.Select(equation => ((Expr)AdjointOf(equation.State), equation.Rate)),
        ];
    }

    /// <summary>Stands for (T − t)^(α − 1)/Γ(α), if the cost has a fractional integral.</summary>
    public Symbol? Weight { get; }

    public Expr Hamiltonian => Build.Sum(terms.Select(term => term.Multiplier * term.Part));

    /// <summary>The first of these names that the model does not use, alone or with a subscript.</summary>
    public string Unused(params string[] names) => names.Append(names[0] + "tilde").FirstOrDefault(name =>
        !problem.Model.Definition.Quantities.Any(quantity =>
            NameStyle.Label(quantity.Name.Split('_')[0]) == NameStyle.Label(name)),
        names[0] + "hat");

    public Symbol AdjointOf(string state) => new($"{stem}_{state}");

    /// <summary>
    /// The Hamiltonian's slope by a state. A flow appears once, times the difference of its ends' adjoints.
    /// </summary>
    public Expr SlopeBy(string state) => Build.Sum(
        from term in terms
        from summand in term.Part is Sum sum ? sum.Terms : [term.Part]
        where summand.Mentions(state)
        let parts = Separate(summand)
        group Simplifier.Times(parts.Coefficient, term.Multiplier) by parts.Shape into flow
        select Simplifier.Times(Build.Sum(flow).Simplify(), flow.Key.Differentiate(state).Simplify()));

    public Expr FinalSlopeBy(string state) => cost.Final.Differentiate(state).Simplify();

    public ControlLaw LawOf(FreeControl control)
    {
        Model model = problem.Model;
        Expr slope = Build.Sum(
            terms.Select(term => Simplifier.Times(term.Part.Differentiate(control.Name).Simplify(), term.Multiplier)));
        Expr bend = slope.Differentiate(control.Name), atZero = slope.Substitute(control.Name, Expr.Zero);
        if (slope.Nodes().Any(node => node is Comparison && node.Mentions(control.Name)))
            return new(control, LawKind.Implicit, slope);
        // Any curvature of a stepwise control has a weight of zero.
        if (control.IsStepwise) return new(control, LawKind.BangBang, atZero.Simplify());
        if (bend.Mentions(control.Name)) return new(control, LawKind.Implicit, slope);

        bend = bend.Simplify();
        Expr unweighted = Weight is null ? bend : bend.Substitute(Weight.Name, Expr.One);
        bool isFixed = unweighted.Names().All(model.Parameters.Contains);
        if (isFixed && !(model.Evaluate(unweighted) > 0)) return new(control, LawKind.Implicit, slope);
        return new(control, LawKind.Clamped, (-atZero / bend).Factor(), isFixed ? null : bend);
    }

    // A term's factors without states, and those with them.
    private (Expr Coefficient, Expr Shape) Separate(Expr term)
    {
        if (!term.Names().Any(problem.Model.States.Contains)) return (term, Expr.One);
        (Expr Coefficient, Expr Shape)[] parts = term is Negation or Product or Quotient
            ? [.. term.Operands.Select(Separate)]
            : [];
        return parts.Length == 0
            ? (Expr.One, term)
            : (Build.Like(term, [.. parts.Select(part => part.Coefficient)]),
                term is Negation ? parts[0].Shape : Build.Like(term, [.. parts.Select(part => part.Shape)]));
    }
}
