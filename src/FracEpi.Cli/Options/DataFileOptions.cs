using System.CommandLine;

namespace FracEpi.Cli;

/// <summary>The options that say how to read a data file. The command names the file itself.</summary>
internal sealed class DataFileOptions
{
    private readonly Option<string[]> column = new("--column")
    {
        HelpName = "NAME=HEADER",
        Description = "Read a series from this header or column number, or * where dates run across. Repeatable.",
    };

    private readonly Option<string[]> where = new("--where") { HelpName = "HEADER=VALUE", Description = "Keep only these rows. Repeatable." };
    private readonly Option<string[]> differences = new("--differences") { HelpName = "NAME", Description = "Turn a running total into new counts. Repeatable." };
    private readonly Option<string> from = new("--from") { HelpName = "DATE", Description = "The first date or time to keep." };
    private readonly Option<string> to = new("--to") { HelpName = "DATE", Description = "The last date or time to keep." };
    private readonly Option<string> time = new("--time") { HelpName = "HEADER", Description = "The time column, if not the one found." };
    private readonly Choice<DateStyle> dates = new("--dates", "STYLE", "How dates are written");
    private readonly Choice<DecimalMark> mark = new("--decimal", "MARK", "The decimal mark");
    private readonly Choice<DuplicateRule> duplicates = new("--duplicates", "RULE", "What to do with rows that share a time");
    private readonly Option<string[]> missing = new("--missing") { HelpName = "TEXT", Description = "A further mark for a missing value. Repeatable." };
    private readonly Option<string> sheet = new("--sheet") { HelpName = "NAME", Description = "The sheet of a workbook." };
    private readonly Option<string> encoding = new("--encoding") { HelpName = "NAME", Description = "The text encoding, such as shift_jis." };

    public DataFileOptions(Command command)
    {
        Option[] all = [column, where, differences, from, to, time, dates, mark, duplicates, missing, sheet, encoding];
        foreach (Option option in all) command.Add(option);
    }

    public static Argument<string> FileArgument() => new("FILE") { Description = "A CSV, TSV, text or Excel file of case data." };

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
            if (!columns.TryAdd(name, header)) throw new InputException($"--column names {name} twice. Give each series one column.");
        }
        return columns;
    }
}
