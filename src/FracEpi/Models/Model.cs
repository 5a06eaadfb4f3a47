using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Models;
using FracEpi.Support;

namespace FracEpi;

/// <summary>
/// A compartment model with its current values. It is immutable and safe to share between threads:
/// each <c>With</c> method returns a changed copy.
/// </summary>
public sealed class Model
{
    private readonly Layout layout;
    private readonly Choices choices;
    private readonly double[] values;

    internal Model(ModelDefinition definition)
        : this(
            new Layout(definition), new Choices([.. definition.Quantities.Select(q => q.Value)], definition.Derivative))
    {
    }

    private Model(Layout layout, Choices choices)
    {
        (this.layout, this.choices) = (layout, choices);
        ValuePlan plan = Varying([]);
        values = plan.Values.ToArray();
        Kernels = [.. Definition.Equations.Select(equation => plan.KernelOf(equation.Order))];
        ModelKernel = plan.KernelOf(Definition.ModelOrder);
        (Start, End) = (plan.Start, choices.End ?? plan.End);
        CheckSpan(Start, End);
    }

    /// <summary>The model's title, if its file gives one.</summary>
    public string? Title => Definition.Title;

    /// <summary>The text that the model was read from, without any later change.</summary>
    public string Source => Definition.Source;

    /// <summary>The operator that <c>D</c> stands for.</summary>
    public DerivativeKind Derivative => choices.Derivative;

    /// <summary>The order of every state that has none of its own.</summary>
    public double Order => this[Definition.ModelOrder];

    /// <summary>The scenario applied last, or null.</summary>
    public string? Scenario => choices.Scenario;

    /// <summary>The time of the initial values.</summary>
    public double Start { get; }

    /// <summary>The horizon.</summary>
    public double End { get; }

    /// <summary><c>hours</c>, <c>days</c>, <c>weeks</c>, <c>years</c>, or null if the file names no unit.</summary>
    public string? TimeUnit => Definition.TimeUnit;

    /// <summary>The states' names, in file order.</summary>
    public IReadOnlyList<string> States => layout.States;

    /// <summary>The names of the orders and parameters.</summary>
    public IReadOnlyList<string> Parameters => layout.Parameters;

    /// <summary>The controls' names.</summary>
    public IReadOnlyList<string> Controls => layout.Controls;

    /// <summary>The names of the infected states.</summary>
    public IReadOnlyList<string> Infected => Definition.Infected;

    /// <summary>The scenarios' names.</summary>
    public IReadOnlyList<string> Scenarios => [.. Definition.Scenarios.Select(scenario => scenario.Name)];

    internal ModelDefinition Definition => layout.Definition;

    /// <summary>Every quantity's value, by slot. The states' initial values come last.</summary>
    internal ReadOnlySpan<double> Values => values;

    internal ReadOnlySpan<double> InitialValues => values.AsSpan(values.Length - States.Count);

    /// <summary>How each quantity is now defined, by slot: a number once it has been set.</summary>
    internal ImmutableArray<Expr> Formulas => choices.Formulas;

    /// <summary>Each state's kernel.</summary>
    internal ImmutableArray<Kernel> Kernels { get; }

    /// <summary>The kernel of the model's order.</summary>
    internal Kernel ModelKernel { get; }

    /// <summary>The controls that follow a schedule in place of their constant value.</summary>
    internal ImmutableSortedDictionary<string, Signal>? Signals => choices.Signals;

    /// <summary>Whether any rate mentions t.</summary>
    internal bool DependsOnTime => Definition.Equations.Any(equation => equation.Rate.Mentions(Expr.Time));

    /// <summary>The horizon, if <see cref="Until"/> has fixed it.</summary>
    internal double? FixedEnd => choices.End;

    /// <summary>The value of a parameter, order or control, or the initial value of a state.</summary>
    /// <exception cref="InputException">The model has no such name.</exception>
    public double this[string name] => values[SlotOf(name)];

    /// <summary>Reads a model file.</summary>
    /// <exception cref="InputException">The file cannot be read, or has mistakes.</exception>
    public static Model Load(string path) => new(ModelReader.Load(path));

    /// <summary>Reads a model from text. Messages refer to it by <paramref name="fileName"/>.</summary>
    /// <exception cref="InputException">The text has mistakes.</exception>
    public static Model Parse(string text, string fileName = "model") => new(ModelReader.Parse(text, fileName));

    /// <summary>
    /// Sets a parameter, order, control or initial value. Values derived from it follow.
    /// An order below 1 turns an ordinary derivative into Caputo's.
    /// </summary>
    public Model With(string name, double value)
    {
        int slot = SlotOf(name);
        bool fractional = Definition.Quantities[slot].Kind is QuantityKind.Order && value != 1;
        return new(layout, choices with
        {
            Formulas = Formulas.SetItem(slot, value),
            Derivative = fractional ? FractionalDerivative : Derivative,
            Signals = Signals?.Remove(Definition.Quantities[slot].Name),
        });
    }

