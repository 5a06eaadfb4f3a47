using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>
/// The share of long work that is done, and the time left: one line redrawn on a screen, or an occasional
/// plain line in a log. Short work shows nothing. Any thread may report.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, string activity, TimeProvider clock)
    : IProgress<double>, IDisposable
{
    private const double QuietSeconds = 1, RedrawSeconds = 0.2, LogSeconds = 10;

    private readonly long started = clock.GetTimestamp();
    private readonly Lock gate = new();
    private double due = QuietSeconds;
    private (double Seconds, double Done)? first;
    private int drawn;

    public void Report(double value)
    {
        double seconds = clock.GetElapsedTime(started).TotalSeconds;
        if (seconds < Volatile.Read(ref due)) return;
        lock (gate)
        {
            if (seconds < due) return;
            // The pace is measured from the first sight of the work, since a resumed job starts part done.
            bool isFirst = first is null;
            first ??= (seconds, value);
            double left = (1 - value) * (seconds - first.Value.Seconds) / (value - first.Value.Done);
            string line = $"{activity}: {NumberText.Count(Math.Floor(100 * value))}%{TimeLeft(left)}";
            due = seconds + (terminal.IsInteractive ? RedrawSeconds : LogSeconds);
            if (terminal.IsInteractive) Redraw(line);
            else if (!isFirst) terminal.Note(line);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            due = double.PositiveInfinity;
            if (drawn > 0) Redraw("");
        }
    }

    private void Redraw(string line)
    {
        terminal.WriteError($"\r{line.PadRight(drawn)}\r");
        drawn = line.Length;
    }

    private static string TimeLeft(double seconds) => seconds switch
    {
        > 0 and < 90 => $", about {NumberText.Count(Math.Ceiling(seconds))} s left",
        >= 90 and < 5400 => $", about {NumberText.Count(seconds / 60)} min left",
        >= 5400 and < 1e8 => $", about {NumberText.Short(seconds / 3600, 2)} h left",
        _ => "",
    };
}
