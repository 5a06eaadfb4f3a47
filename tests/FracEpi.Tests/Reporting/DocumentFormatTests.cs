using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FracEpi.Reporting;
using FracEpi.Typesetting;

namespace FracEpi.Tests.Reporting;

public class DocumentFormatTests
{
    private const string Awkward = "=1, <b id='x'>\"a\" & \\undefined{ 5% $_^#~ [é感😀]\u001b";

    [Fact]
    public void Text_wraps_prose_and_aligns_tables_and_matrices()
    {
        Document document = new Document("Title")
            .Paragraph($"The sum {Markup.Of($"a + b")} is {2 / 3.0:3} in all {1200} runs.")
            .Add(new Table(["Name", "Value"], [["long name", 1.5], ["x", new Cell(1234.5678, 5)]]))
            .Equations(Markup.Of($"A = {Notation.Matrix(2, 2, (i, j) => (10.0 * i) + j)}"));
        Assert.Equal(
            """
            Title
            =====

            The sum a + b is 0.667
            in all 1,200 runs.

              Name         Value
              long name      1.5
              x           1234.6

                A = [  0    1 ]
                    [ 10   11 ]

            """,
            TextRenderer.Render(document, width: 24));
    }

    [Fact]
    public void The_terminal_works_out_neither_figures_nor_hidden_details()
    {
        Document document = new Document()
            .Figure(() => throw new InvalidOperationException())
            .Details("Jacobian", _ => throw new InvalidOperationException());
        Assert.Equal("Add --details for: Jacobian.\n", TextRenderer.Render(document));
        Assert.Contains("V = [", new Gallery("x").ToText(details: true));
        Assert.DoesNotContain('\u001b', new Gallery(Awkward).ToText(details: true));
    }

    [Fact]
    public void Csv_and_json_keep_every_digit_in_any_culture()
    {
        using var folder = new ScratchFolder();
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        var gallery = new Gallery("=a,\"b\"");
        gallery.Save(folder.PathOf("out.CSV"));
        (string json, string html) = (gallery.ToJson(), gallery.ToHtml());
        CultureInfo.CurrentCulture = before;

        Assert.Equal(
            ["\"'=a,\"\"b\"\"\",Value,Formula", "\"'=a,\"\"b\"\"\",0.3333333333333333,beta_1", "*,-2.5e-9,"],
            File.ReadAllLines(folder.PathOf("out.CSV")));
        Assert.Equal("[0.1,null,null]", JsonElement.Parse(json).GetProperty("=a,\"b\"").GetRawText());
        Assert.Equal(gallery.ToHtml(), html);
    }

    [Fact]
    public void Html_keeps_text_as_text()
    {
        string body = new HtmlRenderer().Render(new Gallery(Awkward).ToDocument());
        Assert.DoesNotContain("<b ", body);
        Assert.DoesNotContain("<script", body);
        JsonElement figure = JsonElement.Parse(Regex.Match(body, "data-figure='([^']*)'").Groups[1].Value);
        Assert.Equal(Awkward, figure.GetProperty("panels")[0].GetProperty("title").GetString());
    }

    [Fact]
    public void A_page_carries_only_the_scripts_that_it_needs()
    {
        var curve = new Figure([new Panel(new("x"), new("y"), [new Line([0, 1], [0, 1])])]);
        Assert.DoesNotContain("<script", HtmlPage.Render(new Document("No figure")));
        Assert.InRange(HtmlPage.Render(new Document().Figure(() => curve)).Length, 500_000, 2_000_000);
        Assert.InRange(new Gallery("Has a heat map").ToHtml().Length, 3_000_000, 6_000_000);
    }

    [Fact]
    public void Latex_compiles_alone_and_inside_a_paper()
    {
        using var folder = new ScratchFolder();
        new Gallery(Awkward).Save(folder.PathOf("my study.v2.tex"));
        Assert.Contains("Output written", PdfLatex.Compile(folder.PathOf("my study.v2.tex")));
        Assert.True(File.Exists(folder.PathOf("my-study-v2-figure-2.pdf")));

        string paper = folder.Write("paper.tex", """
            \documentclass{article}\usepackage{lmodern,amsmath,amssymb,graphicx}
            \begin{document}\input{"my study.v2.tex"}\input{"my study.v2.tex"}\typeout{The paper goes on}\end{document}
            """);
        Assert.Contains("The paper goes on", PdfLatex.Compile(paper));
    }

    [Fact]
    public void Long_sums_and_wide_matrices_stay_inside_the_margins()
    {
        using var folder = new ScratchFolder();
        new Gallery("text").Save(folder.PathOf("wide.tex"));
        Assert.DoesNotContain("Overfull", PdfLatex.Compile(folder.PathOf("wide.tex")));
    }

    [Fact]
    public void Latex_takes_any_character_in_text_and_in_names()
    {
        using var folder = new ScratchFolder();
        var document = new Document();
        foreach (int[] codes in Enumerable.Range(1, 0x4FF).Concat(Enumerable.Range(0x2000, 0x300)).Chunk(16))
        {
            string text = string.Concat(codes.Select(char.ConvertFromUtf32));
            document.Paragraph($"{text} {text:name} {Prose.Names(codes.Select(char.ConvertFromUtf32))}");
        }
        LatexFiles.Save(document, folder.PathOf("all.tex"));
        Assert.Contains("Output written", PdfLatex.Compile(folder.PathOf("all.tex")));
    }

    [Fact]
    public void An_unknown_extension_is_refused_and_writes_nothing()
    {
        using var folder = new ScratchFolder();
        Assert.Contains(
            ".svg", Assert.Throws<InputException>(() => new Gallery("x").Save(folder.PathOf("out.jpg"))).Message);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }
}