    /// <summary>Sets every state's order. An order below 1 turns an ordinary derivative into Caputo's.</summary>
    public Model WithOrder(double order) => new(layout, choices with
    {
        Formulas =
            [.. Definition.Quantities.Select((q, slot) => q.Kind is QuantityKind.Order ? order : Formulas[slot])],
        Derivative = order != 1 ? FractionalDerivative : Derivative,
    });

    /// <summary>Reads <c>D</c> as another kind of derivative.</summary>
    public Model WithDerivative(DerivativeKind derivative) => Enum.IsDefined(derivative)
        ? new(layout, choices with { Derivative = derivative })
        : throw new ArgumentOutOfRangeException(nameof(derivative));

    /// <summary>Applies one of the file's scenarios.</summary>
    public Model WithScenario(string name)
    {
        Scenario scenario = Definition.Scenarios.FirstOrDefault(s => s.Name == Spelling.Canonical(name))
            ?? throw new InputException($"The model has no scenario '{name}'. {Suggestion.Hint(name, Scenarios)}");
        var formulas = Formulas.ToBuilder();
        bool setsOrder = false;
        foreach ((string target, Expr value) in scenario.Assignments)
        {
            int slot = SlotOf(target);
            formulas[slot] = value.Substitute(target, formulas[slot]);
            setsOrder |= Definition.Quantities[slot].Kind is QuantityKind.Order && !value.IsOne;
        }
        return new(layout, choices with
        {
            Formulas = formulas.ToImmutable(),
            Scenario = scenario.Name,
            Derivative = setsOrder ? FractionalDerivative : Derivative,
        });
    }

    /// <summary>Moves the horizon.</summary>
    public Model Until(double end) => new(layout, choices with { End = end });

    /// <summary>Makes a control follow a function of time.</summary>
    internal Model WithSignal(string control, Signal signal)
    {
        if (!Controls.Contains(control))
            throw new InputException($"The model has no control '{control}'. {Suggestion.Hint(control, Controls)}");
        var signals = Signals ?? ImmutableSortedDictionary.Create<string, Signal>(StringComparer.Ordinal);
        return new(layout, choices with { Signals = signals.SetItem(control, signal) });
    }

    /// <summary>A quick way to try many values of a few quantities. Each thread needs its own.</summary>
    internal ValuePlan Varying(IReadOnlyList<string> names)
    {
        int[] chosen = [.. names.Select(SlotOf)];
        if (Derivative is DerivativeKind.Ordinary
            && chosen.Any(slot => Definition.Quantities[slot].Kind is QuantityKind.Order))
        {
            throw new InputException("The order cannot vary under the ordinary derivative. Add --derivative caputo.");
        }
        return new ValuePlan(Definition, layout.Slots, Derivative, Formulas, chosen);
    }

    internal static void CheckSpan(double start, double end)
    {
        if (!(end > start) || !double.IsFinite(end - start))
        {
            throw new InputException($"The time runs from {NumberText.Short(start)} to {NumberText.Short(end)}. "
                + "It must end after it starts.");
        }
    }

    internal int SlotOf(string name) =>
        layout.Slots.TryGetValue(name, out int slot) || layout.Slots.TryGetValue(Spelling.Canonical(name), out slot)
            ? slot
            : throw new InputException(
                $"The model has no parameter, order, control or state '{name}'. "
                + $"{Suggestion.Hint(name, layout.Slots.Keys)}");

    internal Quantity QuantityOf(string name) => Definition.Quantities[SlotOf(name)];

    /// <summary>The value of an expression at the start time and the initial values.</summary>
    internal double Evaluate(Expr expression) => expression.Evaluate(name => name == "t" ? Start : this[name]);

    private DerivativeKind FractionalDerivative =>
        Derivative is DerivativeKind.Ordinary ? DerivativeKind.Caputo : Derivative;

    private sealed record Choices(ImmutableArray<Expr> Formulas, DerivativeKind Derivative)
    {
        public string? Scenario { get; init; }

        public double? End { get; init; }

        public ImmutableSortedDictionary<string, Signal>? Signals { get; init; }
    }

    private sealed class Layout(ModelDefinition definition)
    {
        public ModelDefinition Definition { get; } = definition;

        public Dictionary<string, int> Slots { get; } =
            Enumerable.Range(0, definition.Quantities.Length).ToDictionary(slot => definition.Quantities[slot].Name);

        public IReadOnlyList<string> States { get; } = Named(definition, q => q.Kind is QuantityKind.State);

        public IReadOnlyList<string> Controls { get; } = Named(definition, q => q.Kind is QuantityKind.Control);

        public IReadOnlyList<string> Parameters { get; } =
            Named(definition, q => q.Kind is QuantityKind.Parameter or QuantityKind.Order && q.ValueSpan is not null);

        private static IReadOnlyList<string> Named(ModelDefinition definition, Func<Quantity, bool> wanted) =>
            [.. definition.Quantities.Where(wanted).Select(quantity => quantity.Name)];
    }
}
