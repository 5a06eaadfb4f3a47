using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Reads the times of a table, all by one convention.</summary>
internal sealed class TimeColumn
{
    private const double SerialOfEpoch = 25569;
    private const double FirstUnixSecond = 1e8;

    private readonly Reading reading;
    private readonly Dictionary<string, double> times;
    private bool preferWeeks, showsOrder;
    private DateStyle order = DateStyle.YearFirst;

    /// <param name="header">The column's name, which tells weeks from months and serial dates from model times.</param>
    /// <param name="cells">Each is a number or a date in some convention.</param>
    /// <param name="others">Cells from the rest of the file, for the decimal mark.</param>
    /// <param name="reading">Receives the decisions.</param>
    public TimeColumn(string header, IEnumerable<Cell> cells, IEnumerable<Cell> others, Reading reading)
    {
        (Header, this.reading) = (header, reading);
        Cell[] distinct = [.. cells.DistinctBy(cell => cell.Text)];
        preferWeeks = CellText.NamesWeek(header);
        bool written = reading.Options.Dates is not (DateStyle.None or DateStyle.Serial)
            && 2 * distinct.Count(IsWrittenDate) > distinct.Length;
        double[] values = written ? ReadDates(distinct) : ReadNumbers(distinct, others);
        if (!IsDated)
            CalendarNumbers.Refuse(header, [.. cells.DistinctBy(cell => (cell.Row.Line, cell.Column))], reading);
        if (IsDated && values.Any(time => !double.IsInteger(time)) && !IsWithinDays(values))
        {
            values = [.. values.Select(Math.Floor)];
            reading.Note("Times of day are dropped, since the rows are a day or more apart.");
        }
        Gap = UsualGap(values) ?? 1;
        times = distinct.Zip(values).ToDictionary(pair => pair.First.Text, pair => pair.Second);
    }

    public string Header { get; }

    public bool IsDated { get; private set; }

    /// <summary>The usual gap in the whole column.</summary>
    public double Gap { get; }

    public double this[Cell cell] => times[cell.Text];

    /// <summary>The commonest gap between times, or the median where none repeats. Null for a single time.</summary>
    public static double? UsualGap(IEnumerable<double> times)
    {
        double[] rising = [.. times.Distinct().Order()];
        double[] gaps = [.. rising.Skip(1).Zip(rising, (later, earlier) => later - earlier).Order()];
        if (gaps.Length == 0) return null;
        var commonest = gaps.GroupBy(gap => (float)gap).MaxBy(group => group.Count())!;
        return commonest.Count() > 1 ? commonest.First() : gaps[(gaps.Length - 1) / 2];
    }

    /// <summary>The first and last time of what an option such as <c>--from</c> names, which may be a month.</summary>
    public (double First, double Last) Parse(string text, string option)
    {
        string typed = $"{option} {CellText.Argument(text)}";
        if (!IsDated)
        {
            return NumberText.TryParse(text, out double number) ? (number, number)
                : throw reading.Mistake($"{typed} is not a number, and this file's times are numbers, not dates.");
        }
        text = text.Trim();
        (DateTime date, DateForm form) = DateText.Read(text, order, preferWeeks)
            ?? throw reading.Mistake($"{typed} is not a date. Write it like 2020-03-31.");
        if (!showsOrder && form is DateForm.DayFirst && date.Day <= 12 && date.Day != date.Month && !HasPoints(text))
            throw reading.Mistake($"{typed} may have the day or the month first. Write it like 2020-03-31.");
        int days = form switch
        {
            DateForm.Month => date.Day,
            DateForm.Week or DateForm.MmwrWeek when text.Split('-').Length < 3 => 7,
            _ => 1,
        };
        return (Days.Of(date) - days + 1, Days.Of(date));
    }

    // Nobody writes the month first with points.
    private static bool HasPoints(string date) => date.Split(' ')[0].Contains('.', StringComparison.Ordinal);

