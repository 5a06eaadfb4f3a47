using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// Decides whether an equilibrium attracts every positive solution: by a witness, a certificate or a search.
/// </summary>
internal sealed class GlobalAnalysis(
    FrozenModel frozen, WellPosedness posedness, ReproductionNumber? r0, IReadOnlyList<Equilibrium> all)
{
    private const int Allowance = 800_000;

    private readonly Structure structure = frozen.Structure;

    private Expr[]? Infectivity => field ??= r0?.Symbolic?.Infectivity();

    public GlobalStability Of(Equilibrium equilibrium)
    {
        if (frozen.IsTimeDependent)
            return new(Verdict.Unknown, "The rates change with time, so the frozen model need not show the long run.");
        // A state's own bound sharpens the proof, but a threshold is stated for the region that can be written down.
        Bound[] plain = [.. posedness.Bounds.Where(bound => !IsSharpening(bound))];
        LinearCertificate? linear = Linear(equilibrium, plain);
        GlobalStability found = Refutation(equilibrium)
            ?? Undecided(equilibrium)
            ?? (Obstacle() is null ? Proof(equilibrium, linear, plain) : null)
            ?? Search(equilibrium, Obstacle() ?? "No Lyapunov function was found.");
        return linear is null ? found : found with
        {
            Threshold = linear.Threshold,
            ThresholdFormula = ThresholdFormula(equilibrium, linear.Threshold),
            ThresholdFunction = Named(linear.Perron) is { } weights ? new(Weighted(weights)) : null,
        };
    }

    private static GlobalStability? Undecided(Equilibrium equilibrium) => equilibrium switch
    {
        { Local.IsArtefact: true } => new(Verdict.Unknown, "Its local stability is an artefact of the kernel."),
        { IsStable: false } => new(Verdict.Unknown, "It is marginal, which rounding could tip either way."),
        _ => null,
    };

    private GlobalStability? Refutation(Equilibrium equilibrium)
    {
        double[] point = equilibrium.Point;
        if (equilibrium.Stability is Stability.Unstable)
            return Refuted("It is not even locally stable.", equilibrium.State);
        // A rival on a face of the orthant counts only if it attracts positive states.
        foreach (Equilibrium rival in all.Where(other => !ReferenceEquals(other, equilibrium))
            .OrderBy(other => !other.IsStable))
        {
            if (rival is { IsStable: true, Local.IsArtefact: false })
                return Refuted("Another equilibrium is stable too, and keeps the solutions that start near it.",
                    rival.State);
            if (structure.Kept.All(state => rival.Point[state] > 0))
                return Refuted("Another equilibrium lies inside the region, and stays where it is.", rival.State);
            if (structure.Kept.All(state => rival.Point[state] > 0 || point[state] == 0) && !IsInvaded(rival.Point))
                return Refuted("Another equilibrium lies on the edge of the region, and draws some solutions to it.",
                    rival.State);
        }
        double[] half = [.. point.Select(value => value / 2)];
        return !equilibrium.IsIsolated && point.Max() > 0 && frozen.At(half).Imbalance < 1e-13
            ? Refuted("It is one of a continuum of equilibria, so where a solution ends depends on where it starts.",
                equilibrium.State.ToDictionary(pair => pair.Key, pair => pair.Value / 2))
            : null;

        bool IsInvaded(double[] rival) =>
            frozen.Jacobian(rival, [.. structure.Kept.Where(state => rival[state] == 0)]) is var absent
            && (!double.IsFinite(absent.Largest()) || LocalStability.Eigenvalues(absent).Any(value => value.Real > 0));

        static GlobalStability Refuted(string reason, IReadOnlyDictionary<string, double> witness) =>
            new(Verdict.Refuted, reason) { Witness = witness };
    }

    // What every certificate assumes. With mixed orders, a sum of the states' derivatives is the derivative of nothing.
    private string? Obstacle() =>
        !frozen.ShareOrder(structure.Kept) ? "A Lyapunov function proves nothing when the states differ in order."
        : !posedness.StaysNonNegative ? "A proof needs states that are known to stay non-negative."
        : structure.Rates.Any(structure.Switches) ? "A proof needs rates that do not switch with the states."
        : null;

    private bool IsSharpening(Bound bound) => bound is { Formula: Number, Rate: > 0 }
        && bound.Limit.Sum.Atoms.ToArray() is [int state]
        && structure.Transfers.Any(transfer => transfer.From == state);

    // A proof that covers the model's own initial values is worth more than a simpler one that does not.
    private GlobalStability? Proof(Equilibrium equilibrium, LinearCertificate? linear, Bound[] plain) =>
        (plain.All(bound => bound.HoldsAtStart(frozen)) ? LinearProof(linear, plain) : null)
        ?? (equilibrium.IsIsolated ? frozen.Ring.Try(Allowance, () => VolterraProof(equilibrium)) : null)
        ?? LinearProof(linear, plain)
        ?? LinearProof(Linear(equilibrium, posedness.Bounds), posedness.Bounds);

    private LinearCertificate? Linear(Equilibrium equilibrium, IEnumerable<Bound> bounds) =>
        r0 is null || equilibrium is not { IsReference: true, IsIsolated: true } || Obstacle() is not null
            ? null
            : frozen.Ring.Try(Allowance, () => LinearCertificate.Find(frozen, r0.Value, frozen.Within(bounds)));

    private GlobalStability? LinearProof(LinearCertificate? linear, IEnumerable<Bound> bounds)
    {
        if (linear?.Weights is not { } weights) return null;
        Expr function = Weighted(Named(weights) ?? [.. weights.Select(weight => (Expr)(weight / weights[0]))]);
        const string Reason = "A linear Lyapunov function makes the infection die out, and the other states follow.";
        return Proved(Reason, function, bounds);
    }

    // The same weights in the model's names, where they have a closed form.
    private Expr[]? Named(double[] weights) =>
        Infectivity?.Select((formula, i) => Agree(formula, weights[i] / weights[0])).All(agrees => agrees) == true
            ? Infectivity
            : null;

    private Expr Weighted(Expr[] weights) =>
        Build.Sum(structure.Carriers.Select((state, i) => weights[i] * structure.SymbolOf(state)));

    private GlobalStability? VolterraProof(Equilibrium equilibrium)
    {
        if (CoreRates.At(frozen, equilibrium.Point) is not { } core) return null;
        if (new VolterraCertificate(frozen, core).Find() is not var (function, integrands)) return null;
        string form = integrands.Count > 0 ? "in integral form"
            : function.Nodes().Any(node => node is Power) ? "with quadratic terms"
            : function.Nodes().Any(node => node is Call) ? "of Volterra type"
            : "that is linear";
        string reason = $"A Lyapunov function {form}{(core.Facts.Count > 0 ? ", under H1 and H2," : "")} " +
            "has a derivative that is never positive, and that no other solution keeps at zero." +
            (core.States.Length < structure.Kept.Length ? " The states that it leaves out follow the others." : "");
        return Proved(reason, function, posedness.Needed) with
        {
            Integrals = integrands.ToDictionary(pair => pair.Key, pair => new Formula(pair.Value)),
        };
    }

    private GlobalStability Proved(string reason, Expr function, IEnumerable<Bound> bounds)
    {
        var limits = bounds.Where(bound => !frozen.Conserved.Exists(total => total.Sum.Equals(bound.Limit.Sum)));
        return new(Verdict.Proved, reason)
        {
            Function = new(function),
            Region = [.. frozen.Constraints.Select(total => total.Equation), .. limits.Select(b => b.Inequality)],
        };
    }

    private GlobalStability Search(Equilibrium equilibrium, string why)
    {
        var sampler = new Sampler(frozen, Sampler.Scales(frozen, all.Select(other => other.Point)),
            frozen.Within(posedness.Needed).Limits);
        (Verdict verdict, string outcome) = new CounterexampleSearch(frozen, equilibrium).Run(sampler);
        return new(verdict, $"{why} {outcome}");
    }

    private bool Agree(Expr formula, double value) => Math.Abs(frozen.Model.Evaluate(formula) - value) <= 1e-9 * value;

    // The stricter threshold is usually the susceptible at the equilibrium, over the most there can be.
    private Formula? ThresholdFormula(Equilibrium equilibrium, double threshold) => threshold == 1 ? null : (
        from source in structure.Carriers.Select(state => structure.Susceptible[state]).Distinct()
        where source >= 0 && equilibrium.Formulas.ContainsKey(structure.Names[source])
        from bound in posedness.Bounds
        where bound.Formula is not Number && bound.Limit.Sum.DegreeIn(source) > 0
        let ratio = equilibrium.Formulas[structure.Names[source]].Expression / bound.Formula
        where Agree(ratio, threshold)
        select new Formula(structure.SumOrder.Of(ratio.Factor()))).FirstOrDefault();
}
