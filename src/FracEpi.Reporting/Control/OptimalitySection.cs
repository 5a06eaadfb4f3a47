using FracEpi.Control;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Writes out Pontryagin's conditions: the Hamiltonian, the adjoint equations, their end conditions and the laws.</summary>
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

    private bool IsOrdinary(Equation equation) => model[equation.Order] == 1 && model.Kernels[Equations.Index().First(e => e.Item == equation).Index].Memory == 1;

    private bool HasEndCondition(Equation equation) => model.Derivative is DerivativeKind.Caputo || IsOrdinary(equation);

    private void WriteHamiltonian()
    {
        document.Paragraph($"With the end time {Markup.Of($"{end} = {model.End}")}, the controls minimise at each instant the Hamiltonian")
            .Equations(Markup.Of($"{hamiltonian} = {system.Hamiltonian}"));
        if (system.Weight is not { } weight) return;
        string order = model.Definition.ModelOrder;
        document.Paragraph($"where {Markup.Of($"{weight} = ({end} - t)^({order} - 1)/Γ({order})")} is the weight of the fractional integral.");
    }

    private void WriteAdjoints()
    {
        string family = model.Derivative switch { DerivativeKind.AtanganaBaleanu => "ABR", DerivativeKind.CaputoFabrizio => "CFR", _ => "RL" };
        string named = family == "RL" ? "Riemann–Liouville derivative" : $"{model.Derivative.Title()} derivative of Riemann–Liouville type";
        if (Equations.All(IsOrdinary)) document.Paragraph($"The adjoints run backwards in time:");
        else document.Paragraph($"The adjoints run backwards in time, under the right-sided {named}:");
        document.Equations(Equations.Select(equation =>
        {
            Symbol adjoint = system.AdjointOf(equation.State);
            Markup left = IsOrdinary(equation)
                ? Markup.Of($"-{Notation.Derivative(DerivativeKind.Ordinary, 1, adjoint)}")
                : Notation.Operator(family, "D", Markup.Name(equation.Order), adjoint, end);
            Markup line = Markup.Of($"{left} = {system.SlopeBy(equation.State)}");
            Expr final = system.FinalSlopeBy(equation.State);
            return final.IsZero || HasEndCondition(equation) ? line : Markup.Of($"{line} + {Notation.Factor(final)} δ(t - {end})");
        }));
    }

    private void WriteEndConditions()
    {
        if (Equations.Any(HasEndCondition))
        {
            document.Paragraph($"At {Markup.Of($"t = {end}")} they satisfy").Equations(Equations.Where(HasEndCondition).Select(equation =>
            {
                Markup adjoint = system.AdjointOf(equation.State);
                Markup left = IsOrdinary(equation) ? adjoint : Notation.Operator(null, "I", Markup.Of($"1 - {equation.Order}"), adjoint, end);
                return Markup.Of($"{left} = {system.FinalSlopeBy(equation.State)}");
            }));
        }
        if (Equations.FirstOrDefault(equation => !HasEndCondition(equation)) is not { Order: var order }) return;

        Markup side = Markup.Name(system.Unused("G", "Q", "rhs")), scale = Markup.Of($"B({order})");
        Markup power = model.Derivative is DerivativeKind.CaputoFabrizio ? 1 : Markup.Name(order);
        Markup now = new Fraction(Markup.Of($"1 - {order}"), scale), later = new Fraction(Markup.Name(order), scale);
        document.Paragraph($"This kernel leaves no end condition to impose: the adjoint whose right side is {side} equals")
            .Equations(Markup.Of($"{now} {side} + {later} {Notation.Operator(null, "I", power, side, end)}"));
    }

    private void WriteLaws(ControlLaw[] laws)
    {
        ControlLaw[] clamped = Array.FindAll(laws, law => law.Kind is LawKind.Clamped);
        if (clamped.Length > 0)
        {
            document.Paragraph($"{hamiltonian} is quadratic in {Prose.Names(clamped.Select(law => law.Control.Name))}, so").Equations(clamped.Select(law =>
            {
                Expr value = new Call("min", [law.Control.Upper, new Call("max", [law.Control.Lower, law.Value])]);
                Markup line = Markup.Of($"{Notation.Starred(law.Control.Name)} = {value}");
                return law.Proviso is null ? line : Markup.Of($"{line} 'where' {law.Proviso} > 0");
            }));
        }
        foreach (ControlLaw law in laws.Except(clamped))
        {
            FreeControl control = law.Control;
            Markup slope = Notation.Partial(hamiltonian, Markup.Name(control.Name));
            Prose rule = $"{Markup.Of($"{Notation.Starred(control.Name)} = {control.Lower}")} where this slope is positive, and {control.Upper} where it is negative";
            if (law.Kind is LawKind.BangBang)
                document.Paragraph($"{hamiltonian} is linear in {control.Name:name}. So {rule}; where it stays zero, the arc is singular:");
            else
                document.Paragraph($"There is no closed law for {control.Name:name}. Inside its bounds this slope is zero; {rule}:");
            document.Equations(Markup.Of($"{slope} = {law.Value}"));
        }
    }
}
