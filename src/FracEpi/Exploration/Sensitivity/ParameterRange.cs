using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi;

/// <summary>The range over which a parameter, order, control or initial state is drawn evenly.</summary>
/// <param name="Name">What is varied.</param>
/// <param name="Lower">Its least value. With neither end given, the range is the one in the model file.</param>
/// <param name="Upper">Its greatest value.</param>
public sealed record ParameterRange(string Name, double Lower = double.NaN, double Upper = double.NaN)
{
    /// <summary>The range with its ends filled in and checked.</summary>
    /// <param name="model">Whose name it is.</param>
    /// <param name="spread">How far a name with no range goes either way, as a share of its value.</param>
    internal ParameterRange In(Model model, double? spread)
    {
        Quantity quantity = model.QuantityOf(Name);
        (double lower, double upper) = double.IsNaN(Lower) && double.IsNaN(Upper)
            ? Implied(model, quantity, spread)
            : (Lower, Upper);
        string range = $"The range of {Name}, from {NumberText.Short(lower)} to {NumberText.Short(upper)},";
        if (!(lower < upper) || !double.IsFinite(upper - lower))
            throw new InputException(
                $"{range} has nothing to draw from. Give a lower and then a higher number: --vary {Name}=LO:HI.");
        if (quantity.Kind is QuantityKind.Order && (lower < 0 || upper > 1))
            throw new InputException(
                $"{range} reaches outside (0, 1]. Keep an order within it, as in --vary {Name}=0.5:1.");
        return new(Name, lower, upper);
    }

    private (double, double) Implied(Model model, Quantity quantity, double? spread)
    {
        if (quantity is { Lower: { } lower, Upper: { } upper }) return (model.Evaluate(lower), model.Evaluate(upper));
        if (spread is not { } share)
            throw new InputException($"{Name} has no range in the model. " +
                $"Give one, as in --vary {Name}=LO:HI, or add --spread 0.2 for 20% either way.");
        double value = model[Name], reach = share * Math.Abs(value);
        return (value - reach, quantity.Kind is QuantityKind.Order ? Math.Min(1, value + reach) : value + reach);
    }
}
