using System.Runtime.CompilerServices;
using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Language;

namespace FracEpi.Analysis;

/// <summary>People who leave one state for another. It is an infection if an infected state drives it.</summary>
internal sealed record Transfer(int From, int To, bool IsInfection);

/// <summary>
/// What the analysis needs of a model that does not depend on its values. It is worked out once for each model
/// text and shared between threads. States are known by their index in the file.
/// </summary>
internal sealed class Structure
{
    private static readonly ConditionalWeakTable<ModelDefinition, Structure> Known = [];

    private readonly Lazy<VectorField> vectorField;
    private readonly Lazy<NextGeneration> nextGeneration;
    private readonly Lazy<SumOrder> sumOrder;

    private Structure(ModelDefinition definition)
    {
        Definition = definition;
        Slots = Enumerable.Range(0, definition.Quantities.Length)
            .ToDictionary(slot => definition.Quantities[slot].Name);
        Names = [.. definition.Equations.Select(equation => equation.State)];
        Rates = [.. definition.Equations.Select(equation => Frozen(equation.Rate))];
        Terms = [.. Rates.Select(rate => RateTerm.Split(rate, IsState))];
        Reads = [.. Rates.Select(StatesIn)];
        int[] infected = [.. definition.Infected.Select(IndexOf).Order()];
        Kept = WithoutEnds(All, infected.Contains);
        Transfers = FindTransfers(infected);
        Susceptible = [.. All.Select(state => NearestSource(state, infected))];
        Carriers = WithRelapsing(infected);
        vectorField = new(() => new VectorField(this, Kept, Rates));
        nextGeneration = new(() => new NextGeneration(this));
        sumOrder = new(() => new SumOrder(Rates));
    }

    public ModelDefinition Definition { get; }

    public IReadOnlyDictionary<string, int> Slots { get; }

    public string[] Names { get; }

    public IEnumerable<int> All => Enumerable.Range(0, Names.Length);

    /// <summary>The slot of the first state.</summary>
    public int FirstSlot => Slots.Count - Names.Length;

    /// <summary>The rates, with time frozen at the start.</summary>
    public Expr[] Rates { get; }

    /// <summary>The gains and losses in each rate.</summary>
    public IReadOnlyList<RateTerm>[] Terms { get; }

    /// <summary>The states that each rate mentions.</summary>
    public int[][] Reads { get; }

    /// <summary>The states that do more than accumulate.</summary>
    public int[] Kept { get; }

    /// <summary>The infected states, and those from which people relapse into one with no contact.</summary>
    public int[] Carriers { get; }

    public Transfer[] Transfers { get; }

    /// <summary>For each state, where its people were before they were infected: -1 if nowhere.</summary>
    public int[] Susceptible { get; }

    /// <summary>The rates of the kept states.</summary>
    public VectorField Field => vectorField.Value;

    public NextGeneration NextGeneration => nextGeneration.Value;

    public SumOrder SumOrder => sumOrder.Value;

    public static Structure Of(Model model) =>
        Known.GetValue(model.Definition, definition => new Structure(definition));

    public bool IsState(string name) => Slots.TryGetValue(name, out int slot) && slot >= FirstSlot;

    public int IndexOf(string state) => Slots[state] - FirstSlot;

    public Symbol SymbolOf(int state) => new(Names[state]);

    public int[] StatesIn(Expr expression) => [.. expression.Names().Where(IsState).Select(IndexOf).Order()];

    /// <summary>Whether an expression tests a state, and so may jump.</summary>
    public bool Switches(Expr expression) =>
        expression.Nodes().Any(node => node is Comparison && StatesIn(node).Length > 0);

    public string List(IEnumerable<int> states) => string.Join(", ", states.Select(state => Names[state]));

    public Expr Frozen(Expr expression) => expression.Substitute(Expr.Time.Name, Definition.Start);

    public Expr AtZero(Expr expression, IReadOnlyCollection<int> states) =>
        expression.Substitute(name => IsState(name) && states.Contains(IndexOf(name)) ? Expr.Zero : null);

