using System.Globalization;
using System.Text.RegularExpressions;

namespace FracEpi.Data;

/// <summary>Reads one date in any usual spelling. A week, a month or a range stands for its last day.</summary>
internal static partial class DateText
{
    /// <summary>The orders in which three numbers may be written.</summary>
    public static readonly DateStyle[] Orders = [DateStyle.DayFirst, DateStyle.MonthFirst, DateStyle.YearFirst];

    // English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
    private static readonly string[][] MonthNames = [.. new[]
    {
        "january januar janner janvier enero gennaio janeiro januari",
        "february februar fevrier febrero febbraio fevereiro februari",
        "march marz mrz mars marzo marco maart mrt",
        "april avril abril aprile",
        "may mai mayo maggio maio mei",
        "june juni juin junio giugno junho",
        "july juli juillet julio luglio julho",
        "august aout agosto augustus",
        "september septembre septiembre settembre setembro",
        "october oktober octobre octubre ottobre outubro",
        "november novembre noviembre novembro",
        "december dezember decembre diciembre dicembre dezembro",
    }.Select(names => names.Split(' '))];

    // Weekdays and the small words that may stand in a date.
    private static readonly string[] Fillers = (
        "monday tuesday wednesday thursday friday saturday sunday st nd rd th of week ending x " +
        "montag dienstag mittwoch donnerstag freitag samstag sonntag " +
        "lundi mardi mercredi jeudi vendredi samedi dimanche er de del 年 月 日 년 월 일").Split(' ');

    public static bool IsDate(string text) => Orders.Append(DateStyle.Mmwr).Any(order => Read(text, order) is not null);

    /// <summary>The date and its form, or null.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="order">Used only where the text does not show the order of its parts.</param>
    /// <param name="preferWeeks">Whether 2020-05 is a week and not a month.</param>
    public static (DateTime Date, DateForm Form)? Read(string text, DateStyle order, bool preferWeeks = false)
    {
        if (text.Length is < 5 or > 80 || !text.Any(char.IsDigit)) return null;
        text = CellText.Fold(text);
        if (Week().Match(text) is { Success: true } week)
            return WeekEnd(Group(week, "year"), Group(week, "week"), order, Group(week, "day", 7));
        if (Range().Match(text) is { Success: true } range && Read(range.Groups[1].Value, order) is { } last)
            return (last.Date, DateForm.Range);

        Match clock = TimeOfDay().Match(text);
        if (!clock.Success) return ReadDay(text, order, preferWeeks);
        int hour = Group(clock, "hour"), minute = Group(clock, "minute"), second = Group(clock, "second");
        if (hour > 24 || minute > 59 || second > 60) return null;
        if (clock.Groups["half"].Success) hour = (hour % 12) + (clock.Groups["half"].Value == "p" ? 12 : 0);
        return ReadDay(text.Remove(clock.Index, clock.Length), order, preferWeeks) is { } day
            ? (day.Date + new TimeSpan(hour, minute, second), day.Form)
            : null;
    }

    private static (DateTime Date, DateForm Form)? ReadDay(string text, DateStyle order, bool preferWeeks)
    {
        if (!Split(text, out List<string> parts, out int month)) return null;
        if (month > 0) return ReadSpelled(parts, month, order);
        return parts switch
        {
            [{ Length: 8 } all] => Formed(Day(all[..4], Number(all[4..6]), all[6..]), DateForm.YearFirst),
            [{ Length: 6 } all] when preferWeeks => WeekEnd(Number(all[..4]), Number(all[4..]), order),
            [{ Length: 4 } year, { Length: <= 2 } part] => Period(year, part),
            [{ Length: <= 2 } part, { Length: 4 } year] => Period(year, part),
            [{ Length: 4 } year, var m, var d] => Formed(Day(year, Number(m), d), DateForm.YearFirst),
            [var a, var b, var c] => order switch
            {
                DateStyle.DayFirst => Formed(Day(c, Number(b), a), DateForm.DayFirst),
                DateStyle.MonthFirst => Formed(Day(c, Number(a), b), DateForm.MonthFirst),
                _ => Formed(Day(a, Number(b), c), DateForm.YearFirst),
            },
            _ => null,
        };

        (DateTime, DateForm)? Period(string year, string part) => preferWeeks || Number(part) > 12
            ? WeekEnd(Number(year), Number(part), order)
            : Formed(MonthEnd(year, Number(part)), DateForm.Month);
    }

