using FracEpi.Expressions;
using FracEpi.Language;

namespace FracEpi.Web;

/// <summary>A value chosen on the page, and what the text said when it was chosen.</summary>
internal sealed record Override<T>(T Value, string Over);

/// <summary>
/// What the sliders and menus lay over the model's text. The last edit wins: a choice lapses once the text, or the
/// scenario, says something new about the same thing.
/// </summary>
internal sealed record Settings(
    string? Scenario = null,
    Override<DerivativeKind>? Derivative = null,
    Override<double>? Until = null,
    Dictionary<string, Override<double>>? Values = null)
{
    /// <summary>The settings that turn a model's own text into this variant of it.</summary>
    public static Settings Of(Model model)
    {
        var settings = new Settings(model.Scenario);
        Model written = settings.Basis(new Model(model.Definition));
        return settings with
        {
            Derivative = model.Derivative == written.Derivative ? null : new(model.Derivative, DerivativeIn(written)),
            Until = model.FixedEnd is { } end ? new(end, EndIn(written)) : null,
            Values = model.Definition.Quantities
                .Where((_, slot) =>
                    model.Formulas[slot] is Number && !model.Formulas[slot].Equals(written.Formulas[slot]))
                .ToDictionary(q => q.Name, q => new Override<double>(model[q.Name], FormulaIn(written, q.Name))),
        };
    }

    public static string FormulaIn(Model basis, string name) => basis.Formulas[basis.SlotOf(name)].ToString();

    public static string DerivativeIn(Model basis) => basis.Derivative.ToString();

    public static string EndIn(Model basis) => basis.Definition.End.ToString();

    /// <summary>The model under its scenario, before any slider has moved.</summary>
    public Model Basis(Model parsed) =>
        Scenario is not null && parsed.Scenarios.Contains(Scenario) ? parsed.WithScenario(Scenario) : parsed;

    public Model Apply(Model parsed)
    {
        Model basis = Basis(parsed), model = basis;
        foreach (Quantity quantity in basis.Definition.Quantities)
        {
            if (Values?.GetValueOrDefault(quantity.Name) is { } set && set.Over == FormulaIn(basis, quantity.Name))
                model = model.With(quantity.Name, set.Value);
        }
        if (Derivative?.Over == DerivativeIn(basis)) model = model.WithDerivative(Derivative.Value);
        return Until?.Over == EndIn(basis) ? model.Until(Until.Value) : model;
    }
}
