using System.Text.Json;
using FracEpi.Reporting;

namespace FracEpi.Tests.Reporting;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("seir-constant-controls", "scenarios derivatives")]
    [InlineData("seir-clearance", "scenarios derivatives")]
    [InlineData("seir-vaccine-drug", "derivatives control controlOrders")]
    [InlineData("seir-general-incidence", "scenarios derivatives control controlOrders")]
    [InlineData("seair-saturating", "scenarios derivatives control controlOrders")]
    public void Each_paper_gets_the_sections_that_apply_and_compiles(string name, string sections)
    {
        Presentation report = Examples.Load(name).Report();
        Assert.Equal($"analysis simulation orders {sections}", string.Join(' ', Sections(report).Select(s => s.Name)));
        Assert.DoesNotContain("-failed", report.ToText(details: true));

        report.Save(folder.PathOf("study.tex"));
        Assert.DoesNotContain("Overfull \\hbox", PdfLatex.Compile(folder.PathOf("study.tex")));
    }

    [Fact]
    public void Json_alone_writes_no_file()
    {
        using var folder = new ScratchFolder();
        Assert.Contains("\"findings\"", Programs.Succeeds(folder.Root, Programs.Tool, "report", "sir", "--json"));
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void The_findings_give_the_numbers_of_the_other_commands()
    {
        string findings = string.Join(' ', Examples.Load("seir-clearance").Report().ToText().Split(
            (char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains("R0 = 2.1505", findings);
        Assert.Contains("distances from equilibrium are 1.05 and 3.77e-5", findings);
    }

    [Fact]
    public void A_section_that_fails_says_why_and_spares_the_rest()
    {
        // The solution blows up before the end at the lower orders only.
        var model = Model.Parse("order a = 0.5\ntime 0 to 0.9\nstate x = 1\nD(x) = x^2");
        Presentation report = model.Report();
        var sections = Sections(report).ToDictionary(section => section.Name, section => section.Value);

        Assert.Contains("blows up", sections["simulation"].GetProperty("failure").GetString());
        Assert.Equal(1, sections["orders"].GetProperty("runs")[0].GetProperty("order").GetDouble());
        Assert.True(sections["analysis"].TryGetProperty("equilibria", out _));
        Assert.Contains("section-failed", report.ToText());
        Assert.Contains("run-failed", report.ToHtml());
    }

    [Fact]
    public void A_section_that_would_run_on_is_given_up()
    {
        var model = Model.Parse("time 0 to 1e6\nstate x = 1, y = 0\nD(x) = 50*y\nD(y) = -50*x");
        Presentation report = model.Report(new() { TimeLimit = TimeSpan.FromMilliseconds(1), Orders = [1] });
        Assert.Contains("--time-limit", Sections(report).Single(s => s.Name == "simulation").Value.GetRawText());

        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        Assert.ThrowsAny<OperationCanceledException>(() => model.Report(cancellation: stop.Token));
    }

    [Fact]
    public void The_embedded_text_gives_the_same_run()
    {
        Model model = Examples.Load("seir-clearance").WithScenario("dies_out").With("beta", 0.25).WithOrder(0.6);
        Presentation report = model.Until(30).Report(new() { Orders = [1] });
        CodeBlock source = report.ToDocument().Blocks.OfType<CodeBlock>().Last();

        Assert.Equal(model.Until(30).Simulate().At(30), Model.Parse(source.Text).Until(30).Simulate().At(30));
        Assert.Contains($"fracepi report {source.FileName} --until 30 --orders 1", report.ToHtml());
    }

    [Fact]
    public void Titles_and_descriptions_stay_text()
    {
        const string Text = @"</script><b>&$ \input{x} 5% _^#";
        Presentation report =
            Model.Parse($"title \"{Text}\"\ntime 0 to 1\nstate x = 1 # {Text}\nD(x) = -x", "a b;.epi").Report();
        Assert.DoesNotContain("</script><b>", report.ToHtml());
        Assert.Contains("fracepi report a-b-.epi", report.ToHtml());
        report.Save(folder.PathOf("odd.tex"));
        PdfLatex.Compile(folder.PathOf("odd.tex"));
    }

    [Theory]
    [InlineData("model.epi", "model.html")]
    [InlineData("model.html", "model-report.html")]
    public void With_no_output_named_it_writes_a_page_but_never_over_its_input(string input, string written)
    {
        string source = Examples.Load("sir").Source;
        folder.Write(input, source);
        Assert.Contains("R0 = 4", Programs.Succeeds(folder.Root, Programs.Tool, "report", input));
        Assert.StartsWith("<!DOCTYPE html>", File.ReadAllText(folder.PathOf(written)));
        Assert.Equal(source, File.ReadAllText(folder.PathOf(input)));
    }

    [Fact]
    public void With_data_the_rest_of_the_report_uses_the_estimates()
    {
        JsonElement sections = CommandLine.Succeeds(
            "report", "boarding-school", "--data", Repository.PathOf("examples/boarding-school.csv"),
            "--estimate", "beta,gamma", "--json", "-o", folder.PathOf("fit.html")).Json.GetProperty("sections");
        Assert.Equal(3.764, sections.GetProperty("analysis").GetProperty("r0").GetProperty("value").GetDouble(), 1e-3);
        Assert.True(sections.GetProperty("fit").TryGetProperty("estimates", out _));
    }

    [Theory]
    [InlineData("--data FILE", "--estimate", "beta")]
    [InlineData("at most 1", "--orders", "0.5,1.5")]
    [InlineData("tolerance", "--tolerance", "5")]
    [InlineData("--time-limit", "--time-limit", "0")]
    public void A_mistake_is_refused_before_any_work(string words, string option, string value)
    {
        Assert.Contains(words, CommandLine.Refuses("report", "sir", option, value, "-o", folder.PathOf("r.html")));
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static JsonElement.ObjectEnumerator Sections(Presentation report) =>
        JsonElement.Parse(report.ToJson()).GetProperty("sections").EnumerateObject();
}