    private static (DateTime, DateForm)? ReadSpelled(List<string> parts, int month, DateStyle order) => parts switch
    {
        [{ Length: 4 } year] => Formed(MonthEnd(year, month), DateForm.Month),
        [var a, var b] when a.Length == 4 || (order is DateStyle.YearFirst && b.Length < 4) =>
            Formed(Day(a, month, b), DateForm.Spelled),
        [var day, var year] => Formed(Day(year, month, day), DateForm.Spelled),
        [{ Length: <= 2 }, var day, { Length: 4 } year] => Formed(Day(year, month, day), DateForm.Range),
        _ => null,
    };

    // False if the text holds a word or a sign that no date has.
    private static bool Split(string text, out List<string> numbers, out int month)
    {
        (numbers, month) = ([], 0);
        foreach (Match token in Token().Matches(text))
        {
            string word = token.Value;
            if (char.IsAsciiDigit(word[0]) && word.Length <= 8) numbers.Add(word);
            else if (word.Length >= 3 && MonthOf(word) is > 0 and var named) month = named;
            else if (!IsFiller(word)) return false;
        }
        // Numbers alone must be joined as dates are: "1 2 20" and "1,2,20" are cells that were not divided.
        return month > 0 || numbers.Count == 1 || text.AsSpan().ContainsAny("-/_年년") || text.Count(c => c == '.') > 1;
    }

    // "Tue" is short for a weekday, but a lone letter is short for nothing.
    private static bool IsFiller(string word) =>
        Fillers.Any(filler => word.Length > 1 ? filler.StartsWith(word, StringComparison.Ordinal) : filler == word);

    // Zero unless exactly one month starts with the word.
    private static int MonthOf(string word)
    {
        int first = Array.FindIndex(MonthNames, Starts);
        return first == Array.FindLastIndex(MonthNames, Starts) ? first + 1 : 0;

        bool Starts(string[] names) => names.Any(name => name.StartsWith(word, StringComparison.Ordinal));
    }

    private static DateTime? Day(string year, int month, string day) =>
        day.Length <= 2 && MonthEnd(year, month) is { } end && Number(day) is >= 1 and var number && number <= end.Day
            ? new DateTime(end.Year, month, number)
            : null;

    private static DateTime? MonthEnd(string yearText, int month)
    {
        int year = yearText.Length == 2
            ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Number(yearText))
            : Number(yearText);
        return IsYear(year) && month is >= 1 and <= 12
            ? new DateTime(year, month, DateTime.DaysInMonth(year, month))
            : null;
    }

    // Both kinds of week belong to the year that holds their fourth day, so the first holds 4 January.
    private static (DateTime, DateForm)? WeekEnd(int year, int week, DateStyle style, int day = 7)
    {
        if (!IsYear(year)) return null;
        DateTime fourth = new(year, 1, 4);
        int intoWeek = ((int)fourth.DayOfWeek + (style is DateStyle.Mmwr ? 0 : 6)) % 7;
        DateTime start = fourth.AddDays((7 * (week - 1)) - intoWeek);
        if (start.AddDays(3).Year != year) return null;
        return (start.AddDays(day - 1), style is DateStyle.Mmwr ? DateForm.MmwrWeek : DateForm.Week);
    }

    private static bool IsYear(int year) => year is >= 1300 and <= 2200;

    private static (DateTime, DateForm)? Formed(DateTime? date, DateForm form) =>
        date is null ? null : (date.Value, form);

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int Group(Match match, string name, int absent = 0) =>
        match.Groups[name].Success ? Number(match.Groups[name].Value) : absent;

    [GeneratedRegex("""
        (?:^|\()
        (?: (?<year>\d{4}) [-_\ /,]* (?:w|wk|kw|week) [-_\ ]? (?<week>\d\d?) (?:-(?<day>[1-7]))?
          | (?:w|wk|kw|week) \ ? (?<week>\d\d?) (?:[-_\ /,]+|\ of\ ) (?<year>\d{4}) )
        (?:$|\))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Week();

    [GeneratedRegex(@"^.*\d.*?(?: to | - | bis |(?<=\d{4}-\d\d-\d\d)/)(.+)$")]
    private static partial Regex Range();

    [GeneratedRegex("""
        [t\ ] (?<hour>\d\d?) : (?<minute>\d\d) (?::(?<second>\d\d)(?:[.,]\d+)?)?
        (?:\ ?(?<half>[ap])\.?m\.?)?
        (?:\ ?(?:z|utc|gmt|[a-z]{1,3}[sde]t\b))? (?:\ ?[-+]\d\d(?::?\d\d)?)?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"\d+|\p{L}+|[^-/.,_' ]")]
    private static partial Regex Token();
}

internal enum DateForm { YearFirst, DayFirst, MonthFirst, Spelled, Week, MmwrWeek, Month, Range }
