using System.Text.RegularExpressions;

namespace FracEpi.Data;

/// <summary>
/// Refuses parts of dates that happen to be numbers too. As model times they would be sorted and spaced wrongly.
/// </summary>
internal static partial class CalendarNumbers
{
    private const string Fix =
        "Write whole dates, like 2020-03-31, 2020-W14 or 2020-03. If these are model times, add --dates none.";

    /// <param name="header">The name of the time column.</param>
    /// <param name="cells">Its cells, in the order of the file.</param>
    /// <param name="reading">Words the refusal.</param>
    public static void Refuse(string header, Cell[] cells, Reading reading)
    {
        if (reading.Options.Dates is DateStyle.None) return;
        bool isCalendar = CellText.NamesDate(header) || CellText.NamesWeek(header) || CellText.NamesMonth(header);
        if (isCalendar && cells.All(cell => PartOfDate().IsMatch(cell.Text)))
            throw reading.Mistake(cells[0], $"'{cells[0].Text}' may be a number or a date written short.", Fix);
        if ((Restart(cells) ?? Restart([.. cells.Reverse()])) is var (last, first))
        {
            throw reading.Mistake(
                first, $"The times start again at 1 after {last.Text}, as weeks or days of a calendar do.", Fix);
        }
    }

    // The one step back in times that otherwise rise, if it is from the end of a month or a year to 1.
    private static (Cell Last, Cell First)? Restart(Cell[] cells)
    {
        double?[] values = [.. cells.Select(cell => NumberColumn.ParseAnyhow(cell.Text))];
        return Enumerable.Range(1, cells.Length - 1).Where(i => values[i] < values[i - 1]).ToArray() is [var at]
            && values[^1] < values[0]
            && values[at] is 1 && values[at - 1] is 12 or 28 or 29 or 30 or 31 or 52 or 53 or 365 or 366
            ? (cells[at - 1], cells[at])
            : null;
    }

    [GeneratedRegex("""
        ^(?: (?:0?[1-9]|[12]\d|3[01]) \. (?:0?[1-9]|1[0-2])     # 28.03
           | (?:19|20)\d\d \. (?:0?[1-9]|[1-4]\d|5[0-3])        # 2020.9
           | \d\d? \. (?:19|20)\d\d                             # 9.2020
           | \d{6,8} )$                                         # 202003, 200328, 28032020
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex PartOfDate();
}
