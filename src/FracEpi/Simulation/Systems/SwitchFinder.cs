using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;

namespace FracEpi.Simulation.Systems;

/// <summary>One comparison that can change during a run.</summary>
/// <param name="Test">The comparison: "greater" or "greater or equal".</param>
/// <param name="IsKink">True for <c>min</c>, <c>max</c> and <c>abs</c>, whose two branches meet.</param>
internal sealed record Switch(Comparison Test, bool IsKink)
{
    /// <summary>Positive where the test holds.</summary>
    public Expr Gap { get; } = new Sum([Test.Left, new Negation(Test.Right)]);
}

/// <summary>
/// Rewrites rates so that each comparison, <c>min</c>, <c>max</c> and <c>abs</c> reads a constant that says which
/// branch holds. Within a step the rates are then smooth, and the solver changes branch only on landing at the switch.
/// </summary>
internal sealed class SwitchFinder(IEnumerable<string> varyingNames)
{
    private readonly HashSet<string> varying = [.. varyingNames];
    private readonly Dictionary<Expr, (Expr Frozen, Dependence On)> done = [];
    private readonly Dictionary<Comparison, Expr> branches = [];
    private readonly HashSet<Expr> shares = [];

    private enum Dependence { Nothing, Time, State }

    /// <summary>The switches that depend on time alone, as written.</summary>
    public List<Switch> Timed { get; } = [];

    /// <summary>The others, with any switches inside them frozen.</summary>
    public List<Switch> OnStates { get; } = [];

    /// <summary>Sums that depend on time alone. Where t − 50 is zero, a narrow smooth pulse may sit.</summary>
    public List<Expr> TimeSums { get; } = [];

    public static string TimedBranch(int index) => $"#timed{index}";

    public static string StateBranch(int index) => $"#branch{index}";

    /// <summary>
    /// How fast the share of the first branch grows with the gap: zero, except on a ramp.
    /// Below zero, the switch is released and follows its whole ramp, corners and all.
    /// </summary>
    public static string Steepness(int index) => $"#steep{index}";

    public Expr Freeze(Expr rate) => Visit(rate).Frozen;

    private (Expr Frozen, Dependence On) Visit(Expr node)
    {
        if (node is Number) return (node, Dependence.Nothing);
        if (node is Symbol { Name: var name })
        {
            return (
                node, varying.Contains(name) ? Dependence.State : name == "t" ? Dependence.Time : Dependence.Nothing);
        }
        if (done.TryGetValue(node, out var known)) return known;

        Dependence on = Dependence.Nothing;
        var operands = ImmutableArray.CreateBuilder<Expr>(node.Operands.Length);
        foreach (Expr operand in node.Operands)
        {
            (Expr frozen, Dependence operandOn) = Visit(operand);
            operands.Add(frozen);
            if (operandOn > on) on = operandOn;
        }
        if (on is Dependence.Time && node is Sum) TimeSums.Add(node);
        return done[node] = (on is Dependence.Nothing ? node : Frozen(node, operands.MoveToImmutable(), on), on);
    }

    private Expr Frozen(Expr node, ImmutableArray<Expr> x, Dependence on)
    {
        ImmutableArray<Expr> written = node.Operands;
        switch (node)
        {
            case Comparison { Relation: Relation.Greater or Relation.GreaterOrEqual } test:
                return Branch(test.Relation, written[0], written[1], on, isKink: false);
            case Comparison { Relation: Relation.Less or Relation.LessOrEqual } test:
                return Branch(
                    test.Relation is Relation.Less ? Relation.Greater : Relation.GreaterOrEqual,
                    written[1],
                    written[0],
                    on,
                    isKink: false);
            case Call { Name: "abs" }:
                return new Call(
                    "if", [Branch(Relation.GreaterOrEqual, written[0], 0, on, isKink: true), x[0], new Negation(x[0])]);
            case Call { Name: "min" or "max", Arguments.Length: > 2 } many:
                int half = written.Length / 2;
                return Freeze(new Call(
                    many.Name,
                    [
                        half == 1 ? written[0] : new Call(many.Name, written[..half]),
                        new Call(many.Name, written[half..]),
                    ]));
            case Call { Name: "min" or "max" } two:
                Expr firstIsGreater = Branch(Relation.GreaterOrEqual, written[0], written[1], on, isKink: true);
                return new Call("if", two.Name == "max" ? [firstIsGreater, x[0], x[1]] : [firstIsGreater, x[1], x[0]]);
            case Call { Name: "if" }
                when shares.Contains(x[0]) || (x[0] is Product && x[0].Operands.All(shares.Contains)):
                return new Call(Tape.Blend, x);
            default:
                return node.WithOperands(x);
        }
    }

    private Expr Branch(Relation relation, Expr left, Expr right, Dependence on, bool isKink)
    {
        var test = new Comparison(relation, left, right);
        if (branches.TryGetValue(test, out Expr? branch)) return branch;
        if (on is Dependence.Time)
        {
            branch = new Symbol(TimedBranch(Timed.Count));
            Timed.Add(new Switch(test, isKink));
        }
        else
        {
            var found = new Switch(new Comparison(relation, Freeze(left), Freeze(right)), isKink);
            var steepness = new Symbol(Steepness(OnStates.Count));
            var share = new Symbol(StateBranch(OnStates.Count));
            Expr frozen = new Call("if", [steepness, new Sum([share, new Product([steepness, found.Gap])]), share]);
            Expr released = new Call(
                "min", [1, new Call("max", [0, new Sum([0.5, new Negation(new Product([steepness, found.Gap]))])])]);
            branch = new Call("if", [new Comparison(Relation.Less, steepness, 0), released, frozen]);
            OnStates.Add(found);
        }
        shares.Add(branch);
        return branches[test] = branch;
    }
}
