using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Models;

/// <summary>
/// Works out all of a model's values from a chosen few, so that derived values follow them.
/// It allocates nothing after it is made, and serves one thread.
/// </summary>
internal sealed class ValuePlan
{
    private readonly ModelDefinition definition;
    private readonly IReadOnlyDictionary<string, int> slots;
    private readonly DerivativeKind derivative;
    private readonly int[] chosenSlots;
    private readonly (int Slot, Expr Value)[] followers;
    private readonly Func<string, double> valueOf;
    private readonly Func<string, double> valueAtStateOrder;
    private readonly double[] values;
    private double stateOrder;

    public ValuePlan(
        ModelDefinition definition,
        IReadOnlyDictionary<string, int> slots,
        DerivativeKind derivative,
        ImmutableArray<Expr> formulas,
        int[] chosenSlots)
    {
        (this.definition, this.slots, this.derivative, this.chosenSlots) = (definition, slots, derivative, chosenSlots);
        values = new double[formulas.Length];
        valueOf = name => values[slots[name]];
        valueAtStateOrder = name => name == definition.ModelOrder ? stateOrder : valueOf(name);

        bool[] varies = new bool[formulas.Length];
        foreach (int slot in chosenSlots) varies[slot] = true;
        var following = new List<(int, Expr)>();
        foreach (int slot in InDependencyOrder(formulas).Where(slot => !varies[slot]))
        {
            bool isOne =
                derivative is DerivativeKind.Ordinary && definition.Quantities[slot].Kind is QuantityKind.Order;
            Expr formula = isOne ? Expr.One : formulas[slot];
            varies[slot] = formula is not Number && formula.Names().Any(name => varies[slots[name]]);
            if (varies[slot]) following.Add((slot, formula));
            else Store(slot, formula.Evaluate(valueOf));
        }
        followers = [.. following];
    }

    /// <summary>Every quantity's value by slot, as of the last <see cref="Set"/>.</summary>
    public ReadOnlySpan<double> Values => values;

    public double Start => definition.Start.Evaluate(valueOf);

    public double End => definition.End.Evaluate(valueOf);

    /// <summary>Takes the chosen values, in the order in which their names were given.</summary>
    /// <exception cref="InputException">A value is not finite, or an order is outside (0, 1].</exception>
    public void Set(ReadOnlySpan<double> chosen)
    {
        for (int i = 0; i < chosenSlots.Length; i++) Store(chosenSlots[i], chosen[i]);
        foreach ((int slot, Expr formula) in followers) Store(slot, formula.Evaluate(valueOf));
    }

    /// <summary>The kernel of the states that have the named order.</summary>
    public Kernel KernelOf(string order)
    {
        stateOrder = values[slots[order]];
        if (derivative is DerivativeKind.Caputo or DerivativeKind.Ordinary || definition.Normalization is null)
            return Kernel.Of(derivative, stateOrder);
        double scale = definition.Normalization.Evaluate(valueAtStateOrder);
        return scale > 0 && double.IsFinite(scale)
            ? Kernel.Of(derivative, stateOrder, scale)
            : throw new InputException(
                $"The normalization is {NumberText.Short(scale)} at order {NumberText.Short(stateOrder)}. "
                + "It must be positive.");
    }

    private void Store(int slot, double value) =>
        values[slot] = definition.Quantities[slot].Objection(value) is var (message, fix)
            ? throw new InputException($"{message} {fix}")
            : value;

    private List<int> InDependencyOrder(ImmutableArray<Expr> formulas)
    {
        (List<int> order, List<int> circle) = DependencyOrder.Of(
            formulas.Length,
            slot => formulas[slot] is Number ? [] : formulas[slot].Names().Select(name => slots[name]));
        if (circle.Count == 0) return order;
        string path = DependencyOrder.Describe([.. circle.Select(slot => definition.Quantities[slot].Name)]);
        throw new InputException($"The values go in a circle: {path}. Give one of them a number.");
    }
}
