using System.Runtime.ExceptionServices;
using FracEpi.Numerics;

namespace FracEpi.Fitting;

/// <summary>Looks for the best of a likelihood's peaks by local searches from seeded points, on all cores.</summary>
internal sealed class MultiStart(IReadOnlyList<Unknown> unknowns, FitOptions options)
{
    /// <summary>Searches that end this close in log-likelihood have found the same fit.</summary>
    public const double Agreement = 0.1;

    private const int MostRounds = 4;
    private const int ScreenedPerStart = 8;

    /// <summary>
    /// Where each search ended, best first, with the best converged tightly. Empty if no point can be solved.
    /// </summary>
    public Trial[] Run(GaussNewton problem, IEnumerable<double[]> guesses, int starts)
    {
        var random = new SplitMix((ulong)options.Seed);
        Trial[] pending = [.. guesses.Select(problem.At).OfType<Trial>()], ends = [];
        for (int round = 0; round < MostRounds; round++)
        {
            pending = [.. pending, .. Screen(problem, random.Branch(round), starts)];
            ends = [.. ends.Concat(Map(pending, start => problem.Minimise(start, 1e-3, 60))).OrderBy(end => end.Value)];
            if (Agreeing(ends) >= Math.Min(3, starts + 1)) break;
            pending = [];
        }
        if (ends.Length > 0) ends[0] = Polish(problem, ends[0]);
        return ends;
    }

    public static int Agreeing(Trial[] ends) => ends.Count(end => end.Value < ends[0].Value + Agreement);

    public static Trial Polish(GaussNewton problem, Trial trial) => problem.Minimise(trial, 1e-9, 300, central: true);

    /// <summary>Works on the items in parallel. The results keep their order, so threads do not change them.</summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> work)
    {
        var results = new TResult[items.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount };
        try
        {
            Parallel.For(0, items.Count, parallel, i => results[i] = work(items[i]));
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
        return results;
    }

    // The best of many points, and some taken blindly: no epidemic at all scores better than one that peaks too
    // early, yet is the worse place to start from.
    private IEnumerable<Trial> Screen(GaussNewton problem, SplitMix random, int starts)
    {
        var cube = new LatinHypercube(unknowns.Count, ScreenedPerStart * starts, random);
        double[][] points = [.. Enumerable.Range(0, ScreenedPerStart * starts).Select(point => unknowns
            .Select((unknown, j) => double.Lerp(unknown.StartRange.From, unknown.StartRange.To, cube[point, j]))
            .ToArray())];
        Trial[] solved = [.. Map(points, problem.At).OfType<Trial>()];
        return solved.Take(starts / 3).Concat(solved.Skip(starts / 3).OrderBy(trial => trial.Value)).Take(starts);
    }
}
