using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Claims;

/// <summary>
/// A function that is said to be least at the equilibrium and to have ∇L·f ≤ 0 on the invariant region.
/// </summary>
internal sealed class LyapunovClaim
{
    private const int Trials = 4_000;
    private const double Rounding = 1e-9;

    private readonly string text;
    private readonly Expr function;

    public LyapunovClaim(string text, ClaimLanguage language)
    {
        (this.text, function) = (text, language.Read(text, "the Lyapunov function"));
        if (!language.Model.States.Any(function.Mentions))
            throw new InputException($"A Lyapunov function depends on the states, and '{text}' does not.");
    }

    public ClaimResult Try(Facts facts, WellPosedness posedness, CancellationToken cancellation)
    {
        if (facts.Point is not { } target) return new(text, Verdict.Unknown, "No equilibrium was found.");
        (Expr slope, Expr size) = SlopeAlong(Structure.Of(facts.Model));
        double least = facts.Evaluate(function, target.Point);
        int tried = 0;
        foreach (double[] point in Points(facts, target, posedness, cancellation))
        {
            (double value, double rise) = (facts.Evaluate(function, point), facts.Evaluate(slope, point));
            if (!double.IsFinite(value + rise)) continue;
            tried++;
            if (rise > Rounding * facts.Evaluate(size, point))
            {
                return Refuted(
                    facts, point, $"Its derivative along the rates is {NumberText.Short(rise, 3)}, above zero,");
            }
            if (value < least - (Rounding * (Math.Abs(least) + point.Sum())))
                return Refuted(facts, point, $"It is lower than at {facts.Place}");
        }
        return tried < Trials / 2
            ? new(text, Verdict.Unknown, "It has no finite value or slope at most of the states that were tried.")
            : new(text, Verdict.Supported,
                $"At {NumberText.Count(tried)} states of the invariant region, it was never lower than at "
                + $"{facts.Place}, and its derivative along the rates was never positive.");
    }

    // ∇L·f, and the sum of the sizes of its terms, against which rounding is judged.
    private (Expr Slope, Expr Size) SlopeAlong(Structure structure)
    {
        var parts = structure.StatesIn(function)
            .Select(state => (state, gradient: function.Differentiate(structure.Names[state]))).ToArray();
        return (
            Build.Sum(parts.Select(part => part.gradient * structure.Rates[part.state])),
            Build.Sum(parts.SelectMany(part =>
                structure.Terms[part.state].Select(term => Build.Call("abs", part.gradient * term.Size)))));
    }

    // Every second point is drawn towards the equilibrium, where a wrong weight shows most clearly.
    private static IEnumerable<double[]> Points(
        Facts facts, Equilibrium target, WellPosedness posedness, CancellationToken cancellation)
    {
        var frozen = new FrozenModel(facts.Model, cancellation);
        var sampler = new Sampler(
            frozen, Sampler.Scales(frozen, [target.Point]), [.. posedness.Bounds.Select(bound => bound.Limit)]);
        return sampler.Points(Trials).Select((point, i) => i % 2 == 0
            ? point
            : [.. point.Zip(target.Point, (far, near) => double.Lerp(near, far, Math.Pow(0.1, 1 + (i % 3))))]);
    }

    private ClaimResult Refuted(Facts facts, double[] point, string fault)
    {
        var witness = facts.Model.States.Zip(point).ToDictionary();
        return new(text, Verdict.Refuted, $"{fault} at {Facts.Describe(witness)}, inside the invariant region.")
        {
            Witness = witness,
        };
    }
}
