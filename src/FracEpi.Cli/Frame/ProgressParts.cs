namespace FracEpi.Cli;

/// <summary>Divides one progress sink among stages of work.</summary>
internal static class ProgressParts
{
    /// <summary>The progress of one of several equal parts of the work.</summary>
    public static IProgress<double> Part(this IProgress<double> whole, int index, int count) =>
        new Share(whole, index, count);

    private sealed class Share(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }
}
