using System.Text.Json;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// A bifurcation diagram: stable branches solid, unstable ones dashed, and a marker on each bifurcation.
/// </summary>
internal sealed class BifurcationPresentation : Presentation
{
    private const int MostPanels = 9;

    // In the order of BifurcationKind.
    private static readonly (string Name, MarkerShape Shape)[] Kinds =
    [
        ("Fold", MarkerShape.Circle),
        ("Branch point", MarkerShape.Square),
        ("Hopf point", MarkerShape.Diamond),
        ("Change of stability", MarkerShape.Cross),
    ];

    private readonly BifurcationDiagram diagram;
    private readonly Height[] heights;

    public BifurcationPresentation(BifurcationDiagram diagram, string[] states)
    {
        this.diagram = diagram;
        heights = states.Length == 0 && Model.Infected.Count > 0
            ? [Model.Infected is [var only] ? Height.Of(only) : new($"Total infected", Model.Infected)]
            : [.. Trajectories.Chosen(Model, states).Take(MostPanels).Select(Height.Of)];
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
            WriteStates(json, "states", state => json.Numbers(state, Height.Of(state).Along(branch)));
        });
        json.Objects("bifurcations", diagram.Bifurcations, point =>
        {
            json.WriteString("kind", Word(point.Kind));
            json.Number("value", point.Value);
            json.Number("r0", point.R0);
            WriteStates(json, "state", state => json.Number(state, Height.Of(state).At(point.State)));
        });
        json.Warnings(diagram.Warnings);
    }

    internal override Table ToTable()
    {
        string[] names = [Model.States.Contains(Name) ? $"{Name}(0)" : Name, .. Model.States];
        string[] own = ["branch", "kind", "stability"];
        return new(
            [.. own.Select(name => JobSummary.Unused(name, names)).Concat(names).Select(name => (Cell)name)],
            diagram.Branches.SelectMany((branch, index) => branch.Values.Zip(branch.Equilibria, Cell[] (value, point) =>
            [
                index + 1, Word(branch.Kind), Word(branch.Stability), value,
                .. Model.States.Select(state => (Cell)Height.Of(state).At(point.State)),
            ])));
    }

    internal override Figure ToFigure() => new([.. heights.Select(height => new Panel(
        SweepFigure.AxisOf(diagram.Axis),
        new Axis($"{height.Title.ToLabel()} at equilibrium"),
        [
            .. diagram.Branches.OrderBy(branch => branch.Stability).Select(branch => LineOf(branch, height)),
            .. diagram.Bifurcations.Select(point => MarkerOf(point, height)),
        ]))]);

    internal override Document ToDocument()
    {
        var document = new Document(Model.Title).Paragraph(
            $"Equilibria for {Name:name} from {diagram.Axis.Values.Min()} to {diagram.Axis.Values.Max()}. " +
            $"{JobSummary.Setting(Model, [Name])}{Finding()}");
        if (diagram.Branches.Count == 0) return document.Warnings(diagram.Warnings);
        document.Figure(ToFigure);
        if (diagram.Bifurcations.Count > 0) document.Add(Bifurcations());
        return document.Add(Branches()).Warnings(diagram.Warnings);
    }

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static Line LineOf(EquilibriumBranch branch, Height height) => new(branch.Values, height.Along(branch))
    {
        Label = branch.Stability.ToString(),
        Pen = Pen.Series(branch.Stability switch { Stability.Stable => 0, Stability.Unstable => 1, _ => 3 }),
    };

    private static Markers MarkerOf(BifurcationPoint point, Height height)
    {
        (string name, MarkerShape shape) = Kinds[(int)point.Kind];
        return new([point.Value], [height.At(point.State)], shape) { Label = name, Pen = Pen.Ink };
    }

    // A branch stops just short of its bifurcation, where a value that should read 0 may be 1e-10.
    private static Prose Span(IReadOnlyList<double> values)
    {
        (double first, double last) = (values[0], values[^1]);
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
            [
                Kinds[(int)point.Kind].Name, point.Value, .. r0.Select(_ => (Cell)point.R0),
                .. heights.Select(height => (Cell)height.At(point.State)),
            ]));
    }

    private Table Branches() => new(
        ["Branch", Markup.Name(Name), .. heights.Select(height => (Cell)height.Title)],
        diagram.Branches.Select(Cell[] (branch) =>
        [
            Word(branch.Stability) + (branch.Kind is EquilibriumKind.Other ? "" : $", {Word(branch.Kind)}"),
            Span(branch.Values),
            .. heights.Select(height => (Cell)Span(height.Along(branch))),
        ]));

    private Prose Finding()
    {
        if (diagram.Branches.Count == 0) return $" No non-negative equilibrium was found.";
        if (diagram.Bifurcations.Count == 0) return $" No bifurcation was found.";
        double? least = diagram.Bifurcations.Where(point => point.Kind is BifurcationKind.Fold && IsEndemic(point))
            .Min(point => point.R0);
        if (least is not (< 1 and double r0)) return $"";
        return $" Endemic equilibria exist below {Notation.R0} = 1, with a fold at {Notation.R0} = {r0:4}.";

        bool IsEndemic(BifurcationPoint point) => Model.Infected.Any(name => point.State.GetValueOrDefault(name) > 0);
    }

    /// <summary>What is drawn upwards: a sum of states. One that only accumulates has no value.</summary>
    private sealed record Height(Prose Title, IReadOnlyList<string> States)
    {
        public static Height Of(string state) => new($"{state:name}", [state]);

        public double At(IReadOnlyDictionary<string, double> point) =>
            States.Sum(state => point.GetValueOrDefault(state, double.NaN));

        public double[] Along(EquilibriumBranch branch) => [.. branch.Equilibria.Select(point => At(point.State))];
    }
}
