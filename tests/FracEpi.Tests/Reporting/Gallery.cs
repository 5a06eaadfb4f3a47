using System.Text.Json;
using FracEpi.Expressions;
using FracEpi.Reporting;
using FracEpi.Tests.Typesetting;
using FracEpi.Typesetting;

namespace FracEpi.Tests.Reporting;

/// <summary>A result with every kind of block and mark, and the given text wherever a user's text can go.</summary>
internal sealed class Gallery(string text) : Presentation
{
    private static readonly double[] Times = [.. Enumerable.Range(0, 41).Select(i => i / 4.0)];

    internal override Table ToTable() =>
        new([text, "Value", "Formula"],
            [[text, 1 / 3.0, Markup.Name("beta_1")], ["*", -2.5e-9, default]])
        { Caption = $"{text}" };

    internal override void WriteJson(Utf8JsonWriter json) =>
        json.Numbers(text, [0.1, double.NaN, double.PositiveInfinity]);

    internal override Figure ToFigure()
    {
        double[] curve = Array.ConvertAll(Times, t => 1e6 * t * Math.Exp(-t));
        double[] days = Array.ConvertAll(Times, t => 18_300 + (12 * t));
        double[,] grid = new double[Times.Length, Times.Length];
        for (int k = 0; k < grid.Length; k++)
            grid[k / Times.Length, k % Times.Length] = Times[k / Times.Length] / (1 + Times[k % Times.Length]);
        Bars bars = new([0.6, -0.3, 0.1]) { Lower = [0.5, -0.4, 0], Upper = [0.7, -0.2, 0.3], Label = "first" };
        Axis names = Axis.OfCategories(["β", "γ_{H}", text]), index = new("Index");
        return new Figure(
        [
            new(new("Date", AxisScale.Date), new("Cases"),
            [
                new Band(days, [.. curve.Select(v => 0.7 * v)], [.. curve.Select(v => 1.3 * v)]) { Label = "95%" },
                new Line(days, curve) { Label = "α = 0.9" },
                new Markers(days[..9], curve[1..10], MarkerShape.OpenCircle) { Label = text, Pen = Pen.Ink },
            ]) { Title = text },
            new(new(text), new("Count", AxisScale.Log),
                [new Line(Times, curve) { Stepped = true, Pen = Pen.Series(1), Label = "I_{V} in steps" },
                    new ReferenceLine(1e4)]),
            new(new("β"), new("γ"),
                [new HeatMap(Times, Times, grid, "R₀"), Contour.At(Times, Times, grid, 1)! with { Label = "R₀ = 1" }]),
            new(index, names, [bars, new Bars([0.8, 0.2, double.NaN]) { Pen = Pen.Series(1), Label = "total" }]),
            new(names, index, [bars]),
            new(new("Re λ"), new("Im λ"),
                [new Region([0, 2, 2], [0, 1, -1]) { Pen = Pen.Series(1) },
                    new Markers([-1, -1], [0.5, -0.5], MarkerShape.Cross), new ReferenceLine(0, vertical: true)])
            {
                EqualAspect = true,
            },
        ]);
    }

    internal override Document ToDocument()
    {
        Expr rate = TypesettingTests.Parse(
            "Lambda - beta*S*I/(1 + k1*I^2) - (mu + gamma)*S + if(t < 30, sqrt(x), 1e-5*abs(x))");
        Expr wide = new Sum(
            [.. Enumerable.Range(1, 40).Select(i => new Symbol($"c_{i}") * new Symbol($"I{i}") / new Symbol("N"))]);
        Markup state = Markup.Name("S"), order = Markup.Name("alpha"), adjoint = Markup.Name("lambda_S_h");
        Markup backward = Notation.Derivative(DerivativeKind.Caputo, order, adjoint, Markup.Name("T"));
        Markup cost = Notation.Integral(0, Markup.Name("T"), TypesettingTests.Parse("I + v^2/2"));
        return new Document(text)
            .Paragraph($"{Notation.R0} is {1.23456:3}, so {Notation.Starred("I")} is {"stable":strong}. " +
                $"{text} {text:code} {text:name}")
            .Add(new Diagram(360, 110,
                [new(new(60, 60), 64, 40, "S_{H}"), new(new(300, 60), 64, 40, "I", Highlighted: true)],
                [new([new(92, 60), new(268, 60)]),
                    new([new(300, 40), new(260, 0), new(100, 0), new(60, 40)], Curved: true, Dashed: true)],
                [new(new(180, 48), ((Markup)TypesettingTests.Parse("beta*S*I/N")).ToLabel()),
                    new(new(180, 95), text)])
            { Caption = $"{text}" })
            .Heading(text)
            .Equations(
                Markup.Of($"{Notation.Derivative(DerivativeKind.AtanganaBaleanu, order, state)} = {rate}"),
                Markup.Of($"{backward} = -{Notation.Partial(Markup.Name("H"), state)}"),
                Markup.Of($"J = {cost} ≥ 0 'for all' v ∈ [0, 1]"))
            .Equations(Markup.Of($"F = {new Symbol("S") * wide / (wide + 1)}"))
            .Bullets($"{text}", $"{rate}")
            .Warnings(new Warning("initial-jump", text))
            .Add(ToTable())
            .Figure(ToFigure, $"{text}")
            .Details(text, more =>
                more.Equations(Markup.Of($"V = {Notation.Matrix(3, 12, (i, j) => i == j ? wide.Operands[i] : 0)}")))
            .Code($"state S = 1   # {text}\n\n  -> S : μ");
    }
}
