using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// The present time of a run, and the stops ahead. Time is counted from the last start or switch, so that the tiny
/// steps after a switch are not lost in the rounding of t.
/// </summary>
internal sealed class Timeline
{
    private readonly List<Stop> stops = [];
    private int next;

    public double Origin { get; private set; }

    public double Elapsed { get; private set; }

    public double Now => Origin + Elapsed;

    public Stop NextStop => stops[next];

    public bool NextIsEnd => next == stops.Count - 1;

    public double ToNextStop => NextStop.Time - Origin - Elapsed;

    public double NextBreak
    {
        get
        {
            int at = next;
            while (!stops[at].IsBreak) at++;
            return stops[at].Time;
        }
    }

    public void Reset(Dynamics dynamics)
    {
        (Origin, Elapsed, next) = (dynamics.Start, 0, 0);
        stops.Clear();
        foreach (Stop stop in dynamics.Stops)
        {
            if (stop.Time > dynamics.Start && stop.Time < dynamics.End) stops.Add(stop);
        }
        stops.Add(new Stop(dynamics.End, IsBreak: true));
        stops.Sort();

        // Stops that differ only by rounding are one.
        Span<Stop> all = CollectionsMarshal.AsSpan(stops);
        int kept = 0;
        for (int i = 1; i < all.Length; i++)
        {
            bool same = all[i].Time - all[kept].Time <= 1e-15 * Math.Abs(all[i].Time);
            if (same) all[kept] = all[i] with { IsBreak = all[i].IsBreak || all[kept].IsBreak };
            else all[++kept] = all[i];
        }
        CollectionsMarshal.SetCount(stops, kept + 1);
    }

    /// <summary>Times so long from now, kept strictly between the last switch and the next stop.</summary>
    public Lanes After(Lanes offsets) => Vector512.MinNative(
        Vector512.MaxNative(
            LaneMath.Broadcast(Origin) + (LaneMath.Broadcast(Elapsed) + offsets), LaneMath.Broadcast(JustAfterOrigin)),
        LaneMath.Broadcast(Math.BitDecrement(NextStop.Time)));

    /// <summary>
    /// The first time on the far side of the last switch. At zero it stays clear of the denormal numbers.
    /// </summary>
    public double JustAfterOrigin => Origin == 0 ? 1e-100 : Math.BitIncrement(Origin);

    public void Advance(double width) => Elapsed += width;

    public void CountFromNow() => (Origin, Elapsed) = (Now, 0);

    public void PassStop()
    {
        if (NextStop.IsBreak) (Origin, Elapsed) = (NextStop.Time, 0);
        next++;
    }
}
