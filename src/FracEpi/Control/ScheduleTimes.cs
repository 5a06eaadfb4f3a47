using FracEpi.Models;

namespace FracEpi.Control;

/// <summary>
/// The times at which to tabulate a run's controls, so that straight lines between them follow every turn.
/// </summary>
internal static class ScheduleTimes
{
    // As a share of each control's own range in the run.
    private const double Deviation = 1e-4;
    private const int SamplesInPiece = 8;

    /// <summary>The wanted times, and as few others as will do.</summary>
    public static double[] Of(Run run, IEnumerable<double> wanted)
    {
        Model model = run.Model;
        HashSet<double> kept = [model.Start, model.End, .. wanted];
        Signal[] signals = [.. model.Signals?.Values ?? []];
        double[] breaks = [.. signals.SelectMany(signal => signal.Breaks)
            .Where(time => time >= model.Start && time <= model.End).Distinct().Order()];
        double[] times =
            [.. breaks.Zip(breaks.Skip(1), Samples).SelectMany(piece => piece).Concat(kept).Distinct().Order()];
        foreach (Signal signal in signals)
        {
            double[] values = Array.ConvertAll(times, signal.At);
            double allowed = (Deviation * (values.Max() - values.Min())) + (1e-12 * Math.Abs(values[0]));
            int[] anchors = [.. Enumerable.Range(0, times.Length).Where(i => kept.Contains(times[i]))];
            var pending = new Stack<(int From, int To)>(anchors.Zip(anchors.Skip(1)));
            while (pending.TryPop(out var chord))
            {
                (int farthest, double distance) = Farthest(times, values, chord.From, chord.To);
                if (distance <= allowed) continue;
                kept.Add(times[farthest]);
                pending.Push((chord.From, farthest));
                pending.Push((farthest, chord.To));
            }
        }
        return [.. kept.Order()];
    }

    // The last is just short of the piece's end, on the near side of any jump there.
    private static IEnumerable<double> Samples(double from, double to) =>
        Enumerable.Range(0, SamplesInPiece).Select(k => from + ((to - from) * k / SamplesInPiece))
            .Append(Math.BitDecrement(to));

    private static (int Index, double Distance) Farthest(double[] times, double[] values, int from, int to)
    {
        (int Index, double Distance) farthest = (from, 0);
        for (int i = from + 1; i < to; i++)
        {
            double share = (times[i] - times[from]) / (times[to] - times[from]);
            double distance = Math.Abs(values[i] - double.Lerp(values[from], values[to], share));
            if (distance > farthest.Distance) farthest = (i, distance);
        }
        return farthest;
    }
}
