using System.Text;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>Writes a document for the terminal: wrapped prose and aligned tables, with no escape codes.</summary>
internal sealed class TextRenderer
{
    public const int DefaultWidth = 100;
    private const string Indent = "  ";

    private readonly StringBuilder text = new();
    private readonly List<string> hidden = [];
    private readonly bool details;
    private readonly int width;

    private TextRenderer(bool details, int width) => (this.details, this.width) = (details, width);

    public static string Render(Document document, bool details = false, int width = DefaultWidth)
    {
        var renderer = new TextRenderer(details, width);
        if (document.Title is not null) renderer.Underlined(document.Title, '=');
        foreach (Block block in document.Blocks) renderer.Write(block);
        if (renderer.hidden.Count > 0)
            renderer.Write(new Paragraph($"Add --details for: {string.Join("; ", renderer.hidden.Distinct())}."));
        return renderer.text.ToString().TrimEnd('\n') + "\n";
    }

    /// <summary>The text without control characters, which would let a file drive the terminal.</summary>
    public static string Harmless(string text) =>
        text.Any(IsHarmful) ? string.Concat(text.Select(c => IsHarmful(c) ? ' ' : c)) : text;

    private static bool IsHarmful(char c) => char.IsControl(c) && c is not ('\n' or '\t');

    private void Write(Block block)
    {
        switch (block)
        {
            case Heading { Level: 1 } heading:
                Underlined(heading.Text.ToString(), '-');
                break;
            case Heading heading:
                Lines([heading.Text.ToString()]);
                break;
            case Paragraph paragraph:
                Lines(Wrap(paragraph.Text, "", ""));
                break;
            case Bullets bullets:
                Lines(bullets.Items.SelectMany(item => Wrap(item, "- ", Indent)));
                break;
            case WarningBlock { Warning: var warning }:
                Lines(Wrap($"Warning ({warning.Code}): {warning.Message}", "", Indent));
                break;
            case Equations equations:
                Lines(equations.Lines.SelectMany(Displayed).Select(line => Indent + Indent + line));
                break;
            case CodeBlock code:
                Lines(code.Text.TrimEnd().ReplaceLineEndings("\n").Split('\n').Select(line => Indent + Indent + line));
                break;
            case Table table:
                if (table.Caption is not null) Write(new Paragraph(table.Caption));
                Lines(TextTable.Lines(table).Select(line => Indent + line));
                break;
            case Details more when details:
                Lines([more.Summary]);
                foreach (Block inner in more.Body.Value.Blocks) Write(inner);
                break;
            case Details more:
                hidden.Add(more.Summary);
                break;
        }
    }

    private void Underlined(string heading, char rule) =>
        Lines([heading, new string(rule, Math.Min(heading.Length, width))]);

    private void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines) text.Append(Harmless(line).TrimEnd()).Append('\n');
        text.Append('\n');
    }

    // A formula stays on one line, so that it can be copied. A matrix gets a line for each row.
    private static IEnumerable<string> Displayed(Markup equation)
    {
        IReadOnlyList<Markup> items = equation is Row row ? row.Items : [equation];
        if (!items.Any(item => MatrixOf(item) is not null)) return [equation.ToString()];
        string[][] columns =
            [.. items.Select(item => MatrixOf(item) is { } grid ? TextTable.Lines(grid) : [item.ToString()])];
        int height = columns.Max(column => column.Length);
        return Enumerable.Range(0, height).Select(line => string.Concat(columns.Select(column =>
            column.ElementAtOrDefault(line - ((height - column.Length) / 2)) ?? new string(' ', column[0].Length))));

        static Grid? MatrixOf(Markup item) =>
            item is Fenced { Body: Grid { LeftAligned: false, Columns: > 0 } grid } ? grid : null;
    }

    private IEnumerable<string> Wrap(Prose prose, string first, string hanging)
    {
        // A stand-in for the spaces of formulas and commands, where a line must not break.
        const char Tie = '\uFFFF';
        string joined = string.Concat(prose.Parts.Select(part =>
            part.Math?.ToString().Replace(' ', Tie)
                ?? (part.Emphasis is Emphasis.Code ? part.Text.Replace(' ', Tie) : part.Text)));
        string line = first;
        bool started = false;
        foreach (string word in joined.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (started && line.Length + 1 + word.Length > width)
            {
                yield return line;
                (line, started) = (hanging, false);
            }
            line += (started ? " " : "") + word.Replace(Tie, ' ');
            started = true;
        }
        yield return line;
    }
}
