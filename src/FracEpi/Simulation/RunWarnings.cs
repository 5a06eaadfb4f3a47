using FracEpi.Expressions;
using FracEpi.Language;
using static FracEpi.Support.NumberText;

namespace FracEpi.Simulation;

/// <summary>What a reader of a simulation must be told.</summary>
internal static class RunWarnings
{
    public static List<Warning> OfSolution(CheckedSolution result, IReadOnlyList<string> states, double tolerance)
    {
        List<Warning> warnings = [];
        AddInitialJump(result.Solution, states, warnings);
        if (!double.IsNaN(result.Solution.SlidingFrom))
        {
            warnings.Add(new("sliding",
                $"From t = {Short(result.Solution.SlidingFrom, 4)} a switch flips ever faster and holds the solution "
                + "on its threshold. It was replaced by a very narrow ramp between its two branches. "
                + "The error estimate includes the effect."));
        }
        if (result.Error > tolerance)
        {
            warnings.Add(new("tolerance-not-met",
                $"The estimated error is {Short(result.Error, 2)}, above the tolerance of {Short(tolerance, 2)}. "
                + "This solution is too sensitive to be computed more closely."));
        }
        return warnings;
    }

    public static void AddMixedOrders(Model model, List<Warning> warnings)
    {
        if (!model.Kernels.AsSpan().ContainsAnyExcept(model.Kernels[0])) return;
        var orders =
            model.Definition.Equations.ToDictionary(equation => equation.State, equation => model[equation.Order]);
        foreach ((string from, string to) in Transfers(model.Definition)
            .Where(ends => orders[ends.From] != orders[ends.To]).Take(1))
        {
            warnings.Add(new("mixed-orders",
                $"The flow from {from} (order {Short(orders[from])}) to {to} (order {Short(orders[to])}) joins states "
                + "of different order, so what leaves one does not arrive in the other, and the population is not "
                + "conserved."));
        }
    }

    public static void AddNegativeStates(Model model, Curves curves, double tolerance, List<Warning> warnings)
    {
        if (model.Infected.Count == 0) return;
        List<string> negative = [];
        for (int i = 0; i < model.States.Count; i++)
        {
            if (curves is DenseSolution dense && dense.Range(i).Least >= 0) continue;
            Peak lowest = curves.Extreme(i, -1);
            if (lowest.Value < -tolerance * Math.Max(0, curves.Extreme(i).Value) && lowest.Value < 0)
                negative.Add($"{model.States[i]} falls to {Short(lowest.Value, 4)} at t = {Short(lowest.Time, 4)}");
        }
        if (negative.Count == 0) return;
        warnings.Add(new("negative-state",
            $"{FirstFew(negative)}. A compartment cannot be negative, and nothing was clipped. "
            + (curves is DenseSolution
                ? "'fracepi analyze' names the term that drains it."
                : "Try a smaller --step.")));
    }

    private static void AddInitialJump(DenseSolution solution, IReadOnlyList<string> states, List<Warning> warnings)
    {
        List<(int State, double From, double To)>? jumps = null;
        for (int i = 0; i < states.Count; i++)
        {
            (double from, double to) = (solution.ValueAt(i, solution.Start), solution[0, i].Start);
            if (Math.Abs(to - from) > 1e-12 * Math.Abs(from)) (jumps ??= []).Add((i, from, to));
        }
        if (jumps is null) return;
        var largest = jumps.OrderByDescending(jump => Math.Abs(jump.To - jump.From)).Select(jump =>
            $"{states[jump.State]} by {Short(jump.To - jump.From, 3)} (from {Short(jump.From)} "
            + $"to {Short(jump.To)})");
        warnings.Add(new("initial-jump",
            $"The solution leaves its initial values at once: {FirstFew([.. largest])}. A non-singular kernel does "
            + "this whenever the rates are not zero at the start."));
    }

    private static string FirstFew(List<string> items) =>
        string.Join(", ", items.Take(3)) + (items.Count > 3 ? $", and {items.Count - 3} more" : "");

    // The flows, and terms that one equation subtracts and another adds.
    private static IEnumerable<(string From, string To)> Transfers(ModelDefinition model)
    {
        var terms = model.Equations
            .SelectMany(e => (e.Rate is Sum sum ? sum.Terms : [e.Rate]).Select(term => (e.State, Term: term)))
            .ToList();
        var gains = terms.ToLookup(entry => entry.Term, entry => entry.State);
        var matched = terms.Where(entry => entry.Term is Negation)
            .SelectMany(loss => gains[loss.Term.Operands[0]].Select(to => (loss.State, to)));
        return model.Flows.Where(flow => flow is { From: not null, To: not null })
            .Select(flow => (flow.From!, flow.To!))
            .Concat(matched);
    }
}
