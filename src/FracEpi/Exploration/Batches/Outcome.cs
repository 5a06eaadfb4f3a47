using FracEpi.Simulation;
using FracEpi.Support;

namespace FracEpi.Exploration;

/// <summary>A finished job: its records in the order of the runs, and what a reader must be told about them.</summary>
internal sealed class Outcome
{
    // A step's tolerance does not bound the error of a run, so a small excess is no news.
    private const double NotableExcess = 100;

    private static readonly (RunMarks Mark, string Code, string Event)[] Notable =
    [
        (RunMarks.Negative, "negative-state", "a state goes below zero, and nothing was clipped"),
        (RunMarks.Sliding, "sliding",
            "a switch holds the solution on its threshold, and was replaced by a very narrow ramp"),
        (RunMarks.Jumps, "initial-jump", "the non-singular kernel makes the solution leave its initial values at once"),
    ];

    private readonly PieceStore store;
    private readonly Dictionary<RunMarks, (int Count, int FirstRun)> tally = [];

    public Outcome(Batch batch, PieceStore store)
    {
        (Batch, this.store, Errors) = (batch, store, new double[batch.Measures.Count]);
        RunMarks[] counted = Enum.GetValues<RunMarks>()[1..];
        foreach ((int run, RunRecord record) in Records().Index().Where(entry => entry.Item.Marks != RunMarks.None))
        {
            FirstFailure ??= record.Failure is null ? null : $"With {Describe(run)}: {record.Failure}";
            for (int i = 0; i < record.Errors?.Length; i++) Errors[i] = Math.Max(Errors[i], record.Errors[i]);
            foreach (RunMarks mark in counted)
            {
                if (record.Marks.HasFlag(mark))
                    tally[mark] = tally.TryGetValue(mark, out var seen) ? (seen.Count + 1, seen.FirstRun) : (1, run);
            }
        }
    }

    public Batch Batch { get; }

    public int Runs => Batch.Design.Count;

    public int Failures => tally.GetValueOrDefault(RunMarks.Failed).Count;

    /// <summary>How many runs were solved again, more finely.</summary>
    public int Checked => tally.GetValueOrDefault(RunMarks.Checked).Count;

    /// <summary>The values of the first run that failed, and why it did.</summary>
    public string? FirstFailure { get; }

    /// <summary>For each measure, its largest relative error in the checked runs.</summary>
    public double[] Errors { get; }

    /// <summary>The largest of <see cref="Errors"/>, or null if no run was checked.</summary>
    public double? Error => Checked == 0 ? null : Errors.Max();

    public IEnumerable<RunRecord> Records()
    {
        for (int piece = 0; piece < store.Count; piece++)
        {
            using var reader = new BinaryReader(new MemoryStream(store.Get(piece), writable: false));
            while (reader.BaseStream.Position < reader.BaseStream.Length)
                yield return RunRecord.Read(reader, Errors.Length);
        }
    }

    /// <param name="ofFailures">What became of the runs that failed, as the rest of a sentence.</param>
    public List<Warning> Warnings(string ofFailures)
    {
        List<Warning> warnings = [];
        if (Failures > 0) warnings.Add(new("failed-runs", $"{Share(Failures)} failed{ofFailures} {FirstFailure}"));
        foreach ((RunMarks mark, string code, string happening) in Notable)
        {
            if (!tally.TryGetValue(mark, out var seen)) continue;
            warnings.Add(new(code, $"In {Share(seen.Count)} {happening}. " +
                $"To see how far, simulate the first: {Describe(seen.FirstRun)}."));
        }
        if (Error > NotableExcess * Batch.Tolerance) warnings.Add(Inaccuracy());
        if (Checked > 0) warnings.AddRange(new[] { 0, 1 % Runs, Runs - 1 }.SelectMany(MixedOrders).Take(1));
        if (Batch.Measures.Any(measure => measure.Kind is MeasureKind.R0) && Batch.Model.DependsOnTime)
            warnings.Add(new("time-dependent", "The rates depend on time. R0 takes them as they are at the start."));
        return warnings;
    }

    private Warning Inaccuracy()
    {
        Measure worst = Batch.Measures[Array.IndexOf(Errors, Errors.Max())];
        string cause = worst.Kind is MeasureKind.PeakTime
            ? "A curve that levels off has no sharp time of peak."
            : "Try a tighter --tolerance.";
        return new("tolerance-not-met",
            $"In a checked run {worst.Text} is off by {NumberText.Short(Errors.Max(), 2)} of its scale, " +
            $"far above the tolerance of {NumberText.Short(Batch.Tolerance, 2)}. {cause}");
    }

    private List<Warning> MixedOrders(int run)
    {
        List<Warning> found = [];
        if (Batch.Model.Definition.Equations.DistinctBy(equation => equation.Order).Count() == 1) return found;
        try
        {
            RunWarnings.AddMixedOrders(Batch.ModelAt(run), found);
        }
        catch (InputException)
        {
            // That run is among the failures.
        }
        return found;
    }

    private string Share(int count) => $"{NumberText.Count(count)} of {NumberText.Count(Runs)} runs";

    private string Describe(int run) => string.Join(", ", Batch.Design.Names
        .Zip(Batch.Design.At(run), (name, value) => $"{name} = {NumberText.Short(value)}"));
}
