using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// A result as people read it, in no particular format. Each method appends and returns the document.
/// </summary>
internal sealed class Document(string? title = null)
{
    private readonly List<Block> blocks = [];

    public string? Title => title;

    public IReadOnlyList<Block> Blocks => blocks;

    /// <summary>
    /// Appends any blocks, such as a <see cref="Table"/>, a <see cref="Diagram"/> or another document's.
    /// </summary>
    public Document Add(params IEnumerable<Block> more)
    {
        blocks.AddRange(more);
        return this;
    }

    public Document Heading(string text, int level = 1) => Heading(Prose.Of($"{text}"), level);

    public Document Heading(Prose text, int level = 1) => Add(new Heading(text, level));

    /// <summary>
    /// Appends another document under a heading, with its own headings one level down and without its title.
    /// </summary>
    public Document Section(string heading, Document body) =>
        Heading(heading).Add(body.blocks.Select(block => block is Heading h ? h with { Level = h.Level + 1 } : block));

    public Document Paragraph(Prose text) => Add(new Paragraph(text));

    public Document Equations(params IEnumerable<Markup> lines) =>
        lines.ToArray() is { Length: > 0 } all ? Add(new Equations(all)) : this;

    public Document Bullets(params IEnumerable<Prose> items) =>
        items.ToArray() is { Length: > 0 } all ? Add(new Bullets(all)) : this;

    public Document Warnings(params IEnumerable<Warning> warnings) =>
        Add(warnings.Select(warning => new WarningBlock(warning)));

    public Document Code(string text) => Add(new CodeBlock(text));

    public Document Figure(Func<Figure> make, Prose? caption = null) => Add(new FigureBlock(new(make), caption));

    /// <summary>Appends matter on request. It is written only if a format shows it.</summary>
    public Document Details(string summary, Action<Document> write) => Add(new Details(summary, new(() =>
    {
        var body = new Document();
        write(body);
        return body;
    })));

    /// <summary>The same document with <see cref="Reporting.Figure.WithLogAxis"/> applied to its figures.</summary>
    public Document WithLogAxis() => new Document(title).Add(blocks.Select(block => block switch
    {
        FigureBlock shown => shown with { Figure = new(() => shown.Figure.Value.WithLogAxis()) },
        Details more => more with { Body = new(() => more.Body.Value.WithLogAxis()) },
        _ => block,
    }));
}
