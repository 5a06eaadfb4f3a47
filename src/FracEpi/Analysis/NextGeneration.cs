using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;
using FracEpi.Language;

namespace FracEpi.Analysis;

/// <summary>One entry of a matrix over the carriers. Those that are left out are zero.</summary>
internal sealed record Entry(int Row, int Column, Expr Value);

/// <summary>
/// The split of van den Driessche and Watmough: the carriers' rates are new infections less transitions, and F and V
/// are the Jacobians of the two with no infection present.
/// </summary>
internal sealed class NextGeneration
{
    private readonly Structure structure;

    public NextGeneration(Structure structure)
    {
        this.structure = structure;
        int[] carriers = structure.Carriers;
        ILookup<Expr, int> losers = structure.All
            .SelectMany(state =>
                structure.Terms[state].Where(term => !term.IsGain).Select(term => new { term.Shape, state }))
            .ToLookup(loss => loss.Shape, loss => loss.state);
        Parts[] split = [.. carriers.Select(state => Split(state, losers))];
        NewInfections = [.. split.Select(parts => parts.New)];
        // An incidence such as S·I² has no slope without infection, and so an R0 of zero.
        Entry[] slopes = [.. Linearised(NewInfections)];
        F = slopes.All(entry => entry.Value.IsZero) ? slopes : [.. slopes.Where(entry => !entry.Value.IsZero)];
        V = [.. Linearised([.. split.Select(parts => parts.Transitions)]).Where(entry => !entry.Value.IsZero)];
        Receiving = [.. F.Select(entry => entry.Row).Distinct()];
        Expr[] withoutInfection = [.. structure.Rates.Select(rate => structure.AtZero(rate, carriers))];
        Uninfected = new VectorField(structure, [.. structure.Kept.Except(carriers)], withoutInfection);
        Entries = ScalarRunner.Compile(
            [.. F.Concat(V).Select(entry => entry.Value), .. carriers.Select(i => withoutInfection[i])], structure);
    }

    /// <summary>The rate of new infections into each carrier.</summary>
    public Expr[] NewInfections { get; }

    public Entry[] F { get; }

    public Entry[] V { get; }

    /// <summary>The rows of F that are not zero. F V⁻¹ has the same spectral radius on these alone.</summary>
    public int[] Receiving { get; }

    /// <summary>The rates of the other states when there is no infection.</summary>
    public VectorField Uninfected { get; }

    /// <summary>Gives F, then V, then the carriers' rates with no infection present.</summary>
    public Tape Entries { get; }

    private Parts Split(int state, ILookup<Expr, int> losers)
    {
        Equation equation = structure.Definition.Equations[state];
        Flow[] arriving = [.. structure.Definition.Flows.Where(flow => flow.To == equation.State)];
        Expr? given = equation.Infection ?? (arriving.Length == 0 ? null : Build.Sum(
            arriving.Where(flow => flow.From is null || !IsCarrier(structure.IndexOf(flow.From)))
                .Select(flow => flow.Rate)));
        if (given is null)
        {
            var isNew = structure.Terms[state].ToLookup(IsNewInfection, term => term.Signed);
            return new(Build.Sum(isNew[true]), -Build.Sum(isNew[false]));
        }
        // Striking out equal terms leaves V free of differences that cancel only to rounding.
        List<RateTerm> rest = [.. structure.Terms[state]];
        Expr infections = structure.Frozen(given);
        Expr[] unmatched = [.. RateTerm.Split(infections, structure.IsState).Where(term => !rest.Remove(term))
            .Select(term => term.Signed)];
        return new(infections, Build.Sum(unmatched) - Build.Sum(rest.Select(term => term.Signed)));

        // A nonlinear gain that only carriers lose, such as saturated treatment, moves people who are infected already.
        bool IsNewInfection(RateTerm term) => term is { IsGain: true, Shape: not (Symbol or Number) }
            && !(losers[term.Shape].Any() && losers[term.Shape].All(IsCarrier));
    }

    private bool IsCarrier(int state) => structure.Carriers.Contains(state);

    private IEnumerable<Entry> Linearised(Expr[] rates) =>
        from row in Enumerable.Range(0, rates.Length)
        from state in structure.StatesIn(rates[row]).Where(IsCarrier)
        let slope = structure.AtZero(rates[row].Differentiate(structure.Names[state]), structure.Carriers)
        select new Entry(row, Array.IndexOf(structure.Carriers, state), slope);

    private sealed record Parts(Expr New, Expr Transitions);
}
