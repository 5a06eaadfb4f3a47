using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;
using FracEpi.Support;

namespace FracEpi.Analysis;

/// <summary>One hypothesis on an incidence, with where it fails if it does.</summary>
internal sealed record Hypothesis(Verdict Verdict, string? Failure = null);

/// <summary>The two hypotheses under which a general incidence g behaves like mass action.</summary>
/// <param name="State">The state that the new infections enter.</param>
/// <param name="Rate">g.</param>
/// <param name="H1">g never falls as the susceptible or the infectious rise.</param>
/// <param name="H2">g per infectious person never rises with their number.</param>
internal sealed record Incidence(string State, Expr Rate, Hypothesis H1, Hypothesis H2)
{
    private const int MostIncidences = 6;

    /// <summary>
    /// Checks the new infections into each state, for all non-negative states. A large model gets none.
    /// </summary>
    public static List<Incidence> Of(FrozenModel frozen, Region region)
    {
        Structure structure = frozen.Structure;
        NextGeneration split = structure.NextGeneration;
        if (split.Receiving.Length > MostIncidences) return [];
        var sampler = new Sampler(frozen, Sampler.Scales(frozen, []), region.Limits);
        return [.. split.Receiving.Select(row =>
        {
            Expr g = split.NewInfections[row];
            int state = structure.Carriers[row];
            Symbol[] infectious = [.. split.F.Where(entry => entry.Row == row)
                .Select(entry => structure.SymbolOf(structure.Carriers[entry.Column]))];
            Symbol[] susceptible = [.. structure.Transfers.Where(t => t.IsInfection && t.To == state)
                .Select(t => structure.SymbolOf(t.From)).Take(1)];
            Expr excess = g - Build.Sum(infectious.Select(x => x * g.Differentiate(x.Name)));
            Hypothesis h1 = Worst(infectious.Concat(susceptible)
                .Select(x => Check(g.Differentiate(x.Name), x, $"falls as {x} rises")));
            Hypothesis h2 = Check(excess, infectious[0],
                $"grows faster than {string.Join(" and ", infectious.Select(x => x.Name))}");
            return new Incidence(structure.Names[state], g, h1, h2);
        })];

        Hypothesis Check(Expr mustNotBeNegative, Symbol along, string otherwise)
        {
            if (!structure.Switches(mustNotBeNegative) && IsNonNegative(frozen.Ring, region, mustNotBeNegative))
                return new(Verdict.Proved);
            Expr size = VectorField.Gross(mustNotBeNegative);
            bool Fails(double[] point) =>
                mustNotBeNegative.Evaluate(frozen.ValuesAt(point)) < -1e-10 * size.Evaluate(frozen.ValuesAt(point));
            if (sampler.Points(300).FirstOrDefault(Fails) is not { } witness) return new(Verdict.Supported);
            int moved = structure.IndexOf(along.Name);
            double found = witness[moved];
            bool FailsAt(double value) => Fails([.. witness[..moved], value, .. witness[(moved + 1)..]]);
            double? edge = Bisection.FirstChange(FailsAt, found, 1e-9 * found, steps: 20);
            var others = structure.StatesIn(mustNotBeNegative).Where(i => i != moved)
                .Select(i => $"{structure.Names[i]} = {NumberText.Short(witness[i], 3)}");
            string place = edge is { } from
                ? $"past {along} = {NumberText.Short(from, 4)}"
                : $"at {along} = {NumberText.Short(found, 3)}";
            return new(Verdict.Refuted,
                $"it {otherwise} {place}{(others.Any() ? $", with {string.Join(", ", others)}" : "")}");
        }
    }

    public static bool IsNonNegative(Ring ring, Region region, Expr expression) =>
        ring.Try(50_000, () => region.Range(expression).Lower >= 0);

    private static Hypothesis Worst(IEnumerable<Hypothesis> parts) => parts.MaxBy(part => part.Verdict)!;
}
