namespace FracEpi.Algebra;

/// <summary>Symbolic work that grew past its budget, or met a value that is not a finite number.</summary>
internal sealed class IntractableException : Exception;

/// <summary>
/// An allowance of symbolic work, counted in operations on terms rather than in time, so that a model gets the same
/// answer on every machine. A unit takes roughly a microsecond.
/// </summary>
internal sealed class Budget(long units, CancellationToken cancellation = default)
{
    private long left = units;
    private Budget? whole;

    /// <summary>The result of the work, or null if it proved intractable.</summary>
    public static T? Try<T>(Func<T?> work)
    {
        try
        {
            return work();
        }
        catch (IntractableException)
        {
            return default;
        }
    }

    /// <summary>An allowance for one step, whose spending counts against this one too.</summary>
    public Budget Part(long share) => new(share) { whole = this };

    public void Spend(long cost)
    {
        whole?.Spend(cost);
        cancellation.ThrowIfCancellationRequested();
        if ((left -= cost) < 0) throw new IntractableException();
    }
}
