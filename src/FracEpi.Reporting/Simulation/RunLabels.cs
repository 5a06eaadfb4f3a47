using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Says in words which variant of a model a result belongs to.</summary>
internal static class RunLabels
{
    /// <summary>What a model with no scenario is called, in labels and in options.</summary>
    public const string NoScenario = "base";

    private const int MostValuesNamed = 3;

    /// <summary>
    /// A label for each model that names only what tells it from the others, such as "Caputo, α = 0.8".
    /// </summary>
    public static IReadOnlyList<Prose> Of(IReadOnlyList<Model> models)
    {
        bool scenarios = Differs(models, model => model.Scenario), kinds = Differs(models, model => model.Derivative);
        bool orders = Differs(models, model => model.Order) || !(scenarios || kinds);
        Prose[] labels = [.. models.Select(Label)];
        if (!HasTwins(labels)) return labels;

        // Runs made from C# may differ in anything.
        string[] changed = [.. models[0].Definition.Quantities.Select(quantity => quantity.Name).Where(name =>
            name != models[0].Definition.ModelOrder && models.All(model => model.Definition == models[0].Definition)
            && Differs(models, model => model[name]))];
        orders = Differs(models, model => model.Order);
        labels = [.. models.Select(model =>
            Prose.Join(", ", [Label(model), .. changed.Take(MostValuesNamed).Select(name => Value(model, name))]))];
        return HasTwins(labels)
            ? [.. models.Select((model, i) => Prose.Join(", ", [Label(model), $"run {i + 1}"]))]
            : labels;

        Prose Label(Model model)
        {
            List<Prose> parts = [];
            if (scenarios) parts.Add($"{model.Scenario ?? NoScenario}");
            if (kinds) parts.Add($"{model.Derivative.Title()}");
            if (orders && !(kinds && model.Derivative is DerivativeKind.Ordinary))
                parts.Add(Value(model, model.Definition.ModelOrder));
            return Prose.Join(", ", parts);
        }
    }

    /// <summary>One sentence with the scenario, the derivative, its orders and the time span.</summary>
    public static Prose Describe(Model model)
    {
        Prose derivative = model.Derivative is DerivativeKind.Ordinary
            ? Prose.Of($"Ordinary derivative")
            : $"{model.Derivative.Title()} derivative with {Orders(model)}";
        string scenario = model.Scenario is null ? "" : $", scenario {model.Scenario}";
        string unit = model.TimeUnit is null ? "" : $" {model.TimeUnit}";
        return $"{derivative}{scenario}, from time {model.Start} to {model.End}{unit}.";
    }

    /// <summary>The orders in use, with their values.</summary>
    public static Prose Orders(Model model) => Prose.List(
        model.Definition.Equations.Select(equation => equation.Order).Distinct().Select(name => Value(model, name)));

    private static Prose Value(Model model, string name) => $"{Markup.Of($"{name} = {model[name]:10}")}";

    private static bool Differs<T>(IReadOnlyList<Model> models, Func<Model, T> aspect) =>
        models.Select(aspect).Distinct().Count() > 1;

    private static bool HasTwins(Prose[] labels) =>
        labels.DistinctBy(label => label.ToString()).Count() < labels.Length;
}