    private static bool IsWithinDays(double[] times) =>
        UsualGap(times) <= 0.75 && times.Distinct().Count() > times.DistinctBy(Math.Floor).Count();

    private bool IsWrittenDate(Cell cell) =>
        DateText.IsDate(cell.Text) || DateText.Read(cell.Text, order, preferWeeks) is not null;

    private double[] ReadDates(Cell[] cells)
    {
        IsDated = true;
        // One 2020-37 shows that 2020-05 is a week too.
        preferWeeks |= cells.Any(cell => DateText.Read(cell.Text, order)?.Form is DateForm.Week);
        DateStyle[] orders = reading.Options.Dates is { } given ? [given]
            : CellText.Words(Header).Contains("mmwr") ? [DateStyle.Mmwr] : DateText.Orders;
        Candidate[] all = [.. orders.Select(style =>
            new Candidate(style, [.. cells.Select(cell => DateText.Read(cell.Text, style, preferWeeks))]))];
        Candidate chosen = Choose([.. all.Where(candidate => candidate.Failures == 0)], cells)
            ?? throw Unreadable(all, cells);
        order = chosen.Order;
        showsOrder = orders.Length == 1 || chosen.Dates.Any(date => date?.Form is DateForm.DayFirst);
        RefuseSwapped(chosen, cells);
        foreach ((int at, var read) in chosen.Dates.Index().DistinctBy(pair => pair.Item?.Form))
        {
            string text = cells[at].Text, iso = Days.Iso(read!.Value.Date.Date);
            if (read.Value.Form is not DateForm.YearFirst || !text.StartsWith(iso, StringComparison.Ordinal))
                reading.Note($"{Describe(read.Value.Form)}: {CellText.Shown(text)} is {iso}.");
        }
        return chosen.Times;
    }

    private Candidate? Choose(List<Candidate> possible, Cell[] cells)
    {
        // Taking the day of 20-03-01 for its year, or the reverse, spreads a few weeks over decades.
        if (possible is [_, .., { Order: DateStyle.YearFirst } yearFirst])
        {
            double others = possible.SkipLast(1).Min(candidate => candidate.Span);
            if (10 * yearFirst.Span < others) return yearFirst;
            possible.Remove(yearFirst);
        }
        if (possible is not [var dayFirst, var monthFirst]) return possible.FirstOrDefault();
        int at = dayFirst.Times.AsSpan().CommonPrefixLength(monthFirst.Times);
        if (at == cells.Length || HasPoints(cells[at].Text)) return dayFirst;
        throw reading.Mistake(
            cells[at],
            $"The dates are ambiguous, as no day is above 12: {cells[at].Text} may be " +
            $"{Days.Label(dayFirst.Times[at], true)} (day first) or " +
            $"{Days.Label(monthFirst.Times[at], true)} (month first).",
            "Add --dates day-first or --dates month-first.");
    }

    // A spreadsheet that expects the other order converts 10/03/2020 wrongly, and leaves 13/03/2020 as text.
    private void RefuseSwapped(Candidate read, Cell[] cells)
    {
        var dates = read.Dates.Select(date => date!.Value).ToArray();
        int at = Array.FindIndex(dates, date => date.Form is DateForm.YearFirst && date.Date.Day != date.Date.Month);
        if (at < 0 || dates.All(date => date.Date.Day <= 12) || !dates.All(date => date.Date.Day <= 12
            ? date.Form is DateForm.YearFirst
            : date.Form is DateForm.DayFirst or DateForm.MonthFirst)) return;
        DateTime[] swapped = [.. dates.Select(date => date.Date)
            .Select(date => date.Day <= 12 ? new DateTime(date.Year, date.Day, date.Month) : date)];
        if (Path(swapped) >= Path([.. dates.Select(date => date.Date)])) return;
        throw reading.Mistake(
            cells[at],
            $"{cells[at].Text} looks like {Days.Iso(swapped[at])} with its day and month swapped by a spreadsheet: " +
            "only the dates with a day above 12 were left as text.",
            "Use the original file, or import its dates as text.");

        static double Path(DateTime[] all) => all.Skip(1).Zip(all, (a, b) => Math.Abs((a - b).TotalDays)).Sum();
    }

