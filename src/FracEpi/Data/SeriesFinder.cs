using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>The cells of one series, each with the cell of its time.</summary>
internal sealed record SeriesCells(string Name, string Source, IReadOnlyList<(Cell Time, Cell Value)> Entries);

/// <summary>Finds the cells of each series that was asked for, whichever way time runs in the table.</summary>
internal abstract class SeriesFinder(TableShape shape, List<Row> rows, Reading reading)
{
    /// <summary>The name of the time column.</summary>
    public abstract string TimeHeader { get; }

    /// <summary>The columns that may tell rows of the same time apart.</summary>
    public abstract IEnumerable<int> LabelColumns { get; }

    protected TableShape Shape => shape;

    protected List<Row> Rows => rows;

    protected Reading Reading => reading;

    public List<SeriesCells> FindAll()
    {
        DataOptions options = reading.Options;
        List<SeriesCells> found =
            [.. options.Columns.Select(pair => Find(pair.Key, pair.Value) ?? throw NotFound(pair.Value))];
        found.AddRange(options.Wanted.Except(options.Columns.Keys).Where(name => !HasCloserNamesake(name))
            .Select(name => Find(name, name)).OfType<SeriesCells>());
        string[] absent = [.. options.Wanted.Except(found.Select(series => series.Name))];
        if (absent.Length > 0)
            reading.Note($"The file has no column for {CellText.Few(absent)}, which --column can give.");
        if (found.Count > 0) return found;

        found.AddRange(Everything());
        if (found.Count == 0)
        {
            throw reading.Mistake(
                "No column beside the times holds mainly numbers. Name one with --column NAME=HEADER.");
        }
        if (options.Wanted is not [var wanted, ..]) return found;
        string[] choices = [.. found.Select(series => series.Name)];
        string header = shape.TimesAcross.Count > 0
            ? "*"
            : Suggestion.Closest(wanted, choices) ?? (choices is [var only] ? only : "HEADER");
        throw reading.Mistake(
            $"No column is named after an observable of the model ({CellText.Few(options.Wanted)}). " +
            $"Add --column {CellText.Argument($"{wanted}={header}")}. " +
            $"The file has {CellText.Few(choices.Select(CellText.Shown), 12)}.");
    }

    /// <summary>The series that a header names, or null.</summary>
    protected abstract SeriesCells? Find(string name, string header);

    /// <summary>What is read when nothing is asked for.</summary>
    protected abstract IEnumerable<SeriesCells> Everything();

    protected abstract InputException NotFound(string header);

    /// <summary>The rows that have a label, such as "deaths" or "Italy", in the first column that holds it.</summary>
    protected (int Column, List<Row> Rows)? Labelled(string label)
    {
        string key = CellText.Key(label);
        if (key.Length == 0) return null;
        foreach (int column in LabelColumns.Where(column => shape.Kinds[column] is not CellKind.Number))
        {
            if (rows.FindAll(row => CellText.Key(row[column]) == key) is { Count: > 0 } labelled)
                return (column, labelled);
        }
        return null;
    }

    /// <summary>Refuses a row whose cells may have slipped into the wrong columns.</summary>
    protected void CheckWidth(Row row)
    {
        int expected = shape.Headers.Names.Count;
        bool byBlanks = reading.Separator == FieldSplitter.Blanks;
        // An empty last column hides the slip that 1,234 causes, except from the count of cells.
        bool slipped = reading.Separator == ',' && row.Cells.Length > expected
            && shape.Sample.Any(other => other.Cells.Length == row.Cells.Length - 1)
            && row.Cells.Skip(1).Any(cell => cell.Length == 3 && cell.All(char.IsAsciiDigit));
        if (!slipped && (byBlanks ? row.Width == expected : row.Width <= expected)) return;
        throw reading.Mistake(
            row.At(Math.Min(expected, row.Cells.Length - 1)),
            $"This row has {CellText.Counted(row.Cells.Length, "cell")}, " +
            $"but the table has {CellText.Counted(expected, "column")}.",
            byBlanks
                ? "Write NA for a missing value, and put quotes around a name that holds spaces."
                : "Put quotes around a value that holds the separator, such as \"1,234\", or name the extra column.");
    }

    // Headers ignore case and a model's names do not, so the column c is not also the data of C.
    private bool HasCloserNamesake(string name) => !shape.Headers.Names.Contains(name)
        && reading.Options.Wanted.Intersect(shape.Headers.Names).Select(CellText.Key).Contains(CellText.Key(name));
}
