using FracEpi.Numerics;

namespace FracEpi.Simulation.Systems;

/// <summary>
/// Which branch each switch on the states is on, and when it must change. A switch that flips ever faster is holding
/// the solution on its threshold; it is then replaced by a narrow ramp, whose solution tends to the sliding one.
/// </summary>
/// <param name="switches">The switches.</param>
/// <param name="gaps">Their gaps at the last evaluation of the rates.</param>
/// <param name="settings">For each switch, the two constants of the rates: its branch, and its ramp's steepness.</param>
/// <param name="apply">Makes the rates follow changed settings.</param>
internal sealed class StateSwitches(IReadOnlyList<Switch> switches, LaneArray gaps, Memory<double> settings, Action apply)
{
    private const double Sheer = 1e300;
    private const int FlipsThatMeanSliding = 12;

    private readonly Record[] records = new Record[switches.Count];
    private double span, tolerance;

    /// <summary>When a switch first began to slide, or NaN.</summary>
    public double SlidingFrom { get; private set; }

    public void Reset(double timeSpan, double runTolerance)
    {
        (span, tolerance, SlidingFrom) = (timeSpan, runTolerance, double.NaN);
        Array.Clear(records);
        settings.Span.Clear();
        apply();
    }

    /// <summary>After an evaluation at one point, corrects the first switch on the wrong branch. False if none is.</summary>
    public bool Correct(double time)
    {
        for (int k = 0; k < records.Length; k++)
        {
            ref Record record = ref records[k];
            record.Gap = LaneMath.Lane(in gaps[k], 0);
            bool wrong = record.Gap == 0
                ? !record.HasFlipped && IsOn(k) != (switches[k].Test.Relation is Expressions.Relation.GreaterOrEqual)
                : Trespass(k) * record.Gap > record.Margin;
            if (!IsFrozen(k) || !wrong) continue;
            Change(k, time);
            return true;
        }
        return false;
    }

    /// <summary>After an evaluation at a step's nodes, the first switch to change and where in the step, or NaN.</summary>
    public (int Switch, double X) FirstCrossing()
    {
        (int Switch, double X) first = (-1, double.NaN);
        for (int k = 0; k < records.Length; k++)
        {
            if (!IsFrozen(k)) continue;
            double x = new StepPolynomial(records[k].Gap, gaps[k]).Times(Trespass(k)).FirstAbove(records[k].Margin);
            if (!double.IsNaN(x) && !(x >= first.X)) first = (k, x);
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
            if (-Trespass(k) * record.Gap > 2 * record.Margin) record.Margin = 0;
        }
    }

    public void Flip(int k, double time)
    {
        // The switch is landed on only to within the tolerance, which must not count as crossing back.
        records[k].Margin = Math.Abs(records[k].Gap);
        Change(k, time);
    }

    /// <summary>Leaves every switch to the error control. It helps where a branch is undefined past its threshold.</summary>
    public bool Release()
    {
        bool any = false;
        for (int k = 0; k < records.Length; k++)
        {
            if (IsFrozen(k)) (settings.Span[(2 * k) + 1], any) = (Sheer, true);
        }
        apply();
        return any;
    }

    private void Soften(int k, double time)
    {
        double width = Math.Pow(Math.Max(tolerance, 1e-11), 0.6) * (records[k].Reach > 0 ? records[k].Reach : 1);
        settings.Span[(2 * k) + 1] = switches[k].IsKink ? Sheer : 1 / width;
        if (!switches[k].IsKink && double.IsNaN(SlidingFrom)) SlidingFrom = time;
    }

    private bool IsOn(int k) => settings.Span[2 * k] != 0;

    private bool IsFrozen(int k) => settings.Span[(2 * k) + 1] == 0;

    // The sign of a gap that contradicts the branch.
    private double Trespass(int k) => IsOn(k) ? -1 : 1;

    private void Change(int k, double time)
    {
        ref Record record = ref records[k];
        record.QuickFlips = record.HasFlipped && time - record.LastFlip < 1e-4 * span ? record.QuickFlips + 1 : 0;
        (record.LastFlip, record.HasFlipped) = (time, true);
        if (record.QuickFlips >= FlipsThatMeanSliding) Soften(k, time);
        settings.Span[2 * k] = IsOn(k) ? 0 : 1;
        apply();
    }

    private struct Record
    {
        public double Gap, Margin, Reach, LastFlip;
        public int QuickFlips;
        public bool HasFlipped;
    }
}
