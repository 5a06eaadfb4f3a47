using FracEpi.Support;

namespace FracEpi.Control;

/// <summary>What a reader of an optimal control must be told.</summary>
internal static class ControlWarnings
{
    public static IEnumerable<Warning> Of(ControlProblem problem, Optimum optimum, ControlOptions options)
    {
        if (!optimum.Converged)
        {
            yield return new("not-converged",
                $"The search has not converged: the cost may be off by {NumberText.Short(optimum.Error, 2)}, and this is only the best control found. " +
                (options.Method is ControlMethod.Sweep ? "Try --method auto." : "A small quadratic cost on each control, or a larger --tolerance, usually helps."));
        }
        if (problem.LastInstantCounts)
        {
            yield return new("last-instant",
                "The final cost responds at once to the controls, directly or through a non-singular kernel. " +
                "So the optimum may move them at the last instant, which costs nothing in any integral.");
        }
    }
}
