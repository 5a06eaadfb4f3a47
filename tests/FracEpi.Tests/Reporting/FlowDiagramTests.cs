using FracEpi.Language;
using FracEpi.Reporting;

namespace FracEpi.Tests.Reporting;

public class FlowDiagramTests
{
    public static TheoryData<string> Names => [.. Examples.Names];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Fact]
    public void Terms_are_matched_inside_brackets()
    {
        string[] arrows = [.. FlowGraph.Of(Examples.Load("seair-saturating")).Select(a => $"{a.From}>{a.To} {a.Rate}")];
        Assert.Equal(11, arrows.Length);
        Assert.Superset(
            new HashSet<string> { ">S Lambda", "S>E (1 - u)*incidence", "E>A (1 - rho)*alpha4*E", "E> alpha3*E" },
            arrows.ToHashSet());
    }

    [Theory]
    [InlineData("xi*I")]
    [InlineData("50*gamma*I")]
    public void What_a_state_makes_without_losing_it_comes_from_outside(string shedding)
    {
        var model = Model.Parse(
            $"time 0 to 1\nparameter gamma = 1, xi = 0.5\nstate I = 1, W = 0\nD(I) = -gamma*I\nD(W) = {shedding}");
        Assert.Equal([("I", null), (null, "W")], FlowGraph.Of(model).Select(arrow => (arrow.From, arrow.To)));
    }

    [Fact]
    public void A_flow_that_begins_later_is_matched_too()
    {
        var model = Model.Parse("time 0 to 9\nstate S = 1, V = 0\nlet v = if(t > 3, 1, 0)\nD(S) = -v*S\nD(V) = v*S");
        Assert.Equal([("S", "V")], FlowGraph.Of(model).Select(arrow => (arrow.From, arrow.To)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_example_is_drawn_truly_and_clearly(string name) => Check(Examples.Load(name));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_model_is_drawn_truly_and_clearly(int seed) => Check(RandomModel(new Random(seed)));

    [Fact]
    public void A_large_model_is_drawn_by_families()
    {
        var model = Model.Parse("time 0 to 1\n" + string.Concat(Enumerable.Range(1, 30).Select(i =>
            $"state S{i} = 1, I{i} = 1\nS{i} -> I{i} : S{i}*I{i}\nI{i} -> : I{i}\n")));
        Diagram diagram = FlowChart.Of(model).Blocks.OfType<Diagram>().Single();
        Assert.Equal(["S₁…S₃₀", "I₁…I₃₀"], diagram.Boxes.Select(box => box.Text));
        Assert.Equal(2, diagram.Arrows.Count);
    }

    private static void Check(Model model)
    {
        IReadOnlyList<Movement> arrows = FlowGraph.Of(model);
        foreach (Equation equation in model.Definition.Equations)
        {
            double net = arrows.Sum(arrow => (arrow.To == equation.State ? 1 : arrow.From == equation.State ? -1 : 0)
                * model.Evaluate(ModelReader.Expression(model.Definition, arrow.Rate.ToString(), "test")));
            Assert.Equal(model.Evaluate(equation.Rate), net, 1e-9 * (1 + Math.Abs(net)));
        }

        Diagram diagram = FlowChart.Of(model).Blocks.OfType<Diagram>().Single();
        Area[] areas =
        [
            .. diagram.Boxes.Select(box => new Area(box.Centre, box.Width, box.Height)),
            .. diagram.Labels.Select(label =>
                new Area(label.At, Diagram.TextWidth(label.Text, Diagram.LabelTextSize), Diagram.LabelTextSize)),
        ];
        Area[] dots = [.. diagram.Arrows.SelectMany(Along).Select(point => new Area(point, 0, 0))];
        Assert.Equal(arrows.Count, diagram.Labels.Count);
        foreach ((int i, Area area) in areas.Index())
        {
            Assert.InRange(area.Centre.X, area.Width / 2, diagram.Width - (area.Width / 2));
            Assert.InRange(area.Centre.Y, area.Height / 2, diagram.Height - (area.Height / 2));
            Assert.DoesNotContain(areas.Skip(i + 1).Concat(dots), area.Overlaps);
        }
    }

    private static IEnumerable<DiagramPoint> Along(DiagramArrow arrow) =>
        from start in Enumerable.Range(0, arrow.Curved ? arrow.Points.Count / 3 : 1)
        from step in Enumerable.Range(0, 21)
        select Bezier([.. arrow.Points.Skip(3 * start).Take(4)], step / 20.0);

    private static DiagramPoint Bezier(DiagramPoint[] points, double t) => points is [var only] ? only : Bezier(
        [.. points.Zip(points[1..], (a, b) => new DiagramPoint(double.Lerp(a.X, b.X, t), double.Lerp(a.Y, b.Y, t)))],
        t);

    // Equations with births, deaths, contacts and returns between any two states.
    private static Model RandomModel(Random random)
    {
        int size = random.Next(1, 10);
        string[] rates = [.. Enumerable.Range(0, size).Select(i => random.Next(3) == 0 ? "births" : $"-k0*x{i}")];
        int flows = size == 1 ? 0 : random.Next(size, 3 * size);
        for (int flow = 1; flow <= flows; flow++)
        {
            int source = random.Next(size), target = (source + random.Next(1, size)) % size;
            string rate = $"k{flow}*x{source}{(random.Next(3) == 0 ? $"*x{random.Next(size)}/(1 + x0)" : "")}";
            (rates[source], rates[target]) = ($"{rates[source]} - {rate}", $"{rates[target]} + {rate}");
        }
        return Model.Parse(string.Join('\n',
        [
            "time 0 to 1", "parameter births = 2",
            .. Enumerable.Range(0, flows + 1).Select(flow => $"parameter k{flow} = {random.Next(1, 99)}/50"),
            .. rates.Select((rate, i) => $"state x{i} = {i + 1}\nD(x{i}) = {rate}"),
        ]));
    }

    private sealed record Area(DiagramPoint Centre, double Width, double Height)
    {
        public bool Overlaps(Area other) => 2 * Math.Abs(Centre.X - other.Centre.X) < Width + other.Width - 0.01
            && 2 * Math.Abs(Centre.Y - other.Centre.Y) < Height + other.Height - 0.01;
    }
}
