using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// Writes a document as LaTeX that compiles by itself with pdflatex, and also works under <c>\input</c>.
/// </summary>
/// <param name="saveFigure">Stores the PDF that the given action writes, and returns its file name.</param>
internal sealed class LatexRenderer(Func<Action<Stream>, string> saveFigure)
{
    // Inside a document, \documentclass and \usepackage have both become the same error message.
    private const string Opening = """
        % Written by FracEpi. Compile it with pdflatex, copy from it, or \input it into a paper
        % that loads amsmath, amssymb and graphicx.
        \ifx\documentclass\usepackage
          \def\fracepiend{}\def\fracepititle#1{}
        \else
          \documentclass[a4paper]{article}
          \usepackage[T1]{fontenc}
          \usepackage{lmodern,amsmath,amssymb,graphicx,booktabs}
          \usepackage[margin=25mm]{geometry}
          \setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\setlength{\emergencystretch}{3em}
          \allowdisplaybreaks\raggedbottom
          \def\fracepiend{\end{document}}\def\fracepititle#1{\begin{center}\LARGE #1\end{center}}
          \begin{document}
        \fi
        \providecommand{\toprule}{\hline}\providecommand{\midrule}{\hline}\providecommand{\bottomrule}{\hline}
        % Shrinks what is wider than the line.
        \providecommand{\fracepifit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
        """;

    // Widths in characters: what fits a line, and what TeX can measure at all.
    private const int LineWidth = 64, WidestSet = 1500;

    public string Render(Document document)
    {
        string title = document.Title is null ? "" : $"\\fracepititle{{{LatexText.Escape(document.Title)}}}\n\n";
        return $"{Opening}\n\n{title}{Blocks(document)}\n\n\\fracepiend\n";
    }

    public static string Render(Prose prose) => string.Concat(prose.Parts.Select(part => part switch
    {
        { Math: { } math } => $"${Source(math)}$",
        { Emphasis: Emphasis.Strong } => $"\\textbf{{{LatexText.Escape(part.Text)}}}",
        { Emphasis: Emphasis.Code } => $"\\texttt{{{Verbatim(part.Text)}}}",
        _ => LatexText.Escape(part.Text),
    }));

    private string Blocks(Document document) =>
        string.Join("\n\n", document.Blocks.Where(block => block is not Contents).Select(Render));

    private string Render(Block block) => block switch
    {
        Heading heading =>
            $"\\{heading.Level switch { 1 => "", 2 => "sub", _ => "subsub" }}section*{{{Render(heading.Text)}}}",
        Paragraph paragraph => Render(paragraph.Text),
        Bullets bullets => Environment("itemize", bullets.Items.Select(item => $"\\item {Render(item)}")),
        Equations equations => Render(equations),
        WarningBlock { Warning: var warning } =>
            Environment("quote", Render(Prose.Of($"{"Warning":strong} ({warning.Code:code}). {warning.Message}"))),
        CodeBlock code =>
            Environment("flushleft", [@"\small\ttfamily\setlength{\parskip}{0pt}", .. CodeLines(code.Text)]),
        Table table => LatexTable.Render(table),
        FigureBlock shown => Picture(stream => FigureFile.Write(shown.Figure.Value, ".pdf", stream), shown.Caption),
        Diagram diagram => Picture(stream => DiagramFile.Write(diagram, ".pdf", stream), diagram.Caption),
        Details more => $"\\subsubsection*{{{LatexText.Escape(more.Summary)}}}\n\n{Blocks(more.Body.Value)}",
        _ => throw new ArgumentException($"LaTeX has no form for {block.GetType().Name}.", nameof(block)),
    };

    private static string Environment(string name, params IEnumerable<string> lines) =>
        $"\\begin{{{name}}}\n{string.Join('\n', lines)}\n\\end{{{name}}}";

    // Not a float, so that it stays with the text that explains it.
    private string Picture(Action<Stream> draw, Prose? caption)
    {
        string image = $"\\fracepifit{{\\includegraphics{{{saveFigure(draw)}}}}}";
        return Environment("center", caption is null
            ? image
            : $"{image}\\\\*[1ex]\n{{\\small {Render(caption)}\\par}}");
    }

    private static string Render(Equations equations)
    {
        if (equations.Lines.Any(line => line.Width > LineWidth))
            return Environment("flushleft", equations.Lines.Select(Wrapped));
        return equations.Lines is [var only]
            ? $"\\[ {Source(only)} \\]"
            : Environment("align*", string.Join(" \\\\\n", equations.Lines.Select(Aligned)));
    }

    private static string Aligned(Markup line)
    {
        Markup[] items = [.. line.Flatten()];
        int relation = Math.Max(0, Array.FindIndex(items, item => item is Sign { IsRelation: true }));
        // After \\, TeX would take a bracket for an argument.
        string guard = items[0] is Fenced ? "{}" : "";
        return $"{guard}{new Row(items[..relation]).ToLatex()} &{new Row(items[relation..]).ToLatex()}";
    }

    // In a paragraph TeX breaks a formula after its signs. What it cannot break is shrunk.
    private static string Wrapped(Markup line)
    {
        int widest = line.Flatten().Select(item => item is Fenced { Body: not Grid } ? 0 : item.Width)
            .DefaultIfEmpty().Max();
        if (widest > WidestSet) return @"(This formula is too large to typeset. The HTML output shows it.)\par";
        string formula = $"$\\displaystyle {Source(line)}$";
        return widest > LineWidth
            ? $"\\fracepifit{{{formula}}}\\par\\smallskip"
            : $"{{\\leftskip=5em\\lineskiplimit=3pt\\lineskip=5pt\\noindent" +
                $"\\hspace*{{-4em}}{formula}\\par}}\\smallskip";
    }

    // TeX refuses a very long line of input, and people dislike one.
    private static string Source(Markup math)
    {
        char[] latex = math.ToLatex().ToCharArray();
        for (int i = 0, lineStart = 0; i < latex.Length; i++)
        {
            if (latex[i] == ' ' && i - lineStart > 100) (latex[i], lineStart) = ('\n', i);
        }
        return new string(latex);
    }

    // Not the verbatim environment, which the text could end, and which cannot show Greek.
    private static IEnumerable<string> CodeLines(string code) => code.TrimEnd().ReplaceLineEndings("\n").Split('\n')
        .Select(line => Verbatim(line).Replace(" ", "\\ ", StringComparison.Ordinal)
            .Replace("+", "+\\allowbreak{}", StringComparison.Ordinal))
        .Select(line => $"\\mbox{{}}{line}\\par");

    private static string Verbatim(string text) => string.Join("-{}", text.Split('-').Select(LatexText.Escape));
}
