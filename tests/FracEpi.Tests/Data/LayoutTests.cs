using System.Text;
using static FracEpi.Tests.Data.Tables;

namespace FracEpi.Tests.Data;

public class LayoutTests
{
    private const string Clean = "date,cases\n2020-03-13,5\n2020-03-14,980\n2020-03-15,1234\n";

    private const string Regions = """
        date,region,cases
        2020-03-01,North,1
        2020-03-01,São Paulo,10
        2020-03-02,North,2
        2020-03-02,São Paulo,20
        """;

    private const string Across = """
        Province,Country,Lat,3/12/20,3/13/20,3/14/20,3/15/20
        ,Italy,41.9,10,15,995,2229
        Reunion,France,-21.1,0,1,2,3
        ,France,46.2,5,6,7,8
        """;

    [Theory]
    [InlineData(Clean)]
    [InlineData("date;cases\r\n13.03.2020;5\r\n14.03.2020;980\r\n15.03.2020;1.234\r\n")]
    [InlineData("date\tcases\r2020-03-13\t5\r2020-03-14\t980\r2020-03-15\t1 234")]
    [InlineData("date         cases\n2020-03-13       5\n2020-03-14     980   # revised\n2020-03-15    1234\n")]
    [InlineData("Cases in March 2020\ndate cases\n13 Mar 2020 5\n14 Mar 2020 980\n15 Mar 2020 1234\n")]
    [InlineData("# date cases\n2020-03-13 5\n2020-03-14 980\n2020-03-15 1234\n")]
    [InlineData("```\n| date | cases |\n|---|--:|\n| 2020-03-13 | 5 |\n| 2020-03-14 | 980 |\n| 2020-03-15 | 1,234 |\n" +
        "```")]
    [InlineData("sep=;\n\"Date\"; \"Cases \"\n\"2020-03-13\"; \"5\"\n\n;\n2020-03-14;980\n2020-03-15;=\"1234\"\n;\n")]
    [InlineData("Daily report\nExported,2021-01-31\nRows,3\n\ndate,cases\n2020-03-13,5\n2020-03-14,980\n" +
        "2020-03-15,\"1,234\"\nTotal,2219\n")]
    [InlineData("Period,2020-03-13,2020-03-15\ndate,cases,note\n2020-03-13,5,\"two\nlines\"\n2020-03-14,980\n" +
        "2020-03-15,1234,5\" of rain\nSource: WHO, 2020")]
    [InlineData(",Reported\ndate,cases\n(ISO),(people)\n2020-03-13,5\n2020-03-14,980\n2020-03-15,1234\n")]
    [InlineData("date,cases (n)\n#date,#affected\n2020-03-15,1234\n2020-03-13,5\ndate,cases (n)\n2020-03-14,980\n")]
    [InlineData("\"date\" \"cases\"\n\"1\" 2020-03-13 5\n\"2\" 2020-03-14 980\n\"3\" 2020-03-15 1234\n")]
    [InlineData("cases,day,month,year\n5,13,3,2020\n980,14,3,2020\n1234,15,3,2020\n")]
    [InlineData(
        "date,measure,value\n2020-03-13,cases,5\n2020-03-13,deaths,0\n2020-03-14,cases,980\n2020-03-15,cases,1234\n")]
    [InlineData("date,13/03/2020,14/03/2020,15/03/2020,Total\ndeaths,0,1,2,3\ncases,5,980,1234,2219\n")]
    public void Every_layout_gives_the_same_series(string text) => AssertClean(Read(text, Column("cases")));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Every_common_encoding_is_found(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("cases", "Fälle"))];
        AssertClean(Read(bytes, Column("Fälle")));
    }

    [Fact]
    public void Another_code_page_is_suggested_and_can_be_named()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding("shift_jis")!.GetBytes(
            Clean.Replace("cases", "感染者"));
        Assert.Contains("--encoding", Refusal(bytes, Column("感染者")));
        AssertClean(Read(bytes, Column("感染者") with { Encoding = "shift_jis" }));
    }

    [Theory]
    [InlineData("NEW CASES")]
    [InlineData("new_cases")]
    [InlineData("Ne\u0301w cases")]
    [InlineData("2")]
    public void A_header_is_matched_as_a_person_would(string header) =>
        AssertClean(Read(Clean.Replace("cases", "New cases"), Column(header)));

    [Fact]
    public void Header_rows_combine_where_the_last_repeats_itself()
    {
        const string Text = ",North,,South,\nday,cases,deaths,cases,deaths\n1,10,1,30,3\n2,20,2,40,4";
        Assert.Equal(["North cases", "North deaths", "South cases", "South deaths"], Read(Text).Series.Select(
            series => series.Name));
        Assert.Equal([3, 4], Read(Text, Column("south deaths"))["cases"]);
        Assert.Contains("column 2 (North cases), column 4 (South cases)", Refusal(Text, Column("cases")));
    }

    [Theory]
    [InlineData("1,5\n2,7\n3,6")]
    [InlineData("cases,day\n5,1\n7,2\n6,3")]
    [InlineData(",t,cases\n0,1,5\n1,2,7\n2,3,6")]
    [InlineData("Day,cases\nDay 1,5\nDay 2,7\nDay 3,6")]
    [InlineData("day   new cases\n1   5\n2   7\n3   6")]
    [InlineData("day,1,2,3\ncases,5,7,6")]
    [InlineData("1.0e+00 5.0e+00\n2.0e+00 7.0e+00\n3.0e+00 6.0e+00")]
    public void Numeric_times_are_model_times(string text)
    {
        CaseData data = Read(text);
        Assert.Null(data.Dates);
        Assert.Equal([1, 2, 3], data.Times);
        Assert.Equal([5, 7, 6], Assert.Single(data.Series).Values);
    }

    [Fact]
    public void Several_regions_are_refused_until_one_is_chosen_or_they_are_added()
    {
        Assert.Contains("--where region=North", Refusal(Regions));
        Assert.Equal([10, 20], Read(Regions, new() { Where = [("Region", "sao paulo")] })["cases"]);
        Assert.Equal([11, 22], Read(Regions, new() { Duplicates = DuplicateRule.Sum })["cases"]);
        Assert.Contains("Did you mean North?", Refusal(Regions, new() { Where = [("region", "Nort")] }));
    }

    [Fact]
    public void A_repeated_date_names_both_lines_and_the_option()
    {
        const string Text = Clean + "2020-03-14,990\n";
        Assert.Matches("(?s)cases.csv:5:1: .*2020-03-14.*line 3.*--duplicates", Refusal(Text));
        Assert.Equal([5, 990, 1234], Read(Text, new() { Duplicates = DuplicateRule.Last })["cases"]);
    }

    [Fact]
    public void Differences_come_before_the_period_is_cut()
    {
        DataOptions italy = Column("*") with { Where = [("Country", "Italy")], Differences = ["cases"] };
        AssertClean(Read(Across, italy with { From = "2020-03-13" }));
        Assert.Equal([null, 5, 980], Read(Across, italy with { To = "2020-03-14" })["cases"]);
    }

    [Fact]
    public void An_empty_value_picks_the_country_among_its_provinces()
    {
        Assert.Contains(
            "Province: Reunion, (empty)", Refusal(Across, Column("*") with { Where = [("Country", "France")] }));
        Assert.Equal([5, 6, 7, 8], Read(
            Across, Column("*") with { Where = [("Country", "France"), ("Province", "")] })["cases"]);
    }

    [Fact]
    public void A_falling_total_is_reported_with_what_each_loss_does()
    {
        CaseData data = Read("day,cases\n1,10\n2,\n3,18\n4,15", new() { Differences = ["cases"] });
        Assert.Equal([null, null, 8, -3], data["cases"]);
        Assert.Equal(1, data.Series[0].Since![2]);
        Assert.Matches("-3 at 4.*squares.*Poisson", Assert.Single(
            data.Warnings, warning => warning.Code == "negative-values").Message);
    }

    [Fact]
    public void A_workbook_is_read_from_its_first_sheet_with_a_table()
    {
        DateTime first = new(2020, 3, 13);
        byte[] book = Workbook(
            ("About", [["Published", first], ["Version", 2]]),
            ("Daily", [["Report"], [], ["date", "cases", "rate"], [first, 5, 1.234], [first.AddDays(1), "980", 2.345],
                [first.AddDays(2), 1234, null]]),
            ("Weekly", [["week", "cases"], ["2020-W11", 7], ["2020-W12", 8]]));
        AssertClean(Read(book));
        Assert.Equal([1.234, 2.345, null], Read(book)["rate"]);
        Assert.Equal([7, 8], Read(book, new() { Sheet = "weekly" })["cases"]);
        Assert.Contains("Did you mean Daily?", Refusal(book, new() { Sheet = "Dayly" }));
    }

    private static void AssertClean(CaseData data)
    {
        Assert.Equal(["2020-03-13", "2020-03-14", "2020-03-15"], data.Labels());
        Assert.Equal([5, 980, 1234], data["cases"]);
    }
}
