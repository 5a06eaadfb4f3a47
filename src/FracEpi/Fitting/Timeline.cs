using FracEpi.Data;

namespace FracEpi.Fitting;

/// <summary>Turns the data's times into the model's, and back.</summary>
internal sealed class Timeline
{
    public static readonly IReadOnlyList<string> Units = ["hours", "days", "weeks", "years"];

    private readonly double dataOrigin, modelOrigin, daysPerUnit = 1;

    public Timeline(Model model, CaseData data, DateTime? start)
    {
        if (data.Dates is null)
        {
            if (start is null) return;
            throw new InputException($"--start gives a date, but the times in {data.FileName} are numbers, " +
                "and so model times already. Leave it out.");
        }
        dataOrigin = start is { } date ? Days.Of(date) : data.Times[0] - data.Interval;
        (modelOrigin, daysPerUnit, Start) = (model.Start, DaysIn(model.TimeUnit ?? "days"), Days.ToDate(dataOrigin));
    }

    /// <summary>The date of the model's start time, if the data have dates.</summary>
    public DateTime? Start { get; }

    public static double DaysIn(string unit) => unit switch
    {
        "hours" => 1.0 / 24,
        "weeks" => 7,
        "years" => 365.25,
        _ => 1,
    };

    public double ToModel(double dataTime) => modelOrigin + ((dataTime - dataOrigin) / daysPerUnit);

    public double ToData(double modelTime) => dataOrigin + ((modelTime - modelOrigin) * daysPerUnit);
}
