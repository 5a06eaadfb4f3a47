using FracEpi.Exploration;
using FracEpi.Support;

namespace FracEpi;

/// <summary>Quantiles of the states at each time, over runs with values drawn from their ranges.</summary>
public sealed class TrajectoryBands
{
    // Columns are sorted a few at a time, so that the memory does not grow with the number of times and states.
    private const int MostValuesHeld = 4_000_000;

    private static readonly double[] Shares = [0.025, 0.25, 0.5, 0.75, 0.975];

    private readonly double[][] quantiles;

    internal TrajectoryBands(Outcome outcome, CancellationToken cancellation)
    {
        Outcome = outcome;
        if (Failures == Runs) throw new ComputationException($"Every run failed. {outcome.FirstFailure}");
        IReadOnlyList<Measure> columns = outcome.Batch.Measures;
        States = [.. columns.Select(column => column.Argument).Distinct().Select(state => state.ToString())];
        Time = [.. columns.Take(columns.Count / States.Count).Select(column => column.Time)];
        Warnings = outcome.Warnings(" and were left out, so the bands may not hold for the whole of the ranges.");
        quantiles = [.. Enumerable.Range(0, columns.Count).Chunk(1 + (MostValuesHeld / Runs))
            .SelectMany(some => QuantilesOf(some, cancellation))];
    }

    /// <summary>The quantiles that are found: 0.025, 0.25, 0.5, 0.75 and 0.975.</summary>
    public static IReadOnlyList<double> Levels => Shares.AsReadOnly();

    /// <summary>The model, with the values that did not vary.</summary>
    public Model Model => Outcome.Batch.Model;

    /// <summary>What was varied, with the ends of each range.</summary>
    public IReadOnlyList<ParameterRange> Ranges => Design.Ranges;

    /// <summary>The states that were followed.</summary>
    public IReadOnlyList<string> States { get; }

    /// <summary>The output times, rising.</summary>
    public IReadOnlyList<double> Time { get; }

    /// <summary>How many runs were made.</summary>
    public int Runs => Outcome.Runs;

    /// <summary>How many of them failed and were left out.</summary>
    public int Failures => Outcome.Failures;

    /// <summary>As <see cref="SweepResult.ErrorEstimate"/>.</summary>
    public double? ErrorEstimate => Outcome.Error;

    /// <summary>What to know before trusting the bands.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal Outcome Outcome { get; }

    internal SampleDesign Design => (SampleDesign)Outcome.Batch.Design;

    /// <summary>
    /// At each time, the value below which a state lies in a share of the runs. The share is one of
    /// <see cref="Levels"/>.
    /// </summary>
    /// <exception cref="InputException">There is no such state or level.</exception>
    public IReadOnlyList<double> Quantile(string state, double level)
    {
        int row = States.ToList().IndexOf(Language.Spelling.Canonical(state)), at = Array.IndexOf(Shares, level);
        if (row < 0) throw new InputException($"There is no band for '{state}'. {Suggestion.Hint(state, States)}");
        if (at < 0)
        {
            throw new InputException($"There is no quantile {NumberText.Short(level)}. " +
                $"Choose from {string.Join(", ", Shares.Select(NumberText.Exact))}.");
        }
        return [.. quantiles.Skip(row * Time.Count).Take(Time.Count).Select(column => column[at])];
    }

    private double[][] QuantilesOf(int[] columns, CancellationToken cancellation)
    {
        double[][] samples = Array.ConvertAll(columns, _ => new double[Runs - Failures]);
        foreach ((int run, RunRecord record) in Outcome.Records().Where(record => record.Failure is null).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < columns.Length; i++) samples[i][run] = record.Values[columns[i]];
        }
        return Array.ConvertAll(samples, sample =>
        {
            Array.Sort(sample);
            return Array.ConvertAll(Shares, share => Between(sample, share * (sample.Length - 1)));
        });

        static double Between(double[] sorted, double place) =>
            sorted[(int)place] + (place % 1 * (sorted[(int)Math.Ceiling(place)] - sorted[(int)place]));
    }
}
