using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FracEpi.Web;

namespace FracEpi.Tests.Web;

public sealed partial class ViewTests : IDisposable
{
    private static readonly string Sir = Examples.Text("sir");

    private readonly Client client = new();

    public void Dispose() => client.Dispose();

    [Fact]
    public async Task The_named_file_is_read_afresh_and_its_loss_is_reported()
    {
        using var folder = new ScratchFolder();
        using var serving = new Client(ServedModel.OfFile(folder.Write("model.epi", "first")));
        File.WriteAllText(folder.PathOf("model.epi"), "β second", Encoding.Unicode);
        Assert.Equal("β second", (await serving.Catalog()).GetProperty("served").GetProperty("text").GetString());
        File.Delete(folder.PathOf("model.epi"));
        Assert.StartsWith(
            "There is no file", (await serving.Catalog()).GetProperty("served").GetProperty("error").GetString());
    }

    [Theory]
    [InlineData("parameter p = 0.3 in [0.1, 2]", 0.1, 2)]
    [InlineData("parameter p = 0.3", 0, 1)]
    [InlineData("parameter p = -40", -100, 0)]
    [InlineData("parameter p = 0", 0, 1)]
    [InlineData("order p = 0.8", 0.05, 1)]
    [InlineData("order p = 0.01", 0.01, 1)]
    [InlineData("control p = 0 in [0, t]", 0, 1)]
    [InlineData("state p = 0\nD(p) = x", 0, 1000)]
    public async Task A_slider_has_the_declared_range_or_a_round_one(string declaration, double lower, double upper)
    {
        JsonElement outline =
            await client.Ask("outline", new { text = $"time 0 to 1\nstate x = 763\nD(x) = -p*x\n{declaration}" });
        JsonElement slider =
            outline.GetProperty("quantities").EnumerateArray().Single(q => q.GetProperty("name").GetString() == "p");
        Assert.Equal(
            (lower, upper), (slider.GetProperty("lower").GetDouble(), slider.GetProperty("upper").GetDouble()));
    }

    [Theory]
    [InlineData("0.4", "7")]
    [InlineData("0.5", "4")]
    public async Task A_sliders_value_holds_only_over_the_text_that_it_was_set_over(string over, string r0)
    {
        var values = new { beta = new { value = 0.7, over }, gone = new { value = 1, over } };
        var settings = new { scenario = "gone", values };
        Assert.Equal(r0, Verdicts(await client.Ask("headline", new { text = Sir, settings }))[0]);
    }

    [Fact]
    public void Settings_give_back_the_variant_that_they_were_taken_from()
    {
        Model written = Examples.Load("seir-clearance");
        Model variant = written.WithScenario("dies_out").With("tau", 0.7).WithOrder(0.6)
            .WithDerivative(DerivativeKind.CaputoFabrizio).Until(9);
        Model again = Settings.Of(variant).Apply(written);
        Assert.Equal(variant.Values, again.Values);
        Assert.Equal(
            (variant.Scenario, variant.Derivative, variant.End), (again.Scenario, again.Derivative, again.End));
    }

    [Theory]
    [InlineData("1.00001", "1.00001", "Unstable", "Locally stable")]
    [InlineData("0.5", "0.5", "Locally stable")]
    [InlineData("1", "1", "Marginal")]
    public async Task The_headline_tells_the_sides_of_the_threshold_apart(string beta, params string[] expected)
    {
        string text = $"time 0 to 1\nstate S = 0.9, I = 0.1\ninfected I\nS -> I : {beta}*S*I\nI -> S : I";
        Assert.Equal(expected, Verdicts(await client.Ask("headline", new { text })));
    }

    [Fact]
    public async Task The_headline_says_when_it_froze_a_rate()
    {
        JsonElement headline =
            await client.Ask("headline", new { text = Sir.Replace("beta*S", "beta*(1 + sin(t)/2)*S") });
        Assert.Contains("frozen", headline.GetProperty("html").GetString());
    }

    [Fact]
    public async Task A_solution_that_blows_up_is_explained_with_its_time()
    {
        JsonElement answer = await client.Ask("trajectories", new { text = "time 0 to 2\nstate x = 1\nD(x) = x^2" });
        Assert.Contains("t = ", answer.GetProperty("error").GetString());
    }

    [Fact]
    public async Task A_download_is_the_file_that_the_command_writes()
    {
        var question =
            new { text = Sir, sweep = new { axes = new[] { new { name = "beta", from = 0.1, to = 1, count = 4 } } } };
        using var folder = new ScratchFolder();
        CommandLine.Succeeds("sweep", "sir", "--vary", "beta=0.1:1:4", "-o", folder.PathOf("sweep.csv"));
        JsonElement answer = await client.Ask("sweep?format=.csv", question);
        Assert.Equal(File.ReadAllBytes(folder.PathOf("sweep.csv")), answer.GetProperty("file").GetBytesFromBase64());
    }

    [Theory]
    [InlineData(0, "whole number")]
    [InlineData(2.5, "whole number")]
    [InlineData(1000, "use fracepi sweep")]
    public async Task A_sweep_of_an_impossible_size_is_refused(double count, string message)
    {
        var axes = new[] { "beta", "gamma" }.Select(name => new { name, from = 0.1, to = 1, count });
        Assert.Contains(message, await client.Error("sweep", new { text = Sir, sweep = new { axes } }));
    }

    [Fact]
    public async Task A_new_upload_is_never_answered_from_the_last()
    {
        var question = new { text = Sir + "observe ill = I" };
        Assert.Contains("2 rows", await client.Html("data", question, "day,ill\n1,2\n2,3\n"));
        Assert.Contains("3 rows", await client.Html("data", question, "day,ill\n1,2\n2,3\n3,5\n"));
    }

    private static string[] Verdicts(JsonElement headline) =>
        [.. TileValue().Matches(headline.GetProperty("html").GetString()!).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("class=\"value\">([^<]*)")]
    private static partial Regex TileValue();
}
