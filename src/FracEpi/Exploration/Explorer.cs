using FracEpi.Exploration;

namespace FracEpi;

/// <summary>
/// Explores a model over many values, on every core. A result does not depend on the number of threads or shards.
/// Each call takes a sink for the fraction done, and a token that stops it within a step of the solver.
/// </summary>
public static class Explorer
{
    /// <summary>
    /// Measures the model at every combination of the varied values. A run that fails is a row with its reason.
    /// </summary>
    /// <exception cref="InputException">A name, value, measure or work folder cannot be used.</exception>
    public static SweepResult Sweep(
        this Model model, SweepOptions options, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        new(BatchOf(model, options).Run(progress, cancellation));

    /// <summary>Finds how much each measure depends on each name, over the whole of their ranges.</summary>
    /// <exception cref="InputException">A name, range, measure or work folder cannot be used.</exception>
    /// <exception cref="ComputationException">Too few runs succeeded.</exception>
    public static SensitivityResult Sensitivity(
        this Model model, SensitivityOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        new(BatchOf(model, options ?? new()).Run(progress, cancellation));

    /// <summary>Finds quantiles of the states over time, when values are drawn evenly from their ranges.</summary>
    /// <exception cref="InputException">A name, range, time or work folder cannot be used.</exception>
    /// <exception cref="ComputationException">Every run failed.</exception>
    public static TrajectoryBands Bands(
        this Model model, BandOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        new(BatchOf(model, options ?? new()).Run(progress, cancellation), cancellation);

    /// <summary>
    /// Traces the equilibria and their stability over the values of one name, and locates the bifurcations between
    /// them.
    /// </summary>
    /// <exception cref="InputException">The name or its values cannot be used.</exception>
    public static BifurcationDiagram Bifurcation(
        this Model model, BifurcationOptions options, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        return new BranchTracer(model, options.Vary, cancellation).Trace(Workers.CheckCount(options.Threads), progress);
    }

    /// <summary>
    /// Computes share number <paramref name="shard"/>, from 1, of a job in <paramref name="shards"/> shares, into its
    /// work folder. Once all are done, the same options give the result at once.
    /// </summary>
    /// <exception cref="InputException">The options cannot be used, or name no work folder.</exception>
    public static void ComputeShard(
        this Model model, ExplorationOptions options, int shard, int shards, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        BatchOf(model, options).RunShard(new Shard(shard, shards), progress, cancellation);

    private static Batch BatchOf(Model model, ExplorationOptions options)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        return options.BatchOf(model);
    }
}
