using System.Xml.Linq;
using FracEpi.Reporting;
using SkiaSharp;

namespace FracEpi.Tests.Reporting;

public class FigureTests
{
    [Fact]
    public void Each_figure_format_is_written_with_its_text()
    {
        using var folder = new ScratchFolder();
        foreach (string name in new[] { "f.svg", "f.png", "f.pdf" }) new Gallery("<a> & b").Save(folder.PathOf(name));

        string[] texts = [.. XElement.Load(folder.PathOf("f.svg")).Descendants()
            .Where(e => e.Name.LocalName == "text").Select(e => e.Value.Trim())];
        Assert.Superset(
            new HashSet<string> { "<a> & b", "α = 0.9", "Mar 2020", "10⁴", "−0.5", "R₀" }, texts.ToHashSet());
        Assert.StartsWith("%PDF", File.ReadAllText(folder.PathOf("f.pdf")));
        using SKBitmap image = SKBitmap.Decode(folder.PathOf("f.png"));
        Assert.True(image.Width > 2000);
        Assert.Contains(SKColor.Parse(Pen.Series(1).Colour), image.Pixels);
    }

    [Fact]
    public void Svg_keeps_dashes_and_the_markers_after_them_draw_without_complaint()
    {
        using var folder = new ScratchFolder();
        // Skia writes straight to the process's standard error.
        string said = Programs.Succeeds(
            folder.Root, Programs.Require("sh"), "-c", "\"$0\" analyze sir -o f.svg 2>&1 >/dev/null", Programs.Tool);
        Assert.Equal("Wrote f.svg", said.Trim());

        // Each dash is a piece of the path.
        Assert.Contains(XElement.Load(folder.PathOf("f.svg")).Descendants(), shape =>
            (string)shape.Attribute("fill") is "#777" or "#777777" && shape.Attribute("d").Value.Count('M') > 10);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e9, 1e9)]
    [InlineData(1e-300, 1e300)]
    [InlineData(double.NaN, double.PositiveInfinity)]
    [InlineData(-1, 1)]
    public void Degenerate_data_still_gets_labelled_axes(double first, double second)
    {
        foreach (AxisScale scale in new[] { AxisScale.Linear, AxisScale.Log })
        {
            var panel = new Panel(
                new("x"), new("y", scale), [new Line([0, 1], [first, second]), new Markers([], []), new Line([], [])]);
            FigureFile.Write(new Figure([panel]), ".svg", Stream.Null);
            Extent extent = Extent.Of(panel, vertical: true);
            Assert.InRange(
                Ticks.Of(extent.Axis, extent.Low, extent.High, 6).Count(tick => tick.Label is not null), 2, 8);
        }
    }

    [Theory]
    [InlineData(0, 1, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(-0.011, 0.001, "−0.01 −0.005 0")]
    [InlineData(0, 6e7, "0 2×10⁷ 4×10⁷ 6×10⁷")]
    [InlineData(3.00e6, 3.04e6, "3×10⁶ 3.01×10⁶ 3.02×10⁶ 3.03×10⁶ 3.04×10⁶")]
    public void Ticks_are_round(double low, double high, string labels) =>
        Assert.Equal(labels, string.Join(' ', Ticks.Of(new Axis(""), low, high, 5).Select(tick => tick.Label)));

    [Fact]
    public void A_machine_without_fonts_is_told_what_to_install() =>
        Assert.Contains("fonts-dejavu-core",
            Assert.Throws<ComputationException>(() => new Lettering(["S"], installed: [])).Message);

    [Fact]
    public void The_contour_of_a_cone_is_one_closed_circle()
    {
        double[] grid = [.. Enumerable.Range(-20, 41).Select(i => i / 10.0)];
        double[,] radius = new double[41, 41];
        for (int k = 0; k < radius.Length; k++) radius[k / 41, k % 41] = double.Hypot(grid[k / 41], grid[k % 41]);

        Line circle = Contour.At(grid, grid, radius, 1.234);
        Assert.All(circle.X.Zip(circle.Y, double.Hypot), r => Assert.Equal(1.234, r, 2e-3));
        double length = Enumerable.Range(1, circle.X.Count - 1)
            .Sum(i => double.Hypot(circle.X[i] - circle.X[i - 1], circle.Y[i] - circle.Y[i - 1]));
        Assert.Equal(2 * Math.PI * 1.234, length, 1e-2);
        Assert.Null(Contour.At(grid, grid, radius, 5));
    }

    [Fact]
    public void Thinning_keeps_the_ends_and_a_spike()
    {
        double[] x = [.. Enumerable.Range(0, 100_000).Select(i => (double)i)];
        Line thin = new Line(x, Array.ConvertAll(x, at => at == 54_321 ? 9 : Math.Sin(at))).Thinned();
        Assert.InRange(thin.X.Count, 1000, 3100);
        Assert.Equal((0, 99_999, 9), (thin.X[0], thin.X[^1], thin.Y.Max()));
    }

    [Fact]
    public void A_log_axis_skips_the_take_off_from_zero_but_not_a_tiny_start()
    {
        Assert.Equal(0.5, Foot([0, 1e-20, 1, 9]));
        Assert.Null(Foot([1e-20, 1e-20, 1, 9]));

        static double? Foot(double[] y) =>
            new Panel(new(""), new(""), [new Line([0, 1e-9, 1, 2], y)]).WithLogAxis().Y.Min;
    }

    [Fact]
    public void Only_braces_make_a_script() =>
        Assert.Equal([("dies_out S", 0), ("H", -1), ("α", 1)], LabelText.Parts("dies_out S_{H}^{α}"));

    [Fact]
    public void A_log_axis_spares_panels_that_go_negative()
    {
        Panel[] panels =
            [new(new(""), new(""), [new Line([0, 1], [0, 5])]), new(new(""), new(""), [new Line([0, 1], [-5, 5])])];
        Assert.Equal([AxisScale.Log, AxisScale.Linear],
            new Figure(panels).WithLogAxis().Panels.Select(panel => panel.Y.Scale));
    }
}
