using FracEpi.Algebra;
using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Language;

namespace FracEpi.Reporting;

/// <summary>An arrow of a flow diagram, with its rate as written. A null end is the world outside the model.</summary>
internal sealed record Movement(string? From, string? To, Expr Rate);

/// <summary>
/// Finds who moves where: as the flows say or, for states with equations, by matching a gain in one rate with a loss
/// in another. A state's arrows in, less its arrows out, always add up to its rate.
/// </summary>
internal sealed class FlowGraph
{
    private readonly Model model;
    private readonly HashSet<(string From, string To)> transfers;

    private FlowGraph(Model model)
    {
        this.model = model;
        transfers = [.. Structure.Of(model).Transfers.Select(pair => (model.States[pair.From], model.States[pair.To]))];
    }

    /// <summary>At most one arrow for each pair of ends.</summary>
    public static IReadOnlyList<Movement> Of(Model model)
    {
        ModelDefinition definition = model.Definition;
        Movement[] flows = [.. definition.Flows.Select(flow => new Movement(flow.From, flow.To, flow.Written))];
        HashSet<string?> withFlows = [.. flows.SelectMany(flow => new[] { flow.From, flow.To })];
        Equation[] equations = [.. definition.Equations.Where(equation => !withFlows.Contains(equation.State))];
        IEnumerable<Movement> matched = equations.Length == 0 ? [] : new FlowGraph(model).Match(equations);
        return [.. flows.Concat(matched).GroupBy(arrow => (arrow.From, arrow.To))
            .Select(same => same.First() with { Rate = Build.Sum(same.Select(arrow => arrow.Rate)) })];
    }

    private IEnumerable<Movement> Match(Equation[] equations) => equations
        .SelectMany(equation => RateTerm.Split(equation.Written, MovesWithStates)
            .Where(term => !term.Size.IsZero).Select(term => new Piece(equation.State, term)))
        .GroupBy(piece => piece.Term.Shape)
        .SelectMany(alike => Match(alike.Key, [.. alike]));

    // What no gain takes of a loss leaves the model, and a gain that no loss can pay for comes from outside.
    private IEnumerable<Movement> Match(Expr shape, Piece[] alike)
    {
        List<Piece> gains = [.. alike.Where(piece => piece.Term.IsGain)];
        foreach (var losses in alike.Where(piece => !piece.Term.IsGain).GroupBy(piece => piece.State))
        {
            Expr rest = Build.Sum(losses.Select(loss => loss.Term.Coefficient));
            double rounding = 1e-12 * Math.Abs(ValueOf(rest));
            foreach (Piece gain in gains.FindAll(gain => losses.Any(loss => Feeds(loss, gain))))
            {
                if (ValueOf(rest - gain.Term.Coefficient) < -rounding) continue;
                gains.Remove(gain);
                rest = (rest - gain.Term.Coefficient).Collect(_ => true);
                yield return new(losses.Key, gain.State, Rate(gain.Term.Coefficient, shape));
            }
            if (!rest.IsZero) yield return new(losses.Key, null, Rate(rest, shape));
        }
        foreach (Piece gain in gains) yield return new(null, gain.State, Rate(gain.Term.Coefficient, shape));
    }

    // The analysis freezes time at the start, so it misses a transfer that begins later.
    private bool Feeds(Piece loss, Piece gain) => transfers.Contains((loss.State, gain.State))
        || (loss.State != gain.State && loss.Term.Shape.Mentions(loss.State)
            && loss.Term.Coefficient.Nodes().Contains(gain.Term.Coefficient));

    // A named force of infection is written before the state that it acts on.
    private Expr Rate(Expr coefficient, Expr shape) => Simplifier.Times(coefficient, shape is Product product
        ? Build.Product(product.Factors.OrderBy(factor => factor is Symbol { Name: var name } ? Rank(name) : -1))
        : shape);

    private int Rank(string name) => model.States.Contains(name) ? model.SlotOf(name) : -1;

    private bool MovesWithStates(string name) =>
        model.Definition.Scope.Names.TryGetValue(name, out Meaning? meaning) && meaning.Uses.HasFlag(Uses.State);

    private double ValueOf(Expr written) =>
        model.Evaluate(ModelReader.Expression(model.Definition, written.ToString(), "a rate"));

    private sealed record Piece(string State, RateTerm Term);
}
