using FracEpi.Control;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Models;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// Writes out Pontryagin's conditions: the Hamiltonian, the adjoint equations, their end conditions and the laws.
/// </summary>
internal sealed class OptimalitySection
{
    private readonly Model model;
    private readonly OptimalitySystem system;
    private readonly Document document = new();

    // H and T, unless the model has taken those names.
    private readonly Markup hamiltonian, end;

    private OptimalitySection(ControlProblem problem)
    {
        (model, system) = (problem.Model, new OptimalitySystem(problem));
        (hamiltonian, end) = (Markup.Name(system.Unused("H", "Ham")), Markup.Name(system.Unused("T", "t_f")));
    }

    private IReadOnlyList<Equation> Equations => model.Definition.Equations;

    public static Document Of(ControlResult result)
    {
        var section = new OptimalitySection(result.Problem);
        section.WriteHamiltonian();
        section.WriteAdjoints();
        section.WriteEndConditions();
        section.WriteLaws([.. result.Problem.Controls.Select(section.system.LawOf)]);
        return section.document;
    }

    private bool IsOrdinary(Equation equation) =>
        model.Kernels[model.Definition.Equations.IndexOf(equation)] == Kernel.Ordinary;

    private bool HasEndCondition(Equation equation) =>
        model.Derivative is DerivativeKind.Caputo || IsOrdinary(equation);

    private void WriteHamiltonian()
    {
        Markup horizon = Markup.Of($"{end} = {model.End}");
        document.Paragraph($"With the end time {horizon}, the controls minimise at each instant the Hamiltonian")
            .Equations(Markup.Of($"{hamiltonian} = {system.Hamiltonian}"));
        if (system.Weight is not { } weight) return;
        string order = model.Definition.ModelOrder;
        Markup meaning = Markup.Of($"{weight} = ({end} - t)^({order} - 1)/Γ({order})");
        document.Paragraph($"where {meaning} is the weight of the fractional integral.");
    }

    private void WriteAdjoints()
    {
        (string family, string name) = model.Derivative switch
        {
            DerivativeKind.AtanganaBaleanu => ("ABR", "Atangana–Baleanu derivative of Riemann–Liouville type"),
            DerivativeKind.CaputoFabrizio => ("CFR", "Caputo–Fabrizio derivative of Riemann–Liouville type"),
            _ => ("RL", "Riemann–Liouville derivative"),
        };
        if (Equations.All(IsOrdinary)) document.Paragraph($"The adjoints run backwards in time:");
        else document.Paragraph($"The adjoints run backwards in time, under the right-sided {name}:");
        document.Equations(Equations.Select(equation => AdjointEquation(equation, family)));
    }

    private Markup AdjointEquation(Equation equation, string family)
    {
        Symbol adjoint = system.AdjointOf(equation.State);
        Markup left = IsOrdinary(equation)
            ? Markup.Of($"-{Notation.Derivative(DerivativeKind.Ordinary, 1, adjoint)}")
            : Notation.Operator(family, "D", Markup.Name(equation.Order), adjoint, end);
        Markup line = Markup.Of($"{left} = {system.SlopeBy(equation.State)}");
        Expr final = system.FinalSlopeBy(equation.State);
        if (final.IsZero || HasEndCondition(equation)) return line;
        Markup impulse = Markup.Of($"δ(t - {end})");
        return final.IsOne
            ? Markup.Of($"{line} + {impulse}")
            : Markup.Of($"{line} + {Notation.Factor(final)} {impulse}");
    }

    private void WriteEndConditions()
    {
        Markup[] conditions = [.. Equations.Where(HasEndCondition).Select(EndCondition)];
        if (conditions.Length > 0) document.Paragraph($"At {Markup.Of($"t = {end}")}").Equations(conditions);
        if (Equations.FirstOrDefault(equation => !HasEndCondition(equation)) is not { Order: var order }) return;

        Markup side = Markup.Name(system.Unused("G", "Q", "rhs"));
        Markup power = model.Derivative is DerivativeKind.CaputoFabrizio ? 1 : Markup.Name(order);
        Markup integral = Notation.Operator(null, "I", power, side, end);
        document.Paragraph($"This kernel leaves no end condition to impose. With the right side {side}, an adjoint is")
            .Equations(Markup.Of($"((1 - {order}) {side} + {order} {integral})/B({order})"));
    }

    private Markup EndCondition(Equation equation)
    {
        Markup left = system.AdjointOf(equation.State);
        if (!IsOrdinary(equation)) left = Notation.Operator(null, "I", Markup.Of($"1 - {equation.Order}"), left, end);
        return Markup.Of($"{left} = {system.FinalSlopeBy(equation.State)}");
    }

    private void WriteLaws(ControlLaw[] laws)
    {
        ControlLaw[] clamped = Array.FindAll(laws, law => law.Kind is LawKind.Clamped);
        Prose names = Prose.Names(clamped.Select(law => law.Control.Name));
        if (clamped.Length > 0) document.Paragraph($"{hamiltonian} is quadratic in {names}, so");
        document.Equations(clamped.Select(ClampedLaw));
        foreach ((FreeControl control, LawKind kind, Expr slope, _) in laws.Except(clamped))
        {
            Markup name = Markup.Name(control.Name);
            Prose rule = kind is LawKind.BangBang
                ? Prose.Of($"{hamiltonian} is linear in {name}, so {name} is {control.Lower} where this switching " +
                    $"function is positive, {control.Upper} where it is negative, and singular where it stays zero:")
                : $"There is no closed law for {name}. Inside its bounds, this slope is zero or changes sign:";
            document.Paragraph(rule).Equations(Markup.Of($"{Notation.Partial(hamiltonian, name)} = {slope}"));
        }
    }

    private static Markup ClampedLaw(ControlLaw law)
    {
        Expr value = new Call("min", [law.Control.Upper, new Call("max", [law.Control.Lower, law.Value])]);
        Markup line = Markup.Of($"{Notation.Starred(law.Control.Name)} = {value}");
        return law.Proviso is null ? line : Markup.Of($"{line} 'where' {law.Proviso} > 0");
    }
}
