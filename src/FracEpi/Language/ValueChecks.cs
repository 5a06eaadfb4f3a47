using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>Works out the values that a file declares, so that a bad one is reported where it is written.</summary>
internal static class ValueChecks
{
    public static void Run(ModelDefinition model, Syntax syntax, SourceFile source)
    {
        var declared = syntax.Declarations.ToDictionary(declaration => declaration.Name.Text);
        Quantity[] quantities = [.. model.Quantities.Where(quantity => quantity.ValueSpan is not null)];
        var slots = Enumerable.Range(0, quantities.Length).ToDictionary(slot => quantities[slot].Name);
        (List<int> order, List<int> circle) =
            DependencyOrder.Of(quantities.Length, slot => quantities[slot].Value.Names().Select(name => slots[name]));
        if (circle.Count > 0)
        {
            ScopeBuilder.ReportCircle([.. circle.Select(slot => declared[quantities[slot].Name].Name)], source);
            return;
        }

        var values = new Dictionary<string, double>();
        foreach (Quantity quantity in order.Select(slot => quantities[slot]))
        {
            values[quantity.Name] = ValueOf(quantity.Value);
            if (!IsUsable(quantity, values[quantity.Name], quantity.ValueSpan!, source)) return;
        }

        (double start, double end) = (ValueOf(model.Start), ValueOf(model.End));
        if (!(end > start && double.IsFinite(end - start)))
        {
            source.Report(
                syntax.Time!.End.Span,
                $"The time runs from {NumberText.Short(start)} to {NumberText.Short(end)}.",
                "It must end after it starts.");
        }

        values["t"] = start;
        foreach (Quantity quantity in quantities)
        {
            if (declared[quantity.Name].Range is { } range)
                CheckRange(quantity, ValueOf(quantity.Lower!), ValueOf(quantity.Upper!), range.Lower.Span, source);
        }

        // Only plain numbers: any other value depends on what is set beside the scenario.
        foreach (Assignment assignment in syntax.Scenarios.SelectMany(scenario => scenario.Assignments))
        {
            if (assignment.Value.Places.Count == 0)
            {
                IsUsable(
                    quantities[slots[assignment.Name.Text]],
                    ValueOf(assignment.Value.Tree),
                    assignment.Value.Span,
                    source);
            }
        }

        double ValueOf(Expr expression) => expression.Evaluate(name => values[name]);
    }

    private static bool IsUsable(Quantity quantity, double value, TextSpan place, SourceFile source)
    {
        if (quantity.Objection(value) is not { } objection) return true;
        source.Report(place, objection.Message, objection.Fix);
        return false;
    }

    private static void CheckRange(Quantity quantity, double lower, double upper, TextSpan place, SourceFile source)
    {
        string range = $"[{NumberText.Short(lower)}, {NumberText.Short(upper)}]";
        if (!(lower <= upper))
            source.Report(place, $"The bounds {range} of {quantity.Name} are empty.", "Give the lower bound first.");
        else if (quantity.Kind is QuantityKind.Order && (lower < 0 || upper > 1))
            source.Report(
                place,
                $"The range {range} of {quantity.Name} reaches outside (0, 1].",
                "Keep an order's range within it, such as [0.5, 1].");
    }
}
