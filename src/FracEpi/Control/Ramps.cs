using FracEpi.Expressions;
using FracEpi.Simulation;

namespace FracEpi.Control;

/// <summary>
/// Replaces each switch that depends on the solution by a smooth ramp, which the search then narrows. A gradient
/// cannot see a jump move, and a descent stalls on a kink. Only switches that some run has been seen to cross
/// are replaced, so that a guard such as max(I, 0) does not disturb a tiny I.
/// </summary>
internal sealed class Ramps
{
    /// <summary>
    /// The constant that holds each ramp's half-width, as a share of how far its gap has been seen to reach.
    /// </summary>
    public const string Width = "#width";

    public const double FirstWidth = 0.1;

    private readonly ControlProblem problem;
    private readonly Dictionary<Expr, (double Least, double Greatest)> seen;

    public Ramps(ControlProblem problem)
    {
        this.problem = problem;
        HashSet<string> moving = [.. problem.Model.States, .. problem.Controls.Select(control => control.Name)];
        seen = problem.Rows.Select(row => row.Rewrite(InPairs)).Nodes().Select(GapOf).OfType<Expr>()
            .Where(gap => gap.Names().Any(moving.Contains)).Distinct().ToDictionary(gap => gap, _ => (0.0, 0.0));
    }

    /// <summary>How many switches have been crossed.</summary>
    public int Count => seen.Keys.Count(gap => Reach(gap) > 0);

    /// <summary>Notes how far each gap goes to either side in a run.</summary>
    public void Watch(Model model, Curves solution)
    {
        foreach (Expr gap in seen.Keys.ToArray())
        {
            for (int step = 0; step < solution.Steps; step++)
            {
                double time = (solution.TimeOf(step) + solution.TimeOf(step + 1)) / 2;
                double value = gap.Evaluate(name => CostSimulator.ValueAt(model, solution, name, time));
                if (double.IsFinite(value))
                    seen[gap] = (Math.Min(seen[gap].Least, value), Math.Max(seen[gap].Greatest, value));
            }
        }
    }

    /// <summary>The problem's rows, with a ramp for each switch that has been crossed.</summary>
    public Expr[] Rows()
    {
        if (Count == 0) return problem.Rows;
        Dictionary<Expr, Expr> done = [];
        HashSet<Expr> shares = [];
        return Array.ConvertAll(problem.Rows, row => Smooth(row.Rewrite(InPairs)));

        Expr Smooth(Expr node)
        {
            if (node.Operands.IsEmpty) return node;
            if (done.TryGetValue(node, out Expr? known)) return known;
            Expr inner = node.WithOperands([.. node.Operands.Select(Smooth)]);
            if (GapOf(node) is { } gap && Reach(gap) is > 0 and var reach)
                inner = Ramp(inner, reach * new Symbol(Width));
            else if (inner is Call { Name: "if" } && shares.Contains(inner.Operands[0]))
                inner = Mix(inner.Operands[0], inner.Operands[1], inner.Operands[2]);
            if (node is Comparison ? inner is not Comparison : node is Product && inner.Operands.Any(shares.Contains))
                shares.Add(inner);
            return done[node] = inner;
        }
    }

    // A crossing by no more than the error of a rough run is none.
    private double Reach(Expr gap)
    {
        (double least, double greatest) = seen.GetValueOrDefault(gap);
        return Math.Min(-least, greatest) > 1e-7 * (greatest - least) ? Math.Min(-least, greatest) : 0;
    }

    private static Expr InPairs(Expr node) => node is Call { Name: "min" or "max", Arguments.Length: > 2 } many
        ? many.Arguments.Skip(1).Aggregate(many.Arguments[0], (left, right) => new Call(many.Name, [left, right]))
        : node;

    private static Expr? GapOf(Expr node) => node switch
    {
        Comparison { Relation: Relation.Greater or Relation.GreaterOrEqual } or Call { Name: "min" or "max" } =>
            node.Operands[0] - node.Operands[1],
        Comparison { Relation: Relation.Less or Relation.LessOrEqual } => node.Operands[1] - node.Operands[0],
        Call { Name: "abs" } => node.Operands[0],
        _ => null,
    };

    // Polynomials across the ramp, which meet the two branches with two continuous derivatives.
    private static Expr Ramp(Expr node, Expr width)
    {
        Expr gap = GapOf(node)!, z = new Call("max", [-1, new Call("min", [1, gap / width])]),
            square = Build.Power(z, 2);
        if (node is Comparison) return 0.5 + (z * (15 + (square * ((3 * square) - 10))) / 16);

        // How far the smooth max(gap, 0) lies above the true one.
        Expr size = new Call("abs", [z]), lift = width * Build.Power(1 - size, 3) * (3 + size) / 16;
        return node + (((Call)node).Name switch { "max" => 1, "min" => -1, _ => 2 } * lift);
    }

    // A branch need not be defined where it has no share.
    private static Call Mix(Expr share, Expr yes, Expr no) => new("if",
    [
        new Comparison(Relation.GreaterOrEqual, share, 1), yes,
        new Call("if", [new Comparison(Relation.LessOrEqual, share, 0), no, no + (share * (yes - no))]),
    ]);
}
