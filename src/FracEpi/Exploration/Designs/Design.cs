using FracEpi.Support;

namespace FracEpi.Exploration;

/// <summary>
/// The values of the varied names in each run of a job. They follow from the run's number alone, on any thread.
/// </summary>
internal abstract class Design
{
    public const int MostRuns = 100_000_000;

    protected Design(IEnumerable<string> names, double count)
    {
        Names = [.. names];
        Count = CheckCount(count);
    }

    /// <summary>As the caller spelled them.</summary>
    public IReadOnlyList<string> Names { get; }

    public int Count { get; }

    /// <summary>
    /// Text that differs whenever the runs do. It enters a work folder's fingerprint, so its form is fixed.
    /// </summary>
    public abstract string Identity { get; }

    public abstract void Fill(int run, Span<double> values);

    public double[] At(int run)
    {
        double[] values = new double[Names.Count];
        Fill(run, values);
        return values;
    }

    public static int CheckCount(double runs) => runs <= MostRuns
        ? (int)runs
        : throw new InputException(
            $"That would be {NumberText.Short(runs, 3)} runs, and the limit is {NumberText.Count(MostRuns)}. " +
            "Ask for fewer values or samples.");
}
