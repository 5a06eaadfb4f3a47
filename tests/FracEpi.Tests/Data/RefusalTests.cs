using System.Text;
using FracEpi.Data;
using static FracEpi.Tests.Data.Tables;

namespace FracEpi.Tests.Data;

public class RefusalTests
{
    [Theory]
    [InlineData("", "empty")]
    [InlineData("date,cases\n", "no rows of data")]
    [InlineData("cases\n5\n3\n8", "needs a time column")]
    [InlineData("cases,deaths\n3,0\n8,1\n26,1", "--time")]
    [InlineData("day,cases,deaths\n1,x,x\n2,4,0\n3,5,1", "cases.csv:2:3: 'x' is not a number")]
    [InlineData("year,week,cases\n2014,52,1\n2014,53,2", "--dates mmwr")]
    [InlineData("<!DOCTYPE html><p>Not found</p>", "web page")]
    [InlineData("day,cases\n1,about 3\n2,4\n3,5", "cases.csv:2:3: 'about 3' is not a number")]
    [InlineData("day,cases\n1,3\n2,#DIV/0!\n3,5", "cases.csv:3:3: '#DIV/0!' is not a number")]
    [InlineData("day;cases\n1;1,5\n2;2.5", "another decimal mark")]
    [InlineData("day,cases\n1,980\n2,1,234", "cases.csv:3:5: This row has 3 cells")]
    [InlineData("day,cases,note\n1,980,\n2,1,234,", "This row has 4 cells")]
    [InlineData("day cases deaths\n1 5 0\n2   1\n3 9 1", "Write NA")]
    [InlineData("date,cases\n2020-02-28,1\n2020-02-29,2\n2020-02-30,3", "cases.csv:4:1: '2020-02-30'")]
    [InlineData("date,cases\n2020-02-31,1\n2020-03-01,2\n2020-03-02,3", "cases.csv:2:1: '2020-02-31'")]
    [InlineData("date,cases\n2020-03-01,1\n,2\n2020-03-03,3", "values but no time")]
    [InlineData("date,cases\n13/03/2020,1\n14/03/2020,2\n03/15/2020,3", "'03/15/2020' is not a date with the day " +
        "first")]
    [InlineData("date,cases\n1 Mar,1\n2 Mar,2\n3 Mar,3", "with its year")]
    [InlineData("day,cases,note\n1,5,\"open\n2,6,\n3,7,", "never closes")]
    [InlineData("day,cases,note\n1,5,\"open\n2,6,\n3,7,shut\"\n4,8,", "swallows")]
    [InlineData("day,cases\n1,5\n2,6\n3,7\n\nday,deaths\n4,0", "second table")]
    [InlineData("date,cases\n30.03,1\n31.03,2\n01.04,3", "cases.csv:2:1: '30.03' may be a number or a date")]
    [InlineData("week,cases\n2020.9,1\n2020.10,2\n2020.11,3", "a date written short")]
    [InlineData("Monat;cases\n202011;1\n202012;2\n202101;3", "a date written short")]
    [InlineData("date,cases\n30032020,1\n31032020,2\n1042020,3", "a date written short")]
    [InlineData("week,cases,deaths\n51,1,0\n52,2,0\n1,3,0\n2,4,0", "4:1: The times start again at 1 after 52")]
    [InlineData("day,cases\n2,1\n1,2\n31,3\n30,4", "start again at 1 after 31")]
    [InlineData("Mois;Cas\njanv.-20;5\nmars-20;12", "with its year")]
    public void What_cannot_be_read_safely_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Numbers_that_resemble_dates_can_still_be_model_times()
    {
        Assert.Equal([1.5, 2.5], Read("date,cases\n1.5,1\n2.5,2", new() { Dates = DateStyle.None }).Times);
        Assert.Equal([1.5, 2.5], Read("day,cases\n1.5,1\n2.5,2").Times);
        Assert.Equal([1, 2, 12], Read("month,cases\n12,1\n2,2\n1,3").Times);
    }

    [Fact]
    public void Dates_that_a_spreadsheet_half_converted_are_refused()
    {
        Assert.Contains("looks like 2020-03-11", Refusal(Sheet(new(2020, 11, 3), new(2020, 12, 3))));
        Assert.Equal("2020-03-11", Read(Sheet(new(2020, 3, 11), new(2020, 3, 12))).Labels()[0]);

        static byte[] Sheet(DateTime first, DateTime second) =>
            Workbook(("A", [["date", "cases"], [first, 1], [second, 2], ["13/03/2020", 3], ["14/03/2020", 4]]));
    }

    [Fact]
    public void A_sum_never_counts_a_total_or_hides_an_absent_row()
    {
        var sum = new DataOptions { Duplicates = DuplicateRule.Sum };
        const string Long = "region,day,cases\nN,1,1\nS,1,2\nN,2,4\n";
        Assert.Contains("--where region=Total", Refusal(Long + "Total,1,3", sum));
        Assert.Contains("count twice", Refusal(
            "age,2020-03-01,2020-03-02,2020-03-03\nyoung,1,2,3\nold,4,5,6\nAll ages,5,7,9",
            Column("*") with { Duplicates = DuplicateRule.Sum }));
        Assert.Equal("uneven-sums", Assert.Single(Read(Long, sum).Warnings).Code);
        Assert.Empty(Read(Long + "S,2,5", sum).Warnings);
    }

