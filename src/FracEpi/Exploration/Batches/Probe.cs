using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Models;
using FracEpi.Numerics;
using FracEpi.Simulation;
using FracEpi.Simulation.Collocation;

namespace FracEpi.Exploration;

/// <summary>
/// Makes a job's runs and reads their measures. It serves one thread, and an ordinary run allocates nothing.
/// </summary>
internal sealed class Probe
{
    private const int MostChecked = 100;

    private readonly Batch batch;
    private readonly Readings readings;
    private readonly CancellationToken cancellation;
    private readonly ValuePlan plan;
    private readonly QuickR0? r0;
    private readonly ModelSolver? solver;
    private readonly Func<string, double> finalValueOf;
    private readonly double[] point, values;
    private readonly bool hasCompartments;
    private DenseSolution solution = new(0);

    public Probe(Batch batch, Readings readings, CancellationToken cancellation)
    {
        (this.batch, this.readings, this.cancellation) = (batch, readings, cancellation);
        plan = batch.Model.Varying(batch.Design.Names);
        r0 = batch.Measures.Any(measure => measure.Kind is MeasureKind.R0) ? new QuickR0(batch.Model) : null;
        solver = readings.Compiled is null ? null : new ModelSolver(readings.Compiled);
        (point, values) = (new double[batch.Design.Names.Count], new double[batch.Measures.Count]);
        (finalValueOf, hasCompartments) = (FinalValueOf, batch.Model.Infected.Count > 0);
    }

    /// <summary>The records of a piece's runs, as they are stored.</summary>
    public byte[] Compute(Piece piece)
    {
        using var records = new MemoryStream(piece.Runs * (1 + (sizeof(double) * values.Length)));
        using var writer = new BinaryWriter(records);
        for (int run = piece.FirstRun; run < piece.FirstRun + piece.Runs; run++) Make(run).Write(writer);
        return records.ToArray();
    }

    // The next run overwrites the record's values.
    private RunRecord Make(int run)
    {
        cancellation.ThrowIfCancellationRequested();
        Array.Fill(values, double.NaN);
        try
        {
            batch.Design.Fill(run, point);
            plan.Set(point);
            Read(isSimulated: false);
            if (solver is null) return new(RunMarks.None, values, null, WhyMissing());
            solution = solver.Solve(batch.Model, plan, batch.Tolerance, cancellation);
            Read(isSimulated: true);
            return new(Marks(), values, IsChecked(run) ? Errors(solver) : null, WhyMissing());
        }
        catch (Exception e) when (e is ComputationException or InputException)
        {
            return new(RunMarks.None, values, null, e.Message);
        }
    }

    private void Read(bool isSimulated)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (batch.Measures[i].IsSimulated == isSimulated && ValueOf(i) is var value && double.IsFinite(value))
                values[i] = value;
        }
    }

    private double ValueOf(int index)
    {
        (Measure measure, int unknown) = (batch.Measures[index], readings.Unknowns[index]);
        return measure.Kind switch
        {
            MeasureKind.R0 => r0!.Evaluate(plan.Values),
            MeasureKind.Peak => solution.Extreme(unknown).Value,
            MeasureKind.PeakTime => solution.Extreme(unknown).Time,
            MeasureKind.StateAtTime => solution.ValueAt(unknown, measure.Time),
            _ => unknown >= 0 ? solution.Final(unknown) : readings.Arguments[index].Evaluate(finalValueOf),
        };
    }

    private double FinalValueOf(string name)
    {
        if (name == "t") return solution.End;
        if (readings.UnknownOf(name) is >= 0 and int unknown) return solution.Final(unknown);
        return batch.Model.Signals?.GetValueOrDefault(name)?.At(solution.End) ?? plan.Values[batch.Model.SlotOf(name)];
    }

    private string? WhyMissing() => Array.FindIndex(values, double.IsNaN) switch
    {
        < 0 => null,
        int at when batch.Measures[at].Kind is MeasureKind.R0 && r0!.Failure is { } reason => reason,
        int at => $"{batch.Measures[at].Text} is not a finite number. " +
            "Look for a division by zero, or the root or logarithm of a negative number.",
    };

    private RunMarks Marks()
    {
        RunMarks marks = double.IsNaN(solution.SlidingFrom) ? RunMarks.None : RunMarks.Sliding;
        ReadOnlySpan<double> initial = plan.Values[^batch.Model.States.Count..];
        for (int i = 0; i < initial.Length; i++)
        {
            (double least, double greatest) = solution.Range(i);
            if (hasCompartments && least < -batch.Tolerance * Math.Max(0, greatest)) marks |= RunMarks.Negative;
            if (Math.Abs(solution[0, i].Start - initial[i]) > 1e-12 * Math.Abs(initial[i])) marks |= RunMarks.Jumps;
        }
        return marks;
    }

    // One run in each stretch of the job, at a scattered place so that the checks do not line up on a grid.
    private bool IsChecked(int run)
    {
        int stretch = 1 + ((batch.Design.Count - 1) / MostChecked);
        return run % stretch == new SplitMix(0).Below(stretch, run / stretch);
    }

    private double[] Errors(ModelSolver loaded)
    {
        try
        {
            solution = loaded.Integrator.Solve(new Accuracy(batch.Tolerance).Finer, null, cancellation);
        }
        catch (ComputationException)
        {
            // No digit is confirmed.
            return [.. batch.Measures.Select(measure => measure.IsSimulated ? 1.0 : 0)];
        }
        double[] inverseSizes = CheckedSolution.InverseSizes(solution), errors = new double[values.Length];
        for (int i = 0; i < errors.Length; i++)
        {
            (MeasureKind kind, int unknown) = (batch.Measures[i].Kind, readings.Unknowns[i]);
            double gap = kind is MeasureKind.R0 ? 0 : Math.Abs(ValueOf(i) - values[i]);
            if (!(gap > 0)) continue;
            errors[i] = kind is MeasureKind.PeakTime ? gap / (solution.End - solution.Start)
                : unknown >= 0 ? gap * inverseSizes[unknown]
                : gap / Math.Max(gap, Math.Abs(values[i]));
        }
        return errors;
    }
}
