using FracEpi.Language;
using FracEpi.Simulation;
using FracEpi.Support;

namespace FracEpi;

/// <summary>
/// A solution over its whole time span, with its error. It is immutable and safe to share between threads.
/// </summary>
public class Trajectory
{
    private readonly Curves curves;
    private readonly double[] time;
    private double[][]? table;

    internal Trajectory(
        Curves curves,
        IReadOnlyList<string> states,
        double[] time,
        double tolerance,
        double error,
        IReadOnlyList<Warning> warnings)
    {
        (this.curves, this.time, States) = (curves, time, states);
        (Tolerance, ErrorEstimate, Warnings) = (tolerance, error, warnings);
    }

    /// <summary>The states' names.</summary>
    public IReadOnlyList<string> States { get; }

    /// <summary>The output times.</summary>
    public IReadOnlyList<double> Time => time.AsReadOnly();

    /// <summary>The tolerance that was asked for.</summary>
    public double Tolerance { get; }

    /// <summary>
    /// The largest error of any state at any time, relative to that state's largest size in the run.
    /// It is measured against a second and much finer run.
    /// </summary>
    public double ErrorEstimate { get; }

    /// <summary>How many steps the solution has.</summary>
    public int Steps => curves.Steps;

    /// <summary>What to know before trusting the solution.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal Curves Curves => curves;

    /// <summary>A state's values at the output times.</summary>
    /// <exception cref="InputException">There is no such state.</exception>
    public IReadOnlyList<double> this[string state] => (table ??= Tabulate())[IndexOf(state)].AsReadOnly();

    /// <summary>Every state's value at any time in the span.</summary>
    /// <exception cref="InputException">The time is outside the span.</exception>
    public IReadOnlyDictionary<string, double> At(double time)
    {
        double[] values = new double[States.Count];
        curves.Fill(OutputTimes.Inside(time, curves.TimeOf(0), curves.TimeOf(Steps)), values);
        return Enumerable.Range(0, values.Length).ToDictionary(i => States[i], i => values[i]);
    }

    /// <summary>A state's greatest value, and when it is reached.</summary>
    public Peak Peak(string state) => curves.Extreme(IndexOf(state));

    internal double ValueAt(int state, double time) => curves.ValueAt(state, time);

    /// <summary>Times that draw a smooth curve with its sharp features, whatever the output times are.</summary>
    internal double[] PlotTimes()
    {
        double start = curves.TimeOf(0), end = curves.TimeOf(Steps), span = end - start;
        int parts = curves is DenseSolution ? Math.Clamp(6000 / Steps, 1, 6) : 1, stride = 1 + (Steps / 6000);
        List<double> times = [start];
        for (int step = 0; step < Steps; step += stride)
        {
            double from = curves.TimeOf(step), to = curves.TimeOf(Math.Min(step + stride, Steps));
            // The steps of the first instants are too many and too short to see. One point among them shows a jump.
            if (to - times[^1] < 2e-5 * span && to - from < 2e-5 * span && step > 0 && step + stride < Steps) continue;
            int pieces = Math.Max((int)Math.Ceiling((to - from) / span * 300), to - from > 1e-3 * span ? parts : 1);
            for (int piece = 1; piece < pieces; piece++) times.Add(from + ((to - from) * piece / pieces));
            // Just short of the step's end, on the near side of any jump there.
            times.Add(to == end ? end : Math.Max(times[^1], Math.BitDecrement(to)));
        }
        return [.. times];
    }

    private double[][] Tabulate()
    {
        double[][] columns = [.. States.Select(_ => new double[time.Length])];
        double[] values = new double[States.Count];
        for (int row = 0; row < time.Length; row++)
        {
            curves.Fill(time[row], values);
            for (int i = 0; i < values.Length; i++) columns[i][row] = values[i];
        }
        return columns;
    }

    private int IndexOf(string state)
    {
        string canonical = Spelling.Canonical(state);
        for (int i = 0; i < States.Count; i++)
        {
            if (States[i] == state || States[i] == canonical) return i;
        }
        throw new InputException($"There is no state '{state}'. {Suggestion.Hint(state, States)}");
    }
}
