using FracEpi.Support;

namespace FracEpi.Exploration;

/// <summary>
/// The K-th of N shares of a job, from 1. Shares take pieces in turn, so that each gets some of the slow ones.
/// </summary>
internal readonly record struct Shard
{
    public Shard(int number, int count) => (Number, Count) = number >= 1 && number <= count
        ? (number, count)
        : throw new InputException($"There is no share {NumberText.Exact(number)} of {NumberText.Exact(count)}. " +
            "Shares count from 1, as in --shard 1/4.");

    public int Number { get; }

    public int Count { get; }

    public static int NumberOf(Piece piece, int shares) => 1 + (piece.Index % shares);

    public bool Holds(Piece piece) => NumberOf(piece, Count) == Number;
}

/// <summary>A checked job: a model, the values of each run, and what to read from it.</summary>
internal sealed class Batch
{
    /// <summary>Slurm's arrays have this many tasks at most, unless a site allows more.</summary>
    public const int MostPieces = 1000;

    private const double MostValues = 1e9;

    private readonly int threads;
    private readonly string? workFolder;

    public Batch(Model model, Design design, IReadOnlyList<Measure> measures, ExplorationOptions options)
    {
        (Model, Design, Measures, workFolder) = (model, design, measures, options.WorkFolder);
        Tolerance = SimulationOptions.CheckTolerance(options.Tolerance);
        threads = Workers.CheckCount(options.Threads);
        if (design.Names.GroupBy(model.SlotOf).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException($"{twice.First()} is varied twice. Give all its values in one --vary.");
        model.Varying(design.Names);
        if ((double)design.Count * measures.Count is > MostValues and var values)
        {
            throw new InputException($"That would be {NumberText.Short(values, 3)} values, and the limit is " +
                $"{NumberText.Count(MostValues)}. Ask for fewer runs, or for less from each.");
        }
    }

    public Model Model { get; }

    public Design Design { get; }

    public IReadOnlyList<Measure> Measures { get; }

    public double Tolerance { get; }

    /// <summary>Enough pieces to keep many cores busy, and enough work in each to be worth a file.</summary>
    public int RunsPerPiece => Math.Max(
        1 + ((Design.Count - 1) / MostPieces),
        Math.Min(Design.Count / 64, 1024 / Math.Max(Model.States.Count, Measures.Count)));

    /// <summary>Creates the work folder, or checks that it belongs to this job.</summary>
    public WorkFolder OpenFolder() => workFolder is null
        ? throw new InputException("Shares need a folder in which to keep their pieces. Add --work DIR.")
        : WorkFolder.Open(workFolder, this);

    /// <summary>The model with one run's values.</summary>
    public Model ModelAt(int run) =>
        Design.Names.Zip(Design.At(run)).Aggregate(Model, (model, set) => model.With(set.First, set.Second));

    /// <summary>Computes whatever the work folder lacks.</summary>
    public Outcome Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        WorkFolder? folder = workFolder is null ? null : OpenFolder();
        Piece[] pieces = folder?.Pieces ?? Piece.Split(Design.Count, RunsPerPiece);
        var store = new PieceStore(pieces.Length);
        List<Piece> missing = [];
        foreach (Piece piece in pieces)
        {
            cancellation.ThrowIfCancellationRequested();
            if (folder?.Read(piece) is { } kept) store.Put(piece.Index, kept);
            else missing.Add(piece);
        }
        Compute(missing, pieces.Length, Keep, progress, cancellation);
        return new Outcome(this, store);

        void Keep(Piece piece, byte[] records)
        {
            folder?.Write(piece, records);
            store.Put(piece.Index, records);
        }
    }

    public void RunShard(Shard shard, IProgress<double>? progress, CancellationToken cancellation)
    {
        WorkFolder folder = OpenFolder();
        Compute(folder.Missing(shard), folder.Pieces.Count(shard.Holds), folder.Write, progress, cancellation);
    }

    private void Compute(
        List<Piece> missing, int total, Action<Piece, byte[]> keep, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        if (missing.Count == 0) return;
        var readings = new Readings(Model, Measures);
        Workers.Share(missing.Count, threads, Report, Start, cancellation);

        void Report(int done) => progress?.Report((double)(total - missing.Count + done) / total);

        Action<int> Start(CancellationToken stop)
        {
            var probe = new Probe(this, readings, stop);
            return index => keep(missing[index], probe.Compute(missing[index]));
        }
    }
}
