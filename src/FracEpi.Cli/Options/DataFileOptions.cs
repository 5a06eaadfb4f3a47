using System.CommandLine;

namespace FracEpi.Cli;

/// <summary>The options that say how to read a data file. The command names the file itself.</summary>
internal sealed class DataFileOptions
{
    private readonly Described<string[]> column =
        new("--column", "NAME=HEADER", "Read a series from this header or column number; * where dates run across.");
    private readonly Described<string[]> where = new("--where", "HEADER=VALUE", "Keep only these rows. Repeatable.");
    private readonly Described<string[]> differences =
        new("--differences", "NAME", "Turn a running total into new counts. Repeatable.");
    private readonly Described<string> from = new("--from", "DATE", "The first date or time to keep.");
    private readonly Described<string> to = new("--to", "DATE", "The last date or time to keep.");
    private readonly Described<string> time = new("--time", "HEADER", "The time column, if not the one found.");
    private readonly Choice<DateStyle> dates = new("--dates", "STYLE", "How dates are written");
    private readonly Choice<DecimalMark> mark = new("--decimal", "MARK", "The decimal mark");
    private readonly Choice<DuplicateRule> duplicates =
        new("--duplicates", "RULE", "What to do with rows that share a time");
    private readonly Described<string[]> missing =
        new("--missing", "TEXT", "A further mark for a missing value. Repeatable.");
    private readonly Described<string> sheet = new("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Described<string> encoding = new("--encoding", "NAME", "The text encoding, such as shift_jis.");

    public DataFileOptions(Command command)
    {
        Option[] all = [column, where, differences, from, to, time, dates, mark, duplicates, missing, sheet, encoding];
        foreach (Option option in all) command.Add(option);
    }

    public static Argument<string> FileArgument() =>
        new("FILE") { Description = "A CSV, TSV, text or Excel file of case data." };

    public DataOptions Read(Invocation call) => new()
    {
        Columns = ReadColumns(call),
        // An empty value is meant: it keeps the rows whose cell is empty.
        Where = [.. call.All(where).Select(text => text.Split('=', 2) is [{ Length: > 0 } header, ""] ? (header, "")
            : Invocation.ReadPair(text, where.Name, "country=Italy"))],
        Differences = call.List(differences),
        From = call.Get(from),
        To = call.Get(to),
        Time = call.Get(time),
        Dates = dates.Read(call),
        DecimalMark = mark.Read(call),
        Duplicates = duplicates.Read(call),
        Missing = call.All(missing),
        Sheet = call.Get(sheet),
        Encoding = call.Get(encoding),
    };

    private OrderedDictionary<string, string> ReadColumns(Invocation call)
    {
        var columns = new OrderedDictionary<string, string>();
        foreach (string text in call.All(column))
        {
            (string name, string header) = Invocation.ReadPair(text, column.Name, "cases=new_cases");
            if (!columns.TryAdd(name, header))
                throw new InputException($"--column names {name} twice. Give each series one column.");
        }
        return columns;
    }
}
