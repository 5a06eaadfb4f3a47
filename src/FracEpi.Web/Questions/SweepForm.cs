using FracEpi.Support;

namespace FracEpi.Web;

/// <summary>One row of the sweep tab. An empty box is null.</summary>
internal sealed record AxisForm(
    string Name, double? From = null, double? To = null, double? Count = null, bool Log = false)
{
    public SweepAxis ToAxis()
    {
        if (this is not { From: { } from, To: { } to, Count: >= 1 and <= SweepForm.MostRuns and var count }
            || !double.IsInteger(count))
        {
            throw new InputException($"Give {Name} a first value, a last value and a whole number of values, up to "
                + $"{NumberText.Count(SweepForm.MostRuns)}.");
        }
        return Log ? SweepAxis.Logarithmic(Name, from, to, (int)count) : SweepAxis.Linear(Name, from, to, (int)count);
    }
}

/// <summary>The sweep tab. With <paramref name="Bifurcation"/>, equilibria are traced in place of measures.</summary>
internal sealed record SweepForm(AxisForm[] Axes, string[]? Measures = null, bool Bifurcation = false)
{
    /// <summary>The page recomputes at every change, and holds the result in memory.</summary>
    public const int MostRuns = 250_000;

    public Presentation Run(Model model, Job job)
    {
        SweepAxis[] axes = Array.ConvertAll(Axes, axis => axis.ToAxis());
        if (axes.Aggregate(1.0, (runs, axis) => runs * axis.Count) > MostRuns)
        {
            throw new InputException(
                $"The workbench sweeps up to {NumberText.Count(MostRuns)} runs. For more, use fracepi sweep.");
        }
        return Bifurcation && axes is [var first, ..]
            ? model.Bifurcation(new BifurcationOptions { Vary = first }, job, job.Cancellation).Present()
            : model.Sweep(new SweepOptions { Vary = axes, Measures = Measures ?? [] }, job, job.Cancellation).Present();
    }
}
