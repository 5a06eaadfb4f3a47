using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Keeps the rows that <c>--where</c> asks for, and nothing else of a large file.</summary>
internal static class RowFilter
{
    private const int MostRemembered = 20_000;

    /// <summary>The rows kept, and whether reading stopped because they were too many.</summary>
    public static (List<Row> Rows, bool Overflowed) Keep(IEnumerable<Row> body, Headers headers, Reading reading)
    {
        Condition[] conditions = [.. reading.Options.Where
            .GroupBy(pair => headers.Get(pair.Header), pair => pair.Value.Trim())
            .Select(values => new Condition(values.Key, [.. values]))];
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

        foreach (Condition condition in conditions) condition.CheckSeen(headers, reading);
        string wanted = string.Join(" and ", conditions.Select(condition => condition.Describe(headers)));
        if (kept.Count == 0) throw reading.Mistake($"There is no row where {wanted}. Drop or change one --where.");
        reading.Note($"Kept: {NumberText.Count(kept.Count)} of {CellText.Counted(total, "row")}, where {wanted}.");
        return (kept, false);
    }

    private sealed record Condition(int Column, string[] Values)
    {
        private readonly Dictionary<string, bool> verdicts = [];
        private readonly string[] folded = [.. Values.Select(CellText.Fold)];

        public string Describe(Headers headers) => $"{CellText.Shown(headers.Names[Column])} is " +
            string.Join(" or ", Values.Select(value => value.Length > 0 ? value : "empty"));

        /// <summary>Refuses a value that no row had.</summary>
        public void CheckSeen(Headers headers, Reading reading)
        {
            HashSet<string> seen = [.. verdicts.Keys.Select(CellText.Fold)];
            if (Array.Find(Values, value => !seen.Contains(CellText.Fold(value))) is not { } unseen) return;
            string hint = Suggestion.Hint(unseen, verdicts.Keys.Where(text => text.Length > 0).Select(CellText.Shown));
            throw reading.Mistake($"No row has '{unseen}' in {headers.Describe(Column)}. {hint}{reading.EncodingHint}");
        }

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
