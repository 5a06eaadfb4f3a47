using FracEpi.Support;

namespace FracEpi.Simulation;

/// <summary>The times at which a result is tabulated.</summary>
internal static class OutputTimes
{
    /// <summary>
    /// Checks and lays out the times. <paramref name="columns"/> is how many values each time will have.
    /// </summary>
    public static double[] Of(IReadOnlyList<double>? at, double? every, double start, double end, int columns)
    {
        if (at is not null && every is not null) throw new InputException("Give either --at or --every, not both.");
        if (at is not null)
        {
            CheckSize(at.Count, columns);
            return at.Count > 0
                ? [.. at.Select(time => Inside(time, start, end))]
                : throw new InputException("--at lists no time. Give one or more, as in --at 10,20.");
        }
        double gap = every ?? RoundGap((end - start) / 200);
        if (!(gap > 0 && double.IsFinite(gap)))
            throw new InputException($"--every is {NumberText.Short(gap)}. It must be above zero.");
        double intervals = Math.Max(1, Math.Ceiling(((end - start) / gap) - 1e-9));
        CheckSize(intervals + 1, columns);

        // Dividing by 10 gives 0.3, where multiplying by 0.1 gives 0.30000000000000004.
        double scale = 1;
        while (scale < 1e9 && !(IsWhole(gap * scale) && IsWhole(start * scale))) scale *= 10;
        (double first, double stride) = scale < 1e9
            ? (Math.Round(start * scale), Math.Round(gap * scale))
            : (start * scale, gap * scale);
        double[] times = new double[(int)intervals + 1];
        for (int i = 0; i < times.Length; i++) times[i] = (first + (i * stride)) / scale;
        (times[0], times[^1]) = (start, end);
        return times;
    }

    /// <summary>The time itself, if it lies in the span.</summary>
    public static double Inside(double time, double start, double end) => time >= start && time <= end
        ? time
        : throw new InputException(
            $"The time {NumberText.Exact(time)} is outside the span from {NumberText.Short(start)} to "
            + $"{NumberText.Short(end)}." +
            (time > end ? " Move the horizon with --until." : ""));

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= 4e-16 * Math.Abs(value);

    // The greatest of 1, 2 or 5 times a power of ten that is not above the gap.
    private static double RoundGap(double gap)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(gap) + 1e-9));
        return power * (((gap / power) + 1e-9) switch { >= 5 => 5, >= 2 => 2, _ => 1 });
    }

    private static void CheckSize(double times, int columns)
    {
        if (times * columns <= Limits.OutputValues) return;
        throw new InputException(
            $"That would be {NumberText.Short(times * columns, 3)} output values, and the limit is "
            + $"{NumberText.Count(Limits.OutputValues)}. Ask for fewer times, with a larger --every.");
    }
}
