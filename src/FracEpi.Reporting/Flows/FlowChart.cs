using FracEpi.Expressions;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// A model's flow diagram. In a large model, states that share a stem, such as S1 to S50, share a box.
/// </summary>
internal static class FlowChart
{
    private const int MostBoxes = 20, MostArrows = 80, LongestLabel = 22;

    /// <summary>The diagram and any rates that are too long for it, or a sentence on why there is none.</summary>
    public static Document Of(Model model) => Of(model, LongestLabel);

    /// <summary>The diagram to stand by itself, with every rate in full. Null if the model is too large.</summary>
    public static Diagram? Alone(Model model) => Of(model, int.MaxValue).Blocks.OfType<Diagram>().FirstOrDefault();

    private static Document Of(Model model, int longestLabel)
    {
        IReadOnlyList<Movement> movements = FlowGraph.Of(model);
        return (model.States.Count <= MostBoxes && movements.Count <= MostArrows
                ? Labelled(model, movements, longestLabel)
                : Grouped(model, movements))
            ?? new Document().Paragraph($"A flow diagram of these {model.States.Count} states would not be legible.");
    }

    private static Document Labelled(Model model, IReadOnlyList<Movement> movements, int longestLabel)
    {
        string letter = "fgh".Select(c => $"{c}").FirstOrDefault(
            stem => !model.Definition.Scope.Names.Keys.Any(name => Trajectories.Stem(name) == stem), "flow");
        List<Markup> named = [];
        FlowArrow[] arrows = [.. movements.Select(arrow => new FlowArrow(arrow.From, arrow.To, Label(arrow.Rate)))];
        FlowBox[] boxes =
            [.. model.States.Select(state =>
                new FlowBox(state, NameStyle.Label(state), model.Infected.Contains(state)))];
        string origin = model.Definition.Flows.IsEmpty ? ", found by matching the terms of its equations" : "";
        return new Document()
            .Add(FlowDrawing.Of(boxes, arrows) with { Caption = $"The model's flows{origin}.{Key(model)}" })
            .Equations(named);

        string Label(Expr rate)
        {
            string label = ((Markup)rate).ToLabel();
            if (LabelText.Parts(label).Sum(part => part.Text.Length) <= longestLabel) return label;
            Markup name = Markup.Name(letter).Sub(named.Count + 1);
            named.Add(Markup.Of($"{name} = {rate}"));
            return name.ToLabel();
        }
    }

    private static Document? Grouped(Model model, IReadOnlyList<Movement> movements)
    {
        FlowBox[] boxes = [.. model.States.GroupBy(Trajectories.Stem).Select(family => new FlowBox(
            family.Key,
            string.Join("…", new[] { family.First(), family.Last() }.Distinct().Select(NameStyle.Label)),
            family.Intersect(model.Infected).Any()))];
        FlowArrow[] arrows = [.. movements.Select(arrow => new FlowArrow(Family(arrow.From), Family(arrow.To), ""))
            .Where(arrow => arrow.From != arrow.To).Distinct()];
        if (boxes.Length > MostBoxes || arrows.Length > MostArrows) return null;
        Prose caption = $"The flows between families of states. Those within a family are not shown.{Key(model)}";
        return new Document().Add(FlowDrawing.Of(boxes, arrows) with { Caption = caption });

        static string? Family(string? state) => state is null ? null : Trajectories.Stem(state);
    }

    private static string Key(Model model) => model.Infected.Count == 0 ? "" : " Infected states are orange.";
}
