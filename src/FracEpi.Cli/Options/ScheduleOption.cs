using System.CommandLine;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>Replays a saved control.</summary>
internal sealed class ScheduleOption
{
    private readonly Described<string> schedule = new(
        "--schedule",
        "FILE",
        "Make the controls follow a table of times and values, such as the CSV file of fracepi control.");

    public ScheduleOption(Command command) => command.Add(schedule);

    public string? Source(Invocation call) => call.Get(schedule);

    /// <summary>The models under the schedule, if one is given. Says where it does not cover their time.</summary>
    public IReadOnlyList<Model> Apply(Invocation call, IReadOnlyList<Model> models)
    {
        if (Source(call) is not { } path) return models;
        Model[] scheduled = [.. models.Select(model => model.WithSchedule(path))];
        foreach ((string control, Models.Signal signal) in scheduled[0].Signals!)
        {
            (double first, double last) = (signal.Breaks[0], signal.Breaks[^1]);
            if (models.All(model => first <= model.Start && last >= model.End)) continue;
            call.Terminal.Note(
                $"{path} gives {control} from t = {NumberText.Short(first)} to {NumberText.Short(last)}. " +
                "At other times it has its declared value.");
        }
        return scheduled;
    }
}
