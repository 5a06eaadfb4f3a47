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
                $"The search has not converged: the cost may be off by {NumberText.Short(optimum.Error, 2)}, " +
                "and this is only the best control found. " + Advice(problem, options));
        }
        if (problem.LastInstantCounts)
        {
            yield return new("last-instant",
                "The final cost responds at once to the controls, directly or through a non-singular kernel. " +
                "So the optimum may move them at the last instant, which costs nothing in any integral.");
        }
    }

    private static string Advice(ControlProblem problem, ControlOptions options)
    {
        if (problem.Model.Order < 0.2 && !(problem.FractionalIntegrand.IsZero && problem.FinalCost.IsZero))
            return "At so small an order, the cost depends on instants too close to the end to resolve.";
        return options.Method is ControlMethod.Sweep
            ? "Try --method auto."
            : "Try a smoother cost, such as max(0, x)^2 for max(0, x), a small quadratic cost on each control, " +
              "or a larger --tolerance.";
    }
}
