using System.Runtime.ExceptionServices;
using FracEpi.Support;

namespace FracEpi.Exploration;

/// <summary>Shares numbered tasks among threads, each of which takes the next one as it becomes free.</summary>
internal static class Workers
{
    public const int MostThreads = 4096;

    public static int CheckCount(int? threads) => threads is null or (>= 1 and <= MostThreads)
        ? threads ?? Environment.ProcessorCount
        : throw new InputException($"The number of threads must be from 1 to {NumberText.Count(MostThreads)}.");

    /// <summary>The first exception stops all the threads, and is thrown once they have ended.</summary>
    /// <param name="tasks">How many there are.</param>
    /// <param name="threads">How many may run at once, the caller's included.</param>
    /// <param name="finished">Told the rising number of tasks done, by one thread at a time.</param>
    /// <param name="start">Called once on each thread, to make what does a task there.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Share(
        int tasks, int threads, Action<int> finished, Func<CancellationToken, Action<int>> start,
        CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var gate = new Lock();
        Exception? first = null;
        int taken = -1, done = 0;
        Task[] others = [.. Enumerable.Range(1, Math.Clamp(tasks, 1, threads) - 1).Select(_ =>
            Task.Factory.StartNew(
                Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        Work();
        Task.WaitAll(others, CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        if (first is not null) ExceptionDispatchInfo.Throw(first);

        void Work()
        {
            try
            {
                Action<int> perform = start(stop.Token);
                while (!stop.IsCancellationRequested && Interlocked.Increment(ref taken) is var task && task < tasks)
                {
                    perform(task);
                    lock (gate) finished(++done);
                }
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref first, e, null);
                stop.Cancel();
            }
        }
    }
}
