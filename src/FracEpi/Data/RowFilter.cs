using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Keeps the rows that <c>--where</c> asks for, and nothing else of a large file.</summary>
internal static class RowFilter
{
    private const int MostRemembered = 20_000;

    /// <summary>The rows kept, and whether reading stopped because they were too many.</summary>
    public static (List<Row> Rows, bool Overflowed) Keep(IEnumerable<Row> body, Headers headers, Reading reading)
    {
        Condition[] conditions = [.. reading.Options.Where.GroupBy(
            pair => headers.Get(pair.Header), pair => pair.Value.Trim(), (column, values) => new Condition(column, [.. values]))];
        var kept = new List<Row>();
        int total = 0, cells = 0;
        foreach (Row row in body)
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            if (row.IsBlank || row.IsComment) continue;
            total++;
            bool keep = true;
            foreach (Condition condition in conditions) keep &= condition.Accepts(row);
            if (!keep) continue;
            kept.Add(row);
            if ((cells += row.Cells.Length) > Reading.MostCells) return (kept, true);
        }
        if (conditions.Length == 0) return (kept, false);

        foreach (Condition condition in conditions)
        {
            if (condition.Unseen is not { } value) continue;
            throw reading.Mistake($"No row has '{value}' in {headers.Describe(condition.Column)}. " +
                Suggestion.Hint(value, condition.Seen.Where(seen => seen.Length > 0).Select(CellText.Shown)) + reading.EncodingHint);
        }
        string wanted = string.Join(" and ", conditions.Select(condition =>
            $"{CellText.Shown(headers.Names[condition.Column])} is {string.Join(" or ", condition.Values.Select(v => v.Length > 0 ? v : "empty"))}"));
        if (kept.Count == 0) throw reading.Mistake($"There is no row where {wanted}. Drop or change one --where.");
        reading.Note($"Of {CellText.Counted(total, "row")}, {NumberText.Count(kept.Count)} {(kept.Count == 1 ? "is" : "are")} kept, where {wanted}.");
        return (kept, false);
    }

    private sealed record Condition(int Column, string[] Values)
    {
        private readonly Dictionary<string, bool> verdicts = [];
        private readonly string[] folded = [.. Values.Select(CellText.Fold)];

        public IEnumerable<string> Seen => verdicts.Keys;

        public string? Unseen => Values.FirstOrDefault(value => !Seen.Select(CellText.Fold).Contains(CellText.Fold(value)));

        public bool Accepts(Row row)
        {
            string text = row[Column];
            if (verdicts.TryGetValue(text, out bool verdict)) return verdict;
            verdict = folded.Contains(CellText.Fold(text));
            if (verdict || verdicts.Count < MostRemembered) verdicts[text] = verdict;
            return verdict;
        }
    }
}
