using System.Globalization;
using static FracEpi.Tests.Data.Tables;

namespace FracEpi.Tests.Data;

public class ConventionTests
{
    [Theory]
    [InlineData("2020-03-01", "2020-03-15")]
    [InlineData("2020/3/1", "2020/3/15")]
    [InlineData("01/03/2020", "15/03/2020")]
    [InlineData("3/1/20", "3/15/20")]
    [InlineData("1.3.20", "15.3.20")]
    [InlineData("20-03-01", "20-03-15")]
    [InlineData("20200301", "20200315")]
    [InlineData("1-Mar-20", "15-Mar-20")]
    [InlineData("01MAR2020", "15MAR2020")]
    [InlineData("Sunday, March 1st, 2020", "Sunday, March 15th, 2020")]
    [InlineData("1. März 2020", "15. März 2020")]
    [InlineData("1 de marzo de 2020", "15 de marzo de 2020")]
    [InlineData("2020年3月1日", "2020年3月15日")]
    [InlineData("2020-03-01T18:00:00", "2020-03-15T17:00:00.000+01:00")]
    [InlineData("3/1/2020 11:59 PM", "3/15/2020 12:00:00 AM")]
    [InlineData("2020-W09", "2020-W11")]
    [InlineData("KW 9/2020", "KW 11/2020")]
    [InlineData("24 February to 01 March 2020 (2020-W09)", "09 to 15 March 2020 (2020-W11)")]
    [InlineData("2020-02-24 - 2020-03-01", "9–15 March 2020")]
    [InlineData("43891", "43905")]
    [InlineData("1583020800", "1584230400")]
    public void Every_spelling_gives_the_same_dates(string first, string second) =>
        Assert.Equal(["2020-03-01", "2020-03-15"], Read($"when;cases\n{first};1\n{second};2").Labels());

    [Theory]
    [InlineData("year_week,cases\n2020-09,1\n2020-11,2", "2020-03-01")]
    [InlineData("week,cases\n202009,1\n202011,2", "2020-03-01")]
    [InlineData("Year,Week,cases\n2020,9,1\n2020,11,2", "2020-03-01")]
    [InlineData("MMWR Year,MMWR Week,cases\n2014,53,1\n2015,1,2", "2015-01-03")]
    [InlineData("period,cases\n2020-09,1\n2020-11,2", "2020-09-30")]
    [InlineData("month,cases\nFeb 2020,1\nMar 2020,2", "2020-02-29")]
    [InlineData("week start,week end,cases\n2020-02-24,2020-03-01,1\n2020-03-02,2020-03-08,2", "2020-03-01")]
    public void A_period_stands_for_its_last_day(string text, string first) =>
        Assert.Equal(first, Read(text).Labels()[0]);

    [Fact]
    public void Dates_with_no_day_above_twelve_need_the_option()
    {
        const string Text = "date,cases\n01/03/2020,1\n02/03/2020,2";
        Assert.Matches("(?s)cases.csv:2:1: .*2020-03-01.*2020-01-03.*--dates day-first", Refusal(Text));
        Assert.Equal(["2020-03-01", "2020-03-02"], Read(Text, new() { Dates = DateStyle.DayFirst }).Labels());
        Assert.Equal(["2020-01-03", "2020-02-03"], Read(Text, new() { Dates = DateStyle.MonthFirst }).Labels());
    }

    [Fact]
    public void Times_of_day_are_kept_for_reports_within_a_day()
    {
        CaseData data =
            Read("time,cases\n2020-03-01 06:00,1\n2020-03-01 18:00,2\n2020-03-02 06:00,3", new() { To = "2020-03-01" });
        Assert.Equal(["2020-03-01T06:00:00", "2020-03-01T18:00:00"], data.Labels());
        Assert.Equal(0.5, data.Interval);
    }

    [Theory]
    [InlineData("1.234,5", "2.000", 1234.5, 2000)]
    [InlineData("1,234.5", "2,000", 1234.5, 2000)]
    [InlineData("0,5", "2,000", 0.5, 2)]
    [InlineData("0.125", "2.000", 0.125, 2)]
    [InlineData("12", "1.020", 12, 1020)]
    [InlineData("998", "1.020", 998, 1020)]
    [InlineData("1\u00A0234", "1'000'000", 1234, 1e6)]
    [InlineData("12,34,567", "1,000", 1234567, 1000)]
    [InlineData("−3", "１２", -3, 12)]
    [InlineData("1,5E+03", "2e-1", 1500, 0.2)]
    public void One_number_settles_the_marks_of_its_column(string first, string second, double a, double b) =>
        Assert.Equal([a, b], Read($"day;cases\n1;{first}\n2;{second}")["cases"]);

    [Fact]
    public void A_column_that_leaves_the_mark_open_follows_the_file_or_needs_the_option()
    {
        const string Open = "day;cases\n1;1.234\n2;2.345";
        Assert.Equal([1234, 2345], Read("day;cases;r\n1;1.234;0,9\n2;2.345;1,1")["cases"]);
        Assert.Contains("--decimal comma", Refusal(Open));
        Assert.Equal([1234, 2345], Read(Open, new() { DecimalMark = DecimalMark.Comma })["cases"]);
    }

    [Fact]
    public void Missing_values_stay_missing()
    {
        CaseData data = Read("day,cases\n1,NA\n2,\n3,.\n4,#N/A\n5,-\n6,<5\n7,0", new() { Missing = ["<5"] });
        Assert.Equal([null, null, null, null, null, null, 0], data["cases"]);
    }

    [Fact]
    public void Each_decision_is_stated()
    {
        string notes =
            string.Join('\n', Read("Title\n\nDatum;Fälle\n15.03.2020;1.234,5\n14.03.2020;7\nSumme;1241,5").Notes);
        foreach (string decision in new[] { "UTF-8", "semicolons", "line 3", "day first", "decimal " +
            "mark", "sorted", "totals" })
            Assert.Contains(decision, notes);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_culture_changes_nothing(string culture)
    {
        const string Text = "DATE,INFECTED\n13 APRIL 20,1.5\n14 APRIL 20,-2.25";
        string expected = Read(Text, Column("infected")).Present().ToJson();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal(expected, Read(Text, Column("infected")).Present().ToJson());
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }
}
