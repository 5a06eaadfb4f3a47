using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>
/// What a model file says, checked and with its names resolved. Unless a member is called Written, its expressions
/// have every <c>let</c> expanded and hold only built-in functions, quantities and <c>t</c>.
/// </summary>
internal sealed record ModelDefinition
{
    public required string Source { get; init; }

    public required string FileName { get; init; }

    public required Scope Scope { get; init; }

    public string? Title { get; init; }

    public DerivativeKind Derivative { get; init; }

    /// <summary>B, written in terms of the model's order. Null for the derivative's default.</summary>
    public Expr? Normalization { get; init; }

    /// <summary>The time span. It may depend on parameters.</summary>
    public required Expr Start { get; init; }

    public required Expr End { get; init; }

    /// <summary><c>hours</c>, <c>days</c>, <c>weeks</c>, <c>years</c> or null.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>
    /// Everything that has a value: orders, parameters, controls and then states, each group in file order.
    /// A quantity's index here is its slot in a model's values.
    /// </summary>
    public required ImmutableArray<Quantity> Quantities { get; init; }

    /// <summary>
    /// The order that has no <c>for</c>. Where the file has none it is an implicit one, named <c>order</c>.
    /// </summary>
    public required string ModelOrder { get; init; }

    /// <summary>One for each state, in the order of the states.</summary>
    public required ImmutableArray<Equation> Equations { get; init; }

    public ImmutableArray<Flow> Flows { get; init; } = [];

    public ImmutableArray<string> Infected { get; init; } = [];

    public ImmutableArray<Let> Lets { get; init; } = [];

    public Objective? Objective { get; init; }

    public ImmutableArray<Observable> Observables { get; init; } = [];

    public ImmutableArray<Scenario> Scenarios { get; init; } = [];
}

/// <summary>A stretch of <see cref="ModelDefinition.Source"/>, in characters.</summary>
internal sealed record TextSpan(int Start, int Length)
{
    public int End => Start + Length;
}

internal enum QuantityKind { Order, Parameter, Control, State }

/// <summary>
/// A named value. Values and bounds depend on orders and parameters only, except that an initial value may use
/// other initial values and controls, and a control's bounds may use <c>t</c>.
/// </summary>
internal sealed record Quantity(string Name, QuantityKind Kind, Expr Value)
{
    public Expr? Lower { get; init; }

    public Expr? Upper { get; init; }

    /// <summary>The comment after the declaration.</summary>
    public string? Description { get; init; }

    /// <summary>Where the value is written. Null for the implicit order.</summary>
    public TextSpan? ValueSpan { get; init; }

    /// <summary>Why the quantity cannot take this value, or null if it can.</summary>
    public (string Message, string Fix)? Objection(double value)
    {
        if (!double.IsFinite(value))
        {
            return (
                $"{Name} comes to {NumberText.Short(value)}.",
                "Look for a division by zero, or the root or logarithm of a negative number.");
        }
        if (Kind is QuantityKind.State && Math.Abs(value) is > Limits.InitialSize or (> 0 and < 1 / Limits.InitialSize))
            return ($"{Name} starts at {NumberText.Short(value)}, outside 1e-200 to 1e200.", "Give it another unit.");
        if (Kind is QuantityKind.Order && value is <= 0 or > 1)
            return ($"The order {NumberText.Exact(value)} is outside (0, 1].", "Give an order above 0 and at most 1.");
        return null;
    }
}

/// <summary>D(State) = Rate. For a state with flows, the rate is the sum of its inflows less its outflows.</summary>
internal sealed record Equation(string State, string Order, Expr Rate, Expr Written)
{
    /// <summary>What an <c>infection</c> statement counts as this state's new infections.</summary>
    public Expr? Infection { get; init; }
}

/// <summary>A null end is the world outside the model.</summary>
internal sealed record Flow(string? From, string? To, Expr Rate, Expr Written);

internal sealed record Let(string Name, ImmutableArray<string> Arguments, Expr Written);

/// <summary>
/// The cost, with its terms gathered by kind and constant factors moved inside. An absent kind is zero.
/// </summary>
internal sealed record Objective(Expr Integral, Expr FractionalIntegral, Expr Final, Expr Written);

/// <summary>The value may hold calls to <c>total</c> and <c>new</c>, neither inside the other.</summary>
internal sealed record Observable(string Name, Expr Value, Expr Written);

/// <summary>A value that uses its own name, as in <c>beta = 2*beta</c>, means the value before the scenario.</summary>
internal sealed record Scenario(string Name, ImmutableArray<Setting> Assignments);

internal sealed record Setting(string Name, Expr Value);