    private InputException Unreadable(Candidate[] candidates, Cell[] cells)
    {
        Candidate best = candidates.MinBy(candidate => candidate.Failures)!;
        Cell cell = cells[Array.IndexOf(best.Dates, null)];
        if (DateText.Read(cell.Text, DateStyle.Mmwr, preferWeeks)?.Form is DateForm.MmwrWeek)
        {
            return reading.Mistake(
                cell, $"There is no ISO week {cell.Text}.", "For the US CDC's weeks, add --dates mmwr.");
        }
        string style = best.Order switch { DateStyle.DayFirst => "day", DateStyle.MonthFirst => "month", _ => "year" };
        string why = IsWrittenDate(cell) ? $" with the {style} first, as the column is read" : "";
        return reading.Mistake(
            cell, $"'{CellText.Shown(cell.Text)}' is not a date{why}.", "Write all in one way, best like 2020-03-31.");
    }

    private double[] ReadNumbers(Cell[] cells, IEnumerable<Cell> others)
    {
        if (cells.FirstOrDefault(cell => !NumberColumn.IsNumber(cell.Text)) is { Row: not null } date)
        {
            throw reading.Mistake(
                date, $"'{date.Text}' is a date in a column of numbers.", "Write the whole column in one way.");
        }
        var numbers = new NumberColumn(cells, others, reading);
        double[] values = [.. cells.Select(cell => numbers.Read(cell)!.Value)];
        (double least, double most) = (values.Min(), values.Max());
        bool isSerial = least >= (CellText.NamesDate(Header) ? 3000 : 20_000) && most < 80_000;
        if (reading.Options.Dates is DateStyle.Serial || (isSerial && reading.Options.Dates is not DateStyle.None))
            return Dated("Times are spreadsheet serial dates", serial => serial - SerialOfEpoch);
        if (least > FirstUnixSecond && most < 40_000 * FirstUnixSecond && reading.Options.Dates is not DateStyle.None)
        {
            double perDay = least > 100 * FirstUnixSecond ? TimeSpan.MillisecondsPerDay : TimeSpan.SecondsPerDay;
            return Dated("Times are Unix timestamps", stamp => stamp / perDay);
        }
        reading.Note("Times are numbers, so they are taken as model times.");
        return values;

        double[] Dated(string kind, Func<double, double> toDays)
        {
            IsDated = true;
            double[] days = [.. values.Select(toDays)];
            if (Array.FindIndex(days, day => Math.Abs(day) > 200_000) is >= 0 and var at)
                throw reading.Mistake(cells[at], $"{cells[at].Text} is too large to be a date.", "Add --dates none.");
            reading.Note(
                $"{kind}: {cells[0].Text} is {Days.Label(days[0], true)}. If they are model times, add --dates none.");
            return days;
        }
    }

    private static string Describe(DateForm form) => form switch
    {
        DateForm.DayFirst => "Dates are day first",
        DateForm.MonthFirst => "Dates are month first",
        DateForm.YearFirst => "Dates are year first",
        DateForm.Spelled => "Dates are spelled out",
        DateForm.Week => "An ISO week stands for its last day",
        DateForm.MmwrWeek => "An MMWR week stands for its last day",
        DateForm.Month => "A month stands for its last day",
        _ => "A range of dates stands for its last day",
    };

    private sealed record Candidate(DateStyle Order, (DateTime Date, DateForm Form)?[] Dates)
    {
        public int Failures { get; } = Dates.Count(date => date is null);

        public double[] Times { get; } =
            [.. Dates.Select(read => read is null ? double.NaN : Days.Of(read.Value.Date))];

        public double Span => Times.Max() - Times.Min();
    }
}
