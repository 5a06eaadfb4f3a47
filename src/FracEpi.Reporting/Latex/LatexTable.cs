namespace FracEpi.Reporting;

/// <summary>Writes a table as plain tabulars, which need no package: a long one in parts, a wide one shrunk.</summary>
internal static class LatexTable
{
    private const int RowsInPart = 40, WidestUnwrapped = 45;

    public static string Render(Table table)
    {
        IReadOnlyList<Cell>[] rows = [.. table.Rows];
        string columns = string.Concat(table.Header.Select((_, column) =>
            Table.IsNumeric(rows, column) ? "r" : IsLong(rows, column) ? @"p{0.4\linewidth}" : "l"));
        string caption = table.Caption is null
            ? ""
            : $"{{\\small {LatexRenderer.Render(table.Caption)}\\par}}\\nopagebreak\\smallskip\n";
        IEnumerable<string> parts = rows.Chunk(RowsInPart).DefaultIfEmpty([]).Select(part => $$$"""
            \fracepifit{\begin{tabular}{{{{columns}}}}
            \toprule
            {{{Row(table.Header)}}}\midrule
            {{{string.Concat(part.Select(Row))}}}\bottomrule
            \end{tabular}}
            """);
        return $"\\begin{{center}}\n{caption}{string.Join("\\par\\medskip\n", parts)}\n\\end{{center}}";
    }

    private static bool IsLong(IReadOnlyList<Cell>[] rows, int column) => rows.Any(row =>
        column < row.Count
            && row[column].ToProse().Parts.Sum(part => part.Math?.Width ?? part.Text.Length) > WidestUnwrapped);

    // After \\ or a rule, TeX would take a star or a bracket for an argument.
    private static string Row(IReadOnlyList<Cell> cells)
    {
        string row = string.Join(" & ", cells.Select(cell => LatexRenderer.Render(cell.ToProse())));
        return $"{(row.TrimStart().StartsWith('*') ? "{}" : "")}{row} \\\\\n";
    }
}
