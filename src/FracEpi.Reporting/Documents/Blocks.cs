using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>One part of a <see cref="Document"/>.</summary>
internal abstract record Block;

/// <summary>Level 1 is a section.</summary>
internal sealed record Heading(Prose Text, int Level = 1) : Block;

internal sealed record Paragraph(Prose Text) : Block;

/// <summary>Displayed equations, one to a line. Long ones wrap.</summary>
internal sealed record Equations(IReadOnlyList<Markup> Lines) : Block;

internal sealed record Bullets(IReadOnlyList<Prose> Items) : Block;

internal sealed record WarningBlock(Warning Warning) : Block;

/// <summary>Text as typed. With a file name, HTML offers it for download.</summary>
internal sealed record CodeBlock(string Text, string? FileName = null) : Block;

/// <summary>Links to the sections that follow. Only HTML shows it.</summary>
internal sealed record Contents : Block;

/// <summary>A figure. It is made only by a format that shows it, which the terminal does not.</summary>
internal sealed record FigureBlock(Lazy<Figure> Figure, Prose? Caption) : Block;

/// <summary>Matter on request: behind <c>--details</c> in the terminal, folded in HTML, shown in LaTeX.</summary>
internal sealed record Details(string Summary, Lazy<Document> Body) : Block;
