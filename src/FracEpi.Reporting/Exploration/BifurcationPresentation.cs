using System.Text.Json;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>A bifurcation diagram: stable branches solid, unstable ones dashed, and a marker on each bifurcation.</summary>
internal sealed class BifurcationPresentation : Presentation
{
    private const int MostPanels = 9;

    // In the order of BifurcationKind.
    private static readonly (string Name, MarkerShape Shape)[] Kinds =
    [
        ("Fold", MarkerShape.Circle), ("Branch point", MarkerShape.Square), ("Hopf point", MarkerShape.Diamond), ("Change of stability", MarkerShape.Cross),
    ];

    private readonly BifurcationDiagram diagram;
    private readonly (Prose Title, IReadOnlyList<string> Summed)[] heights;

    public BifurcationPresentation(BifurcationDiagram diagram, string[] states)
    {
        this.diagram = diagram;
        heights = states.Length == 0 && Model.Infected.Count > 0
            ? [(Model.Infected is [var only] ? Prose.Of($"{only:name}") : $"Total infected", Model.Infected)]
            : [.. Trajectories.Chosen(Model, states).Take(MostPanels).Select(state => (Prose.Of($"{state:name}"), (IReadOnlyList<string>)[state]))];
    }

    private Model Model => diagram.Model;

    private string Name => diagram.Axis.Name;

    internal override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("name", Name);
        json.Objects("branches", diagram.Branches, branch =>
        {
            json.WriteString("kind", Word(branch.Kind));
            json.WriteString("stability", Word(branch.Stability));
            json.Numbers("values", branch.Values);
            WriteStates(json, "states", state => json.Numbers(state, branch.Equilibria.Select(point => Height(point.State, [state]))));
        });
        json.Objects("bifurcations", diagram.Bifurcations, point =>
        {
            json.WriteString("kind", Word(point.Kind));
            json.Number("value", point.Value);
            json.Number("r0", point.R0);
            WriteStates(json, "state", state => json.Number(state, Height(point.State, [state])));
        });
        json.Warnings(diagram.Warnings);
    }

    internal override Table ToTable()
    {
        string[] own = ["branch", "kind", "stability"], taken = [Name, .. Model.States];
        string varied = Model.States.Contains(Name) ? $"{Name}(0)" : Name;
        return new(
            [.. own.Select(name => (Cell)JobSummary.Unused(name, taken)), varied, .. Model.States.Select(state => (Cell)state)],
            diagram.Branches.SelectMany((branch, index) => branch.Values.Zip(branch.Equilibria, Cell[] (value, point) =>
                [index + 1, Word(branch.Kind), Word(branch.Stability), value, .. Model.States.Select(state => (Cell)Height(point.State, [state]))])));
    }

    internal override Figure ToFigure() => new([.. heights.Select(height => new Panel(
        SweepFigure.AxisOf(diagram.Axis),
        new Axis($"{height.Title.ToLabel()} at equilibrium"),
        [
            .. diagram.Branches.OrderBy(branch => branch.Stability).Select(branch =>
                new Line(branch.Values, [.. branch.Equilibria.Select(point => Height(point.State, height.Summed))])
                {
                    Label = branch.Stability.ToString(),
                    Pen = Pen.Series(branch.Stability switch { Stability.Stable => 0, Stability.Unstable => 1, _ => 3 }),
                }),
            .. diagram.Bifurcations.Select(point => new Markers([point.Value], [Height(point.State, height.Summed)], Kinds[(int)point.Kind].Shape)
            {
                Label = Kinds[(int)point.Kind].Name,
                Pen = Pen.Ink,
            }),
        ]))]);

    internal override Document ToDocument()
    {
        var document = new Document(Model.Title).Paragraph(
            $"Equilibria for {Name:name} from {diagram.Axis.Values.Min()} to {diagram.Axis.Values.Max()}. {JobSummary.Setting(Model, [Name])} {Finding()}");
        if (diagram.Branches.Count == 0) return document.Warnings(diagram.Warnings);
        document.Figure(ToFigure);
        if (diagram.Bifurcations.Count > 0) document.Add(Bifurcations());
        return document.Add(Branches()).Warnings(diagram.Warnings);
    }

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static double Height(IReadOnlyDictionary<string, double> state, IEnumerable<string> summed) =>
        summed.Sum(name => state.GetValueOrDefault(name, double.NaN));

    // A branch stops just short of its bifurcation, where a value that should read 0 may be 1e-10.
    private static Prose Span(double first, double last)
    {
        double dust = 1e-7 * Math.Max(Math.Abs(first), Math.Abs(last));
        (first, last) = (Math.Abs(first) < dust ? 0 : first, Math.Abs(last) < dust ? 0 : last);
        return Math.Abs(last - first) <= dust ? Prose.Of($"{first:4}") : $"{first:4} to {last:4}";
    }

    private void WriteStates(Utf8JsonWriter json, string key, Action<string> write) => json.Object(key, () =>
    {
        foreach (string state in Model.States) write(state);
    });

    private Table Bifurcations()
    {
        Cell[] r0 = diagram.Bifurcations.Any(point => point.R0 is not null) ? [Notation.R0] : [];
        return new(
            ["Bifurcation", Markup.Name(Name), .. r0, .. heights.Select(height => (Cell)height.Title)],
            diagram.Bifurcations.Select(Cell[] (point) =>
                [Kinds[(int)point.Kind].Name, point.Value, .. r0.Select(_ => (Cell)point.R0), .. heights.Select(height => (Cell)Height(point.State, height.Summed))]));
    }

    private Table Branches() => new(
        ["Branch", Markup.Name(Name), .. heights.Select(height => (Cell)height.Title)],
        diagram.Branches.Select(Cell[] (branch) =>
        [
            Word(branch.Stability) + (branch.Kind is EquilibriumKind.Other ? "" : $", {Word(branch.Kind)}"),
            Span(branch.Values[0], branch.Values[^1]),
            .. heights.Select(height => (Cell)Span(
                Height(branch.Equilibria[0].State, height.Summed), Height(branch.Equilibria[^1].State, height.Summed))),
        ]));

    private Prose Finding()
    {
        if (diagram.Branches.Count == 0) return $"No non-negative equilibrium was found.";
        if (diagram.Bifurcations.Count == 0) return $"No bifurcation was found.";
        return diagram.Bifurcations.FirstOrDefault(point => point is { Kind: BifurcationKind.Fold, R0: < 1 }) is { R0: { } r0 }
            ? Prose.Of($"Endemic equilibria exist below {Notation.R0} = 1, with a fold at {Notation.R0} = {r0:4}.")
            : $"";
    }
}
