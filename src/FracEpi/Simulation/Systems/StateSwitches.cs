using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Systems;

/// <summary>A switch that must change, in which direction, and where in a step.</summary>
internal readonly record struct Crossing(int Switch, int Direction, double X);

/// <summary>
/// Which branch each switch on the states is on, and when it must change. A switch that flips ever faster is holding
/// the solution on its threshold. A narrow ramp then goes between its branches, whose solution tends to the sliding
/// one.
/// </summary>
/// <param name="switches">The switches.</param>
/// <param name="gaps">Their gaps at the last evaluation of the rates.</param>
/// <param name="settings">
/// For each switch, its two constants in the rates: see <see cref="SwitchFinder.Steepness"/>.
/// </param>
/// <param name="apply">Makes the rates follow changed settings.</param>
internal sealed class StateSwitches(
    IReadOnlyList<Switch> switches, LaneArray gaps, Memory<double> settings, Action apply)
{
    private const int FlipsThatMeanSliding = 12;

    private readonly Record[] records = new Record[switches.Count];
    private double span, tolerance;

    public int Count => records.Length;

    /// <summary>When a switch first began to slide, or NaN.</summary>
    public double SlidingFrom { get; private set; }

    public void Reset(double timeSpan, double runTolerance)
    {
        (span, tolerance, SlidingFrom) = (timeSpan, runTolerance, double.NaN);
        Array.Fill(records, new Record { Side = -1, LastChange = double.NegativeInfinity });
        Apply();
    }

    /// <summary>
    /// After an evaluation at one point, corrects the first switch on the wrong branch. False if none is.
    /// </summary>
    public bool Correct(double time)
    {
        for (int k = 0; k < records.Length; k++)
        {
            ref Record record = ref records[k];
            record.Gap = LaneMath.Lane(in gaps[k], 0);
            bool startsOnTie = record.Gap == 0 && double.IsInfinity(record.LastChange)
                && switches[k].Test.Relation is Relation.GreaterOrEqual;
            for (int direction = -1; direction <= 1; direction += 2)
            {
                if (!record.CanGo(direction) || !(startsOnTie || direction * record.Gap > record.Limit(direction)))
                    continue;
                Change(k, direction, time);
                return true;
            }
        }
        return false;
    }

    /// <summary>After an evaluation at a step's nodes, the first switch to change.</summary>
    public Crossing? FirstCrossing()
    {
        Crossing? first = null;
        for (int k = 0; k < records.Length; k++)
        {
            for (int direction = -1; direction <= 1; direction += 2)
            {
                if (!records[k].CanGo(direction)) continue;
                double x = new StepPolynomial(records[k].Gap, gaps[k]).Times(direction)
                    .FirstAbove(records[k].Limit(direction));
                if (!double.IsNaN(x) && !(x >= first?.X)) first = new Crossing(k, direction, x);
            }
        }
        return first;
    }

    public void AcceptStep()
    {
        for (int k = 0; k < records.Length; k++)
        {
            ref Record record = ref records[k];
            record.Gap = LaneMath.Lane(in gaps[k], Radau.Last);
            record.Reach = Math.Max(record.Reach, Math.Abs(record.Gap));
            if (record.FromEdge > 2 * record.Margin) record.Margin = 0;
        }
    }

    public void Cross(Crossing crossing, double time)
    {
        // The edge is landed on only to within the tolerance, which must not count as crossing back.
        records[crossing.Switch].Margin = records[crossing.Switch].FromEdge;
        Change(crossing.Switch, crossing.Direction, time);
    }

    /// <summary>
    /// Leaves every switch to the error control. It helps where a branch is undefined past its threshold.
    /// </summary>
    public bool Release()
    {
        bool any = Array.Exists(records, record => !record.IsReleased);
        for (int k = 0; k < records.Length; k++) records[k].IsReleased = true;
        Apply();
        return any;
    }

    private void Change(int k, int direction, double time)
    {
        ref Record record = ref records[k];
        record.QuickFlips = time - record.LastChange < 1e-4 * span ? record.QuickFlips + 1 : 0;
        record.LastChange = time;
        if (record.QuickFlips >= FlipsThatMeanSliding)
        {
            // At a kink, as at the end of a ramp, the branches meet, and the error control can be left to it.
            if (switches[k].IsKink || record.HalfWidth > 0) record.IsReleased = true;
            else Soften(ref record, time);
        }
        record.Side += record.HalfWidth > 0 ? direction : 2 * direction;
        Apply();
    }

    private void Soften(ref Record record, double time)
    {
        record.HalfWidth = Math.Pow(Math.Max(tolerance, 1e-11), 0.6) * (record.Reach > 0 ? record.Reach : 1) / 2;
        (record.Margin, record.QuickFlips) = (0, 0);
        if (double.IsNaN(SlidingFrom)) SlidingFrom = time;
    }

    private void Apply()
    {
        for (int k = 0; k < records.Length; k++)
        {
            double slope = records[k].HalfWidth > 0 ? 0.5 / records[k].HalfWidth : 1e300;
            settings.Span[2 * k] = (records[k].Side + 1) / 2.0;
            settings.Span[(2 * k) + 1] = records[k].IsReleased ? -slope : records[k].Side == 0 ? slope : 0;
        }
        apply();
    }

    private struct Record
    {
        /// <summary>−1 where the test fails, 1 where it holds, and 0 on the ramp.</summary>
        public int Side;
        public int QuickFlips;
        public double Gap, HalfWidth, Margin, Reach, LastChange;
        public bool IsReleased;

        public readonly double FromEdge => Math.Abs(Math.Abs(Gap) - HalfWidth);

        public readonly bool CanGo(int direction) => !IsReleased && Side != direction;

        /// <summary>
        /// How far the gap, taken in a direction, may go. A solution may settle on the ramp's very edge.
        /// </summary>
        public readonly double Limit(int direction) =>
            (Side == -direction ? -HalfWidth : HalfWidth) + Margin + (1e-3 * HalfWidth);
    }
}
