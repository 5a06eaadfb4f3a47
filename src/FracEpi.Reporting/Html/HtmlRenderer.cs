using System.Net;
using System.Text;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Writes a document's blocks as HTML with no script, for an element of class <c>document</c>.</summary>
internal sealed class HtmlRenderer
{
    // Browsers do not break a formula, so a wider one goes out in pieces.
    private const int WidestUnbroken = 24;

    private readonly List<Figure> figures = [];
    private readonly List<Heading> linked = [];

    /// <summary>The figures rendered so far.</summary>
    public IReadOnlyList<Figure> Figures => figures;

    public static string Escape(string text) => WebUtility.HtmlEncode(TextRenderer.Harmless(text));

    public static string Render(Prose prose) => string.Concat(prose.Parts.Select(part => part switch
    {
        { Math: { } math } => Pieces(math, display: false),
        { Emphasis: Emphasis.Strong } => $"<strong>{Escape(part.Text)}</strong>",
        { Emphasis: Emphasis.Code } => $"<code>{Escape(part.Text)}</code>",
        _ => Escape(part.Text),
    }));

    /// <summary>The blocks, without the title.</summary>
    public string Render(Document document) => string.Concat(document.Blocks.Select((block, i) =>
        (block is Contents ? Links(document.Blocks.Skip(i)) : Render(block)) + "\n"));

    private string Render(Block block) => block switch
    {
        Heading heading when linked.IndexOf(heading) is >= 0 and int at =>
            $"<h2 id=\"{Anchor(at)}\">{Render(heading.Text)}</h2>",
        Heading heading => Tagged($"h{Math.Min(heading.Level + 1, 6)}", Render(heading.Text)),
        Paragraph paragraph => Tagged("p", Render(paragraph.Text)),
        Bullets bullets => Tagged("ul", string.Concat(bullets.Items.Select(item => Tagged("li", Render(item))))),
        Equations equations => $"<div class=\"equations\">{string.Concat(equations.Lines.Select(Displayed))}</div>",
        WarningBlock { Warning: var warning } =>
            $"<p class=\"warning\" role=\"note\"><strong>Warning</strong> <code>{Escape(warning.Code)}</code> "
            + $"{Escape(warning.Message)}</p>",
        CodeBlock code => Tagged("pre", Tagged("code", Escape(code.Text.TrimEnd()))) + Download(code),
        Table table => Render(table),
        FigureBlock shown => Tagged("figure", Chart(shown.Figure.Value) + Caption(shown.Caption)),
        Diagram diagram =>
            Tagged("figure", $"<div class=\"diagram\">{DiagramSvg.Render(diagram)}</div>{Caption(diagram.Caption)}"),
        Details more => Tagged("details", Tagged("summary", Escape(more.Summary)) + Render(more.Body.Value)),
        _ => throw new ArgumentException($"HTML has no form for {block.GetType().Name}.", nameof(block)),
    };

    private string Links(IEnumerable<Block> following)
    {
        linked.AddRange(following.OfType<Heading>().Where(heading => heading.Level == 1));
        IEnumerable<string> links =
            linked.Select((heading, i) => $"<a href=\"#{Anchor(i)}\">{Render(heading.Text)}</a>");
        return $"<nav class=\"contents\" aria-label=\"Contents\">{string.Join(' ', links)}</nav>";
    }

    private static string Anchor(int index) => $"section-{NumberText.Exact(index + 1)}";

    private static string Download(CodeBlock code)
    {
        if (code.FileName is null) return "";
        string name = Escape(code.FileName), content = Convert.ToBase64String(Encoding.UTF8.GetBytes(code.Text));
        string link = $"download=\"{name}\" href=\"data:application/octet-stream;base64,{content}\"";
        return $"<p class=\"save\"><a {link}>Download {name}</a></p>";
    }

    private static string Tagged(string tag, string content) => $"<{tag}>{content}</{tag}>";

    private static string Displayed(Markup line) => Tagged("div", Pieces(line, display: true));

    private static string Caption(Prose? caption) => caption is null ? "" : Tagged("figcaption", Render(caption));

    private string Chart(Figure figure)
    {
        figures.Add(figure);
        return $"<fracepi-chart data-figure='{ChartJson.Of(figure)}'></fracepi-chart>";
    }

    private static string Render(Table table)
    {
        IReadOnlyList<Cell>[] rows = [.. table.Rows];
        string[] classes =
            [.. table.Header.Select((_, column) => Table.IsNumeric(rows, column) ? " class=\"number\"" : "")];
        string content = Tagged("thead", Row(table.Header, "th"))
            + Tagged("tbody", string.Concat(rows.Select(row => Row(row, "td"))));
        return $"<figure class=\"table\">{Caption(table.Caption)}<div>{Tagged("table", content)}</div></figure>";

        string Row(IReadOnlyList<Cell> cells, string tag) =>
            Tagged("tr", string.Concat(
                cells.Select((cell, column) => $"<{tag}{classes[column]}>{Content(cell)}</{tag}>")));

        // The numbers of a column keep to one font.
        static string Content(Cell cell) => cell.Value is null ? Render(cell.ToProse()) : cell.ToProse().ToLabel();
    }

    // A piece ends after a sign or comma, where the empty text keeps the sign's spacing.
    private static string Pieces(Markup formula, bool display)
    {
        if (formula.Width <= WidestUnbroken) return formula.ToMathML(display);
        List<List<Markup>> pieces = [[]];
        foreach (Markup item in Opened(formula).Where(item => item is not Space { Thin: false }))
        {
            bool breaks = item is Sign { IsRelation: true } or Sign { Text: "+" or "−" or "," }
                && pieces[^1] is [.., not Sign];
            pieces[^1].Add(item);
            if (!breaks) continue;
            pieces[^1].Add(new Words(""));
            pieces.Add([]);
        }
        return string.Join("<wbr>", pieces.Select(piece => new Row(piece).ToMathML(display)));
    }

    // Brackets round a long sum become plain signs, so that the sum can break too.
    private static IEnumerable<Markup> Opened(Markup formula) =>
        formula.Flatten().SelectMany(IEnumerable<Markup> (item) => item switch
        {
            Fenced { Body: not Grid, Width: > 2 * WidestUnbroken } fenced =>
                [new Words(fenced.Open), .. Opened(fenced.Body), new Words(fenced.Close)],
            Scripts { Base: Fenced { Body: not Grid, Width: > 2 * WidestUnbroken } fenced, Before: null } power =>
                [new Words(fenced.Open), .. Opened(fenced.Body), power with { Base = new Words(fenced.Close) }],
            _ => [item],
        });
}
