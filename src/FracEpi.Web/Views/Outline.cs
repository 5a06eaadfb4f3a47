using System.Text.Json;
using FracEpi.Fitting;
using FracEpi.Language;
using FracEpi.Reporting;
using FracEpi.Typesetting;

namespace FracEpi.Web;

/// <summary>What the page builds its sliders, menus and forms from.</summary>
internal static class Outline
{
    private const double LeastOrder = 0.05;

    public static void Write(Utf8JsonWriter json, Model parsed, Settings settings)
    {
        Model basis = settings.Basis(parsed), model = Applied(parsed, settings) ?? basis;
        ModelDefinition definition = model.Definition;
        json.WriteString("title", model.Title);
        json.WriteString("unit", model.TimeUnit);
        json.WriteString("scenario", model.Scenario);
        json.Strings("scenarios", model.Scenarios);
        json.Strings("observables", definition.Observables.Select(observable => observable.Name));
        json.Object("derivative", () =>
        {
            json.WriteString("value", model.Derivative.ToString());
            json.WriteString("written", Settings.DerivativeIn(basis));
        });
        json.Object("until", () =>
        {
            json.Number("value", model.End);
            json.WriteString("written", Settings.EndIn(basis));
        });
        string[] estimated = EstimatedByDefault(basis);
        json.Objects("quantities", definition.Quantities.Where(IsUsed), quantity =>
        {
            WriteQuantity(json, quantity, basis, model);
            json.WriteBoolean("byDefault", estimated.Contains(quantity.Name));
        });

        // The implicit order is of no use once every state has one of its own.
        bool IsUsed(Quantity quantity) =>
            quantity.ValueSpan is not null || definition.Equations.Any(equation => equation.Order == quantity.Name);
    }

    private static string[] EstimatedByDefault(Model model)
    {
        try
        {
            return model.Definition.Observables is { Length: > 0 } observed
                ? [.. Unknown.Choose(model, new(), observed.Select(one => one.Value)).Select(unknown => unknown.Name)]
                : [];
        }
        catch (InputException)
        {
            return [];
        }
    }

    // The sliders must stay when one holds an impossible value, so that it can be put right. Other views say why.
    private static Model? Applied(Model parsed, Settings settings)
    {
        try
        {
            return settings.Apply(parsed);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void WriteQuantity(Utf8JsonWriter json, Quantity quantity, Model basis, Model model)
    {
        (double lower, double upper) = SliderRange(quantity, basis);
        json.WriteString("name", quantity.Name);
        json.WriteString("kind", quantity.Kind.ToString());
        json.WriteString("symbol", Markup.Name(quantity.Name).ToMathML());
        json.WriteString("description", quantity.Description);
        json.WriteString("written", Settings.FormulaIn(basis, quantity.Name));
        json.WriteBoolean("ranged", quantity.Lower is not null);
        json.Number("value", model[quantity.Name]);
        json.Number("lower", lower);
        json.Number("upper", upper);
    }

    // Taken from the text alone, so that a slider's ends never move while it is dragged.
    private static (double Lower, double Upper) SliderRange(Quantity quantity, Model basis)
    {
        double value = basis[quantity.Name];
        (double lower, double upper) = quantity is { Lower: { } low, Upper: { } high }
            ? (basis.Evaluate(low), basis.Evaluate(high))
            : (0, 0);
        if (!(lower < upper && double.IsFinite(upper - lower))) (lower, upper) = GuessedRange(quantity, basis, value);
        if (quantity.Kind is QuantityKind.Order) (lower, upper) = (lower > 0 ? lower : LeastOrder, Math.Min(upper, 1));
        return (Math.Min(lower, value), Math.Max(upper, value));
    }

    private static (double, double) GuessedRange(Quantity quantity, Model basis, double value) => value switch
    {
        _ when quantity.Kind is QuantityKind.Order => (0, 1),
        > 0 => (0, RoundedUp(2 * value)),
        < 0 => (-RoundedUp(-2 * value), 0),
        _ when quantity.Kind is QuantityKind.State && basis.InitialValues.ToArray().Max() is > 0 and var largest =>
            (0, RoundedUp(largest)),
        _ => (0, 1),
    };

    // The next of 1, 2, 5, 10 and so on.
    private static double RoundedUp(double size)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(size)));
        double rounded = decade * (size / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        return double.IsFinite(rounded) ? rounded : double.MaxValue;
    }
}
