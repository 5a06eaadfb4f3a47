using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>The model as a paper sets it out: flow diagram, equations and a table of values.</summary>
internal static class ModelChapter
{
    private const int MostStatesWrittenOut = 20, MostValuesWrittenOut = 60;

    // Past this many terms the typeset equations would outweigh the rest of the page.
    private const int MostTerms = 5_000;

    public static Chapter Of(Model model, string heading)
    {
        Document body = new Document().Heading(heading).Add(FlowChart.Of(model).Blocks)
            .Paragraph(RunLabels.Describe(model));
        ModelDefinition definition = model.Definition;
        if (definition.Equations.Sum(e => e.Written.Size) + definition.Lets.Sum(let => let.Written.Size) > MostTerms)
            body.Paragraph($"The equations are too long to typeset. They are in the model file, at the end.");
        else if (model.States.Count <= MostStatesWrittenOut) WriteEquations(body, model);
        else body.Details("The equations", more => WriteEquations(more, model));

        if (definition.Quantities.Length <= MostValuesWrittenOut) body.Add(Values(model));
        else body.Details("The parameters and initial values", more => more.Add(Values(model)));
        return new Chapter(body);
    }

    private static void WriteEquations(Document body, Model model)
    {
        ModelDefinition definition = model.Definition;
        body.Equations(definition.Equations.Select(equation =>
        {
            bool isOrdinary = model.Derivative is DerivativeKind.Ordinary
                || (model.QuantityOf(equation.Order).ValueSpan is null && model[equation.Order] == 1);
            Markup derivative = Notation.Derivative(
                isOrdinary ? DerivativeKind.Ordinary : model.Derivative,
                Markup.Name(equation.Order),
                Markup.Name(equation.State));
            return Markup.Of($"{derivative} = {equation.Written}");
        }));
        if (definition.Lets.Length > 0) body.Paragraph($"where").Equations(definition.Lets.Select(Defined));
        if (definition.Objective is { } cost)
            body.Paragraph($"The cost to minimise is").Equations(Markup.Of($"J = {CostOf(model, cost)}"));
        if (definition.Observables.Length > 0)
        {
            body.Paragraph($"The observables are").Equations(
                definition.Observables.Select(seen => Markup.Of($"{new Words(seen.Name)} = {seen.Written}")));
        }
    }

    private static Markup Defined(Let let) => let.Arguments.IsEmpty
        ? Markup.Of($"{let.Name} = {let.Written}")
        : Markup.Of($"{let.Name}({Markup.Join(",", let.Arguments.Select(Markup.Name))}) = {let.Written}");

    // The limits are written out where the cost is a plain sum of its three kinds of term.
    private static Markup CostOf(Model model, Objective cost)
    {
        Markup order = Markup.Name(model.Definition.ModelOrder), end = Markup.Of($"t = {model.End}");
        Markup?[] terms = [.. (cost.Written is Sum sum ? sum.Terms : [cost.Written]).Select(term => term switch
        {
            Call { Name: "integral", Arguments: [var x] } => Notation.Integral(model.Start, model.End, x),
            Call { Name: "fractional_integral", Arguments: [var x] } =>
                Markup.Of($"[{Notation.Operator("RL", "I", order, Notation.Factor(x))}]").Sub(end),
            Call { Name: "final", Arguments: [var x] } => Markup.Of($"[{x}]").Sub(end),
            _ => null,
        })];
        return terms.Contains(null) ? cost.Written : Markup.Join("+", terms!);
    }

    private static Table Values(Model model)
    {
        var rows = model.Definition.Quantities.Zip(model.Formulas, (quantity, formula) => (quantity, formula))
            .Where(row => row.quantity.ValueSpan is not null || !row.formula.IsOne).ToArray();
        bool hasRanges = rows.Any(row => row.quantity.Lower is not null);
        return new Table(
            ["Symbol", "Value", "Meaning", .. hasRanges ? new Cell[] { "Range" } : []],
            [.. rows.Select(row => Row(row.quantity, row.formula))]);

        Cell[] Row(Quantity quantity, Expr formula)
        {
            Markup symbol = Markup.Name(quantity.Name);
            if (quantity.Kind is QuantityKind.State) symbol = Markup.Of($"{symbol}({model.Start})");
            if (formula.Names().Any()) symbol = Markup.Of($"{symbol} = {formula}");
            Cell[] cells = [symbol, model[quantity.Name], Meaning(quantity)];
            if (!hasRanges) return cells;
            return quantity is { Lower: { } lower, Upper: { } upper }
                ? [.. cells, Markup.Of($"[{lower}, {upper}]")]
                : [.. cells, ""];
        }
    }

    private static string Meaning(Quantity quantity) => (quantity.Kind, quantity.Description) switch
    {
        (QuantityKind.Control, var said) => said is null ? "control" : $"control: {said}",
        (_, { } said) => said,
        (QuantityKind.Order, _) => "order of the derivative",
        (QuantityKind.State, _) => "initial value",
        _ => "",
    };
}