    /// <summary>Kept states in groups that exchange people, such as hosts and vectors.</summary>
    public List<int[]> Populations() => Populations(Kept);

    public List<int[]> Populations(int[] states)
    {
        int[] label = [.. All];
        foreach (Transfer transfer in Transfers.Where(t => states.Contains(t.From) && states.Contains(t.To)))
            label.AsSpan().Replace(label[transfer.To], label[transfer.From]);
        return [.. states.GroupBy(state => label[state]).Select(group => group.ToArray())];
    }

    /// <summary>What remains after dropping, again and again, the states that no remaining rate mentions.</summary>
    /// <param name="states">The states to start from.</param>
    /// <param name="stays">Picks states that are never dropped.</param>
    /// <param name="reads">What each rate mentions, if not <see cref="Reads"/>.</param>
    public int[] WithoutEnds(IEnumerable<int> states, Func<int, bool> stays, Func<int, IEnumerable<int>>? reads = null)
    {
        for (int[] rest = [.. states]; ;)
        {
            HashSet<int> read = [.. rest.SelectMany(reads ?? (state => Reads[state]))];
            int[] next = [.. rest.Where(state => read.Contains(state) || stays(state))];
            if (next.Length == rest.Length) return rest;
            rest = next;
        }
    }

    // A loss in one rate and a gain in another are a transfer if they have the same states in the same form.
    // Linear ones must also share a parameter: shedding xi*I into the water is not the recovery gamma*I.
    private Transfer[] FindTransfers(int[] infected)
    {
        var pieces = All.SelectMany(state => Terms[state].Select(term => new { state, term }));
        List<Transfer> transfers = [.. Definition.Flows.Where(flow => flow is { From: not null, To: not null })
            .Select(flow => Between(IndexOf(flow.From!), IndexOf(flow.To!), flow.Rate))];
        foreach (var alike in pieces.GroupBy(piece => piece.term.Shape))
        {
            transfers.AddRange(
                from loss in alike
                where !loss.term.IsGain && alike.Key.Mentions(Names[loss.state])
                from gain in alike
                where gain.term.IsGain && gain.state != loss.state
                    && (alike.Key is not Symbol || Related(loss.term, gain.term))
                select Between(loss.state, gain.state, alike.Key));
        }
        return [.. transfers.Distinct()];

        Transfer Between(int from, int to, Expr rate) =>
            new(from, to, !infected.Contains(from) && infected.Contains(to)
                && StatesIn(rate).Intersect(infected).Any());

        bool Related(RateTerm a, RateTerm b) =>
            !a.Coefficient.Names().Any() || Ancestors(a.Coefficient).Intersect(Ancestors(b.Coefficient)).Any();

        IEnumerable<string> Ancestors(Expr coefficient) =>
            coefficient.Names().SelectMany(name => Definition.Quantities[Slots[name]].Value.Names().Append(name));
    }

    private int NearestSource(int state, int[] infected)
    {
        if (infected.Length == 0) return -1;
        HashSet<int> seen = [state];
        for (int[] level = [state]; level.Length > 0;)
        {
            Transfer[] arriving = [.. Transfers.Where(transfer => level.Contains(transfer.To))];
            if (arriving.Where(transfer => transfer.IsInfection).MinBy(transfer => transfer.From) is { } source)
                return source.From;
            level = [.. arriving.Select(transfer => transfer.From).Where(seen.Add)];
        }
        return -1;
    }

    private int[] WithRelapsing(int[] infected)
    {
        for (int[] carriers = infected; ;)
        {
            int[] feeding = [.. carriers.SelectMany(state => StatesIn(AtZero(Rates[state], carriers)))
                .Distinct().Where(state => !Susceptible.Contains(state))];
            if (feeding.Length == 0)
                return carriers.All(state => infected.Contains(state) || AtZero(Rates[state], carriers).IsZero)
                    ? carriers
                    : infected;
            carriers = [.. carriers.Concat(feeding).Order()];
        }
    }
}
