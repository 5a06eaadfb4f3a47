using System.CommandLine;
using FracEpi.Data;
using FracEpi.Fitting;

namespace FracEpi.Cli;

/// <summary>All the options of a fit, those of its data file included. The command names the file itself.</summary>
internal sealed class FittingOptions
{
    private readonly Described<string[]> estimate = new(
        "--estimate", "NAME,…", "What to estimate; NAME=LO:HI gives a range. Default: all with a range and no --set.");
    private readonly Choice<Loss> loss = new("--loss", "LOSS", "The error model, by default the first of");
    private readonly Described<string> start =
        new("--start", "DATE", "The date of the model's start time. Default: one interval before the first row.");
    private readonly Described<string> forecast =
        new("--forecast", "DURATION", "Predict this far past the data: model time, or such as 3weeks.");
    private readonly Described<string> holdout =
        new("--holdout", "N", "Last rows held out to test memory against order 1. Default: a fifth.");
    private readonly Described<string> starts =
        new("--starts", "N", "Searches from seeded starting points. Default: four for each unknown.");
    private readonly Described<string> seed = new("--seed", "N", "Seeds the starting points. Default 1.");
    private readonly Described<string> threads = new("--threads", "N", "Default: one for each core.");
    private readonly DataFileOptions reading;

    public FittingOptions(Command command)
    {
        foreach (Option option in new Option[] { estimate, loss, start, forecast, holdout, starts, seed, threads })
            command.Add(option);
        reading = new(command);
    }

    /// <summary>Reads the series that the model observes.</summary>
    public CaseData ReadData(Invocation call, Model model, string path)
    {
        CaseData data = model.LoadData(path, reading.Read(call), call.Cancellation);
        if (model.FixedEnd < new Timeline(model, data, ReadStart(call)).ToModel(data.Times[^1]))
            call.Terminal.Note("The data go on after --until, and all are fitted. To fit fewer, add --to.");
        return data;
    }

    public FitOptions Read(Invocation call, Model model)
    {
        string[][] items = [.. call.List(estimate).Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries))];
        var defaults = new FitOptions();
        return new FitOptions
        {
            Estimate = [.. items.Select(item => item[0])],
            Ranges = items.Where(item => item.Length > 1).DistinctBy(item => item[0])
                .ToDictionary(item => item[0], ReadRange),
            Fixed = ModelOptions.Fixed(call, model),
            Loss = loss.Read(call) ?? defaults.Loss,
            Start = ReadStart(call),
            Forecast = call.Get(forecast) is { } duration ? ReadDuration(duration, model) : 0,
            Holdout = call.Integer(holdout, least: 0),
            Starts = call.Integer(starts, least: 0),
            Seed = call.Integer(seed, least: 0) ?? defaults.Seed,
            Threads = call.Integer(threads, most: Exploration.Workers.MostThreads),
        };
    }

    private (double, double) ReadRange(string[] item) => item[1].Split(':') is [var lower, var upper]
        ? (Invocation.ReadNumber(lower, estimate.Name), Invocation.ReadNumber(upper, estimate.Name))
        : throw new InputException(
            $"--estimate takes a name, or a name and a range such as {item[0]}=0.1:2. To fix a value, use --set.");

    private DateTime? ReadStart(Invocation call)
    {
        if (call.Get(start) is not { } text) return null;
        var readings = DateText.Orders.Select(order => DateText.Read(text.Trim(), order)?.Date).OfType<DateTime>();
        return readings.Distinct().ToArray() is [var only] ? only : throw new InputException(
            $"--start needs a date that can be read in one way only, such as 2020-03-31, not '{text}'.");
    }

    private double ReadDuration(string text, Model model)
    {
        string amount = text.TrimEnd([.. text.Where(char.IsLetter)]), word = text[amount.Length..];
        if (word.Length == 0) return Invocation.ReadNumber(text, forecast.Name);
        string? unit = Timeline.Units.FirstOrDefault(name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        if (amount.Length == 0 || unit is null)
        {
            throw new InputException(
                $"--forecast needs a number, perhaps with a unit, as in 14 or 2weeks, not '{text}'.");
        }
        double days = Invocation.ReadNumber(amount.Trim(), forecast.Name) * Timeline.DaysIn(unit);
        return days / Timeline.DaysIn(model.TimeUnit ?? "days");
    }
}
