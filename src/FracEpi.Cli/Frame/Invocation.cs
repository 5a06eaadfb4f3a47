using System.CommandLine;
using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>
/// One use of a command: what was typed, where to write, and when to stop. Options are declared as text and read
/// here, so that numbers mean the same in every locale and each mistake names its option. An absent option is null.
/// </summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>Each use of a repeatable option, whole.</summary>
    public string[] All(Option<string[]> option) => Get(option) ?? [];

    /// <summary>The items of a comma list, over all uses of the option.</summary>
    public string[] List(Option<string[]> option) => [.. All(option).SelectMany(text => Items(text, option.Name))];

    public double[] Numbers(Option<string[]> option) =>
        Get(option) is { Length: > 0 } ? Array.ConvertAll(List(option), item => ReadNumber(item, option.Name)) : [];

    public double? Number(Option<string> option) => Get(option) is { } text ? ReadNumber(text, option.Name) : null;

    public int? Integer(Option<string> option, int least = 1, int most = int.MaxValue) => Number(option) switch
    {
        null => null,
        double value when double.IsInteger(value) && value >= least && value <= most => (int)value,
        _ => throw new InputException(
            $"{option.Name} needs a whole number from {NumberText.Count(least)} to {NumberText.Count(most)}, " +
            $"not {Get(option)}."),
    };

    /// <summary>
    /// Shows progress on standard error once work has gone on for a while. Dispose of it before printing.
    /// </summary>
    public ProgressLine Progress(string activity) => new(terminal, activity, TimeProvider.System);

    /// <summary>
    /// Works on each model in turn under one progress line. Among several, a failure says which it was.
    /// </summary>
    public IReadOnlyList<T> ForEach<T>(
        string activity, IReadOnlyList<Model> models, Func<Model, IProgress<double>, T> work)
    {
        using ProgressLine progress = Progress(activity);
        List<T> results = [];
        try
        {
            foreach (Model model in models) results.Add(work(model, progress.Part(results.Count, models.Count)));
            return results;
        }
        catch (ComputationException e) when (models.Count > 1)
        {
            throw new ComputationException($"With {RunLabels.Of(models)[results.Count]}: {e.Message}", e.Time);
        }
    }

    /// <summary>Reads a number, or a constant expression such as 1/5.3.</summary>
    public static double ReadNumber(string text, string optionName)
    {
        if (NumberText.TryParse(text, out double value)) return value;
        if (NumberText.TryParse(text.Replace(',', '.'), out _))
        {
            throw new InputException(
                $"{optionName} needs one number, not {text}. Write decimals with a point, " +
                $"as in {text.Replace(',', '.')}, and leave out thousands marks.");
        }
        try
        {
            return Language.ModelReader.Constant(text, optionName);
        }
        catch (InputException)
        {
            // The model reader's advice, such as to declare a name, does not apply on the command line.
            throw new InputException($"{optionName} needs a finite number, such as 0.25, 1e-6 or 1/5.3, not '{text}'.");
        }
    }

    /// <summary>Splits NAME=VALUE at its first equals sign. The <paramref name="example"/> shows the form.</summary>
    public static (string Name, string Value) ReadPair(string text, string optionName, string example) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException(
                $"{optionName} needs a name, = and a value, as in {optionName} {example}, not '{text}'.");

    private static string[] Items(string text, string optionName) =>
        text.Split(',', StringSplitOptions.TrimEntries) is var items && !items.Contains("")
            ? items
            : throw new InputException(
                $"{optionName} has an empty item in '{text}'. Separate items by single commas, without spaces.");
}
