using FracEpi.Control;
using FracEpi.Data;
using FracEpi.Language;
using FracEpi.Models;
using FracEpi.Support;

namespace FracEpi;

/// <summary>Makes controls follow given schedules in a simulation.</summary>
public static class Schedules
{
    /// <summary>
    /// Makes a control follow straight lines through the given points. A time given twice is a jump.
    /// Before the first time and after the last, the control has its declared value.
    /// </summary>
    /// <exception cref="InputException">There is no such control, or the points are not finite numbers at rising
    /// times.</exception>
    public static Model WithSchedule(
        this Model model, string control, IReadOnlyList<double> times, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(model);
        control = ControlProblem.ControlNamed(model, control);
        if (times.Count != values.Count || times.Count < 2 || !times.Concat(values).All(double.IsFinite))
            throw new InputException(
                $"The schedule of {control} needs two or more times, and one finite value for each.");
        if (!times.SequenceEqual(times.Order()) || times[0] == times[^1])
            throw new InputException($"The times in the schedule of {control} must rise.");
        if (times[0] >= model.End || times[^1] <= model.Start)
        {
            throw new InputException(
                $"The schedule of {control} runs from {NumberText.Short(times[0])} to {NumberText.Short(times[^1])}, " +
                $"which misses the model's time from {NumberText.Short(model.Start)} " +
                $"to {NumberText.Short(model.End)}.");
        }
        return model.WithSignal(control, new Polyline([.. times], [.. values], model[control]));
    }

    /// <summary>
    /// The same for each control that has a column in a table with a column of model times, such as the CSV file of
    /// one optimal control.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, has no such column, or holds several runs.</exception>
    public static Model WithSchedule(this Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        // The rows that share a time give the values before and after a jump.
        CaseData before = Read(path, DuplicateRule.First), after = Read(path, DuplicateRule.Last);
        string[] headers = [.. before.Series.Select(series => series.Name)];
        if (headers.Contains("order") && !model.States.Concat(model.Controls).Contains("order"))
            throw new InputException(
                $"{path} holds several runs. Save the control of one order, derivative and scenario at a time.");
        var columns = model.Controls.Select(control => (Control: control, Header: HeaderOf(model, control, headers)))
            .Where(column => column.Header is not null).ToDictionary();
        if (columns.Count == 0)
        {
            throw new InputException(model.Controls.Count == 0
                ? $"The model has no control to follow {path}. Declare one, as in: control u = 0 in [0, 1]"
                : $"{path} has no column named after a control ({string.Join(", ", model.Controls)}). " +
                  "Name its columns in a header row.");
        }
        foreach ((string control, string? column) in columns)
        {
            var points = before.Times.Zip(before[column!]).Concat(after.Times.Zip(after[column!]))
                .Where(point => point.Second is not null).Distinct().OrderBy(point => point.First).ToList();
            model = model.WithSchedule(
                control, points.ConvertAll(point => point.First), points.ConvertAll(point => point.Second!.Value));
        }
        return model;
    }

    // Case and punctuation do not count, unless they make the header another of the model's names.
    private static string? HeaderOf(Model model, string control, string[] headers) =>
        Array.Find(headers, header => Spelling.Canonical(header) == control)
        ?? Array.Find(headers, header => CellText.Key(header) == CellText.Key(control)
            && !model.States.Concat(model.Controls).Contains(Spelling.Canonical(header)));

    private static CaseData Read(string path, DuplicateRule rule)
    {
        try
        {
            return CaseData.Load(path, new DataOptions { Dates = DateStyle.None, Duplicates = rule });
        }
        // The reader's advice names options that a schedule does not have.
        catch (InputException e) when (e.Message.Contains("--column", StringComparison.Ordinal)
            || e.Message.Contains("--time", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{path} is not a schedule. It needs a column headed time, and a column of numbers headed by the " +
                "name of each control that it sets.");
        }
    }

    private sealed class Polyline(double[] times, double[] values, double outside) : Signal
    {
        public override IReadOnlyList<double> Breaks => times;

        public override double At(double time)
        {
            if (time < times[0] || time > times[^1]) return outside;
            int next = Array.BinarySearch(times, time);
            if (next >= 0) return values[next];
            next = ~next;
            return double.Lerp(
                values[next - 1], values[next], (time - times[next - 1]) / (times[next] - times[next - 1]));
        }
    }
}
