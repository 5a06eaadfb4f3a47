namespace FracEpi.Data;

/// <summary>The column that holds the time of each row, or the few that hold its parts.</summary>
internal sealed class TimeSource
{
    private readonly string joiner;

    private TimeSource(int[] columns, string header, string joiner = "") =>
        (Columns, Header, this.joiner) = (columns, header, joiner);

    public IReadOnlyList<int> Columns { get; }

    public string Header { get; }

    public static TimeSource Find(TableShape shape, Reading reading)
    {
        IReadOnlyList<string> names = shape.Headers.Names;
        if (reading.Options.Time is { } given) return Single(shape.Headers.Get(given));

        int[] dates = [.. OfKind(CellKind.Date)
            .OrderByDescending(column => shape.Sample.DistinctBy(row => row[column]).Skip(1).Any())
            .ThenByDescending(column => CellText.Words(names[column]).Any(word => word is "end" or "ending"))
            .ThenByDescending(column => CellText.NamesDate(names[column]))];
        if (dates.Length > 1)
        {
            reading.Note($"Dates also stand in {CellText.Few(dates.Skip(1).Select(shape.Headers.Describe))}, " +
                "which --time can choose.");
        }
        if (dates.Length > 0) return Single(dates[0]);

        // Serial dates are numbers of five digits or more.
        int[] numbers = OfKind(CellKind.Number);
        int[] serials = Array.FindAll(numbers, column => shape.Sample[0][column].Length >= 5
            && CellText.NamesDate(names[column]) && CellText.NamesTime(names[column]));
        if (serials is [var serial]) return Single(serial);
        return FromParts(names, numbers) ?? Single(AmongNumbers(shape, numbers, reading));

        int[] OfKind(CellKind kind) =>
            [.. Enumerable.Range(0, names.Count).Where(column => shape.Kinds[column] == kind)];

        TimeSource Single(int column) => new([column], names[column]);
    }

    public Cell Of(Row row) => Columns.Count == 1 || Columns.All(column => row[column].Length == 0)
        ? WithoutWord(row.At(Columns[0]))
        : new Cell(row, Columns[0], string.Join(joiner, Columns.Select(column => row[column])));

    // Columns of year, month and day, or of year and week.
    private static TimeSource? FromParts(IReadOnlyList<string> names, int[] numbers)
    {
        int year = Named("year", "jahr", "meldejahr", "annee", "ano", "anno");
        int month = Named("month", "monat", "mois", "mes", "mese"), day = Named("day", "tag", "jour", "dia", "giorno");
        if (year < 0) return null;
        if (month >= 0 && day >= 0) return new([year, month, day], "date", "-");
        if (Array.FindAll(numbers, column => CellText.NamesWeek(names[column])) is [var week])
            return new([year, week], names[week], "-W");
        return month >= 0 ? new([year, month], "month", "-") : null;

        int Named(params string[] words) => names.Select(CellText.Words).ToList()
            .FindIndex(name => name.Length is 1 or 2 && words.Contains(name[^1]));
    }

    // "Day 3" is the time 3.
    private static Cell WithoutWord(Cell cell) =>
        cell.Text.Split(' ') is [var word, var number] && CellText.NamesTime(word) && NumberColumn.IsNumber(number)
            ? cell with { Text = number }
            : cell;

    private static int AmongNumbers(TableShape shape, int[] numbers, Reading reading)
    {
        IReadOnlyList<string> names = shape.Headers.Names;
        int[] named = [.. Enumerable.Range(0, names.Count).Where(column => CellText.NamesTime(names[column]))];
        // "T" is as likely to be the treated as the time, so a column that moves one way comes first.
        if (named.Intersect(numbers).OrderBy(column => !IsMonotone(Steps(column))).ToArray() is [var best, ..])
            return best;
        if (named is [var unread, ..] && shape.Sample[0].At(unread) is { Text.Length: > 0 } cell)
        {
            if (WithoutWord(cell) != cell) return unread;
            throw reading.Mistake(
                cell, $"'{CellText.Shown(cell.Text)}' is neither a number nor a whole date with its year.",
                "Write dates like 2020-03-31, or name another time column with --time HEADER.");
        }

        // An unnamed count of the rows is the time only if nothing else is.
        int[] even =
            [.. numbers.Where(column => IsEven(Steps(column))).OrderBy(column => !shape.Headers.IsNamed(column))];
        if (numbers is [0, _, ..] && shape.Headers.Rows.Count == 0 && IsMonotone(Steps(0))) return 0;
        if (numbers.Length > 1 && even is [var guess, ..])
        {
            reading.Warnings.Add(new("guessed-time",
                $"No header names a time, so {shape.Headers.Describe(guess)} is taken for it, " +
                "as it moves in even steps. Confirm or change that with --time."));
            return guess;
        }
        throw reading.Mistake("No column holds dates, is named as a time or moves in even steps. " +
            (numbers.Length > 1
                ? "Name the time column with --time HEADER."
                : "The table needs a time column beside its values."));

        double[] Steps(int column)
        {
            double[] values = [.. shape.Sample.Select(row => NumberColumn.ParseAnyhow(row[column])).OfType<double>()];
            return [.. values.Skip(1).Zip(values, (next, last) => next - last)];
        }

        static bool IsEven(double[] steps) => IsMonotone(steps) && steps.Max() - steps.Min() < 1e-6;

        static bool IsMonotone(double[] steps) =>
            steps.Length > 0 && (steps.All(step => step > 0) || steps.All(step => step < 0));
    }
}
