using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>
/// A value to estimate, and the coordinate in which it is searched for: logarithmic where its range allows, since
/// rates and counts are uncertain by factors.
/// </summary>
internal sealed record Unknown(string Name, double Guess, double Lower, double Upper)
{
    private const double LeastOrder = 0.05;

    /// <summary>How far a value that has no range may move from its guess, as a factor.</summary>
    private const double Reach = 1e4;

    public bool IsOrder { get; init; }

    /// <summary>False where the range is a wide default.</summary>
    public bool HasRange { get; init; } = true;

    /// <summary>The coordinates between which searches start.</summary>
    public (double From, double To) StartRange => HasRange || Guess <= 0
        ? (CoordinateOf(Lower), CoordinateOf(Upper))
        : (CoordinateOf(Math.Max(Lower, Guess / 30)), CoordinateOf(Math.Min(Upper, Guess * 30)));

    // A range from zero is logarithmic down to this size, and linear below it.
    private double Offset =>
        Lower > 0 ? 0 : Guess > 0 ? Math.Min(Guess / 3, Upper / 30) : Upper / (HasRange ? 100 : 1e6);

    public static Unknown[] Choose(Model model, FitOptions options, IEnumerable<Expr> observed)
    {
        IEnumerable<string> names = options.Estimate.Count > 0
            ? options.Estimate
            : Ranged(model, observed).Except(options.Fixed).Concat(options.Ranges.Keys);
        var ranges = options.Ranges.DistinctBy(pair => model.SlotOf(pair.Key))
            .ToDictionary(pair => model.SlotOf(pair.Key), pair => pair.Value);
        Unknown[] unknowns = [.. names.Select(model.SlotOf).Distinct().Select(slot =>
            Of(model, model.Definition.Quantities[slot], ranges.TryGetValue(slot, out var range) ? range : null))];
        string example = string.Join(',', model.Parameters.DefaultIfEmpty(model.States[0]).Take(2));
        return unknowns.Length > 0 ? unknowns : throw new InputException(
            $"No parameter that bears on the data has a range{(options.Fixed.Count > 0 ? " and is not set" : "")}. " +
            $"Name what to estimate, as in --estimate {example}.");
    }

    public double CoordinateOf(double value) => Lower < 0 ? 4 * value / (Upper - Lower) : Math.Log(value + Offset);

    /// <summary>Exactly a bound at the coordinate of that bound.</summary>
    public double ValueOf(double coordinate) =>
        coordinate <= CoordinateOf(Lower) + 1e-13 ? Lower
        : coordinate >= CoordinateOf(Upper) - 1e-13 ? Upper
        : Lower < 0 ? coordinate * (Upper - Lower) / 4 : Math.Exp(coordinate) - Offset;

    private static Unknown Of(Model model, Quantity quantity, (double Lower, double Upper)? given)
    {
        string name = quantity.Name;
        double guess = model[name];
        bool isOrder = quantity.Kind is QuantityKind.Order;
        given ??= quantity is { Lower: { } low, Upper: { } high } ? (model.Evaluate(low), model.Evaluate(high)) : null;
        (double lower, double upper) = given ?? DefaultRange(model, quantity, guess);
        if (isOrder) (lower, upper) = (lower > 0 ? lower : LeastOrder, Math.Min(upper, 1));
        if (!(lower < upper) || !double.IsFinite(upper - lower))
        {
            throw new InputException(
                $"{name} cannot be estimated between {NumberText.Short(lower)} and {NumberText.Short(upper)}. " +
                "Give it a finite range whose lower end is below its upper.");
        }
        return new Unknown(name, Math.Clamp(guess, lower, upper), lower, upper)
        {
            IsOrder = isOrder,
            HasRange = isOrder || given is not null,
        };
    }

    private static (double, double) DefaultRange(Model model, Quantity quantity, double guess)
    {
        double population = model.InitialValues.ToArray().Sum(Math.Abs);
        return quantity.Kind switch
        {
            QuantityKind.Order => (Math.Min(LeastOrder, guess), 1),
            QuantityKind.State when guess >= 0 && population > 0 => (0, Math.Max(population, 100 * guess)),
            _ when guess > 0 => (guess / Reach, guess * Reach),
            _ => throw new InputException(
                $"{quantity.Name} is {NumberText.Short(guess)} and has no range, so its size cannot be " +
                $"guessed. Give it a range in the model, or write --estimate {quantity.Name}=LO:HI."),
        };
    }

    // Parameters that only weigh a cost, or that follow other values, are not meant to be fitted.
    private static IEnumerable<string> Ranged(Model model, IEnumerable<Expr> observed)
    {
        ModelDefinition definition = model.Definition;
        var used = new HashSet<string>();
        var pending =
            new Stack<string>(observed.SelectMany(expression => expression.Names()).Append(definition.ModelOrder));
        foreach (Equation equation in definition.Equations)
        {
            foreach (string name in equation.Rate.Names().Append(equation.State).Append(equation.Order))
                pending.Push(name);
        }
        while (pending.TryPop(out string? name))
        {
            if (name == "t" || !used.Add(name)) continue;
            foreach (string source in model.Formulas[model.SlotOf(name)].Names()) pending.Push(source);
        }
        return definition.Quantities
            .Where((q, slot) => q.Lower is not null && used.Contains(q.Name) && !model.Formulas[slot].Names().Any())
            .Where(q => q.Kind is QuantityKind.Parameter
                || (q.Kind is QuantityKind.Order && model.Derivative is not DerivativeKind.Ordinary))
            .Select(q => q.Name);
    }
}