    [Fact]
    public void A_period_is_kept_whole_and_an_ambiguous_one_refused()
    {
        const string Text = "date,cases\n2020-02-29,1\n2020-03-01,2\n2020-03-02,3\n2020-03-08,4\n2020-04-01,5";
        Assert.Equal([2, 3, 4], Read(Text, new() { From = "2020-03", To = "2020-03" })["cases"]);
        Assert.Equal([3, 4], Read(Text, new() { From = "2020-W10", To = "2020-W10" })["cases"]);
        Assert.Equal([4, 5], Read(Text, new() { From = "08.03.2020" })["cases"]);
        Assert.Contains("the day or the month first", Refusal(Text, new() { From = "03/08/2020" }));
    }

    [Fact]
    public void A_code_for_missing_values_matches_however_it_is_written() =>
        Assert.Equal([5, null], Read("day,cases\n1,5.0\n2,-999.0", new() { Missing = ["-999"] })["cases"]);

    [Theory]
    [InlineData("2020-01 2020-02 2020-03", "2020-04-30 2020-05-31")]
    [InlineData("2019-12-01 2020-01-01 2020-02-01", "2020-03-01 2020-04-01")]
    [InlineData("2020-01-05 2020-02-02 2020-03-01", "2020-03-29 2020-04-26")]
    public void Monthly_reports_go_on_by_the_calendar(string dates, string next)
    {
        CaseData data = Read("date,cases" + string.Concat(dates.Split(' ').Select(date => $"\n{date},1")));
        Assert.Equal(next.Split(' '), data.NextTimes(2).Select(data.Label));
    }

    [Fact]
    public void A_slip_in_a_year_is_reported()
    {
        const string Text = "date,cases\n2020-03-01,5\n2020-03-02,8\n2002-03-03,9\n2020-03-04,7\n2020-03-05,4";
        Assert.StartsWith("2002-03-03, on line 4, is far", Assert.Single(Read(Text).Warnings).Message);
        Assert.Empty(Read(Text, new() { From = "2020-01-01" }).Warnings);
    }

    [Fact]
    public void Options_that_name_nothing_get_a_suggestion()
    {
        const string Text = "date,confirmed\n2020-03-01,1\n2020-03-02,2";
        Assert.Contains("Did you mean confirmed?", Refusal(Text, Column("confirmd")));
        Assert.Contains("Did you mean confirmed?", Refusal(Text, new() { Differences = ["confirmd"] }));
        Assert.Contains("runs from 2020-03-01 to 2020-03-02", Refusal(Text, new() { From = "2021-01-01" }));
        Assert.Contains("not a date", Refusal(Text, new() { To = "5" }));
    }

    [Fact]
    public void An_over_compressed_workbook_is_refused_unopened() =>
        Assert.Contains("compression ratio", Refusal(Zip([("xl/sharedStrings.xml", new string(' ', 20_000_000))])));

    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains("one line", Refusal("day,cases\n1," + new string('7', Reading.MostLineLength)));

    [Fact]
    public void An_oversized_file_is_refused_unread() =>
        Assert.Contains(
            "limit", Assert.Throws<InputException>(() => CaseData.Read(new Oversized(), "huge.csv")).Message);

    [Fact]
    public void Mangled_files_are_read_or_refused_but_never_crash()
    {
        byte[][] samples =
        [
            "T\n\ndate,cases,note\n2020-03-01T10:00,\"1,234\",x\n2020-03-02,NA,\"a\"\"b\"\nTotal,1234,\n"u8.ToArray(),
            "Jahr;KW;Fälle\n2020;52;1.234,5\n2020;53;7\n2021;1;.\n"u8.ToArray(),
            "Country,Lat,1/22/20,1/23/20,1/24/20\nItaly,41.9,1,2,3\nSpain,40.5,4,5,6\n"u8.ToArray(),
            "# t cases\n43891 1e3\n43892 2.5\n43893 -4\n"u8.ToArray(),
            "week\tcases\n06 to 12 January 2014 (2014-W02)\t3\n13 Jan 2014\t4\n"u8.ToArray(),
            Encoding.Unicode.GetBytes("day,1,2,3\ncases,5,7,6"),
            Workbook(("Sheet", [["date", "cases"], [new DateTime(2020, 3, 1), 5], [new DateTime(2020, 3, 2), 6]])),
        ];
        DataOptions[] options = [new(), Column("cases") with { Differences = ["cases"] }, Column(
            "*"), new() { Duplicates = DuplicateRule.Sum, Time = "1" }];
        var random = new Random(7);
        int read = 0;
        for (int trial = 0; trial < 4000; trial++)
        {
            byte[] bytes = Mangle(samples[trial % samples.Length], random);
            Exception? problem =
                Record.Exception(() => Read(bytes, options[random.Next(options.Length)]).Present().ToText());
            Assert.True(problem is null or InputException, $"{Encoding.UTF8.GetString(bytes)}\n{problem}");
            if (problem is null) read++;
        }
        Assert.InRange(read, 200, 3800);
    }

    private static byte[] Mangle(byte[] sample, Random random)
    {
        ReadOnlySpan<byte> telling = "\",;\t \n\r.-/#:0199eW\0"u8;
        List<byte> bytes = [.. sample];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 1; edits--)
        {
            int at = random.Next(bytes.Count), length = Math.Min(random.Next(1, 15), bytes.Count - at);
            switch (random.Next(4))
            {
                case 0: bytes.RemoveRange(at, length); break;
                case 1: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)); break;
                case 2: bytes.Insert(at, telling[random.Next(telling.Length)]); break;
                default: bytes[at] = (byte)random.Next(256); break;
            }
        }
        return [.. bytes];
    }

    private sealed class Oversized : MemoryStream
    {
        public override long Length => Reading.MostBytes + 1;
    }
}
