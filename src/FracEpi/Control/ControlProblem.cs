using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Simulation.Systems;
using FracEpi.Support;

namespace FracEpi.Control;

/// <summary>What is to be minimised, and over which controls: checked, and in the form that the solver reads.</summary>
internal sealed class ControlProblem
{
    /// <summary>The integrand, the fractional integrand and the final cost.</summary>
    public const int CostRows = 3;

    private readonly List<Warning> warnings = [];

    /// <exception cref="InputException">The model or the choice of controls poses no problem.</exception>
    public ControlProblem(Model model, IReadOnlyList<string>? only)
    {
        Model = model;
        Objective cost = model.Definition.Objective ?? throw NoCost(model);
        string[] chosen = Chosen(model, only);

        // A term with a weight of zero must not make a control look useful, or curved.
        HashSet<string> zeros = [.. model.Parameters.Where(name => model[name] == 0)];
        Expr[] rows = [.. model.Definition.Equations.Select(equation => equation.Rate), cost.Integral,
            cost.FractionalIntegral, cost.Final];
        Rows = zeros.Count == 0
            ? rows
            : Array.ConvertAll(rows, row => row.Substitute(name => zeros.Contains(name) ? Expr.Zero : null));

        Controls = [.. WithEffect(chosen).Select(name => new FreeControl(model, name, IsLinearIn(name)))];
        Scheduled = [.. (model.Signals?.Keys ?? []).Except(Controls.Select(control => control.Name))];
        Stops = FindStops();
        LastInstantCounts = FinalCost.Names()
            .Intersect(model.States.Where((_, i) => model.Kernels[i].Instant > 0).Concat(chosen)).Any();
    }

    public Model Model { get; }

    public IReadOnlyList<FreeControl> Controls { get; }

    /// <summary>The other controls that follow a schedule of their own.</summary>
    public IReadOnlyList<string> Scheduled { get; }

    /// <summary>The states' rates, and then the <see cref="CostRows"/>.</summary>
    public Expr[] Rows { get; }

    public Expr FractionalIntegrand => Rows[^2];

    public Expr FinalCost => Rows[^1];

    /// <summary>
    /// Whether the final cost responds at once to the controls, as it does under a non-singular kernel.
    /// </summary>
    public bool LastInstantCounts { get; }

    /// <summary>The times at which a rate, the cost or a bound switches.</summary>
    public IReadOnlyList<Stop> Stops { get; }

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>A control's name as the model spells it.</summary>
    public static string ControlNamed(Model model, string name) =>
        model.Controls.FirstOrDefault(control => control == name || control == Spelling.Canonical(name))
        ?? throw new InputException($"The model has no control '{name}'. {Suggestion.Hint(name, model.Controls)}");

    private static InputException NoCost(Model model)
    {
        string state = (model.Infected.Count > 0 ? model.Infected : model.States)[^1];
        string control = model.Controls.Count > 0 ? model.Controls[0] : "u";
        return new($"{model.Definition.FileName} has no cost to minimize. " +
            $"Add a line such as: minimize integral({state} + {control}^2)");
    }

    private static string[] Chosen(Model model, IReadOnlyList<string>? only)
    {
        if (model.Controls.Count == 0)
            throw new InputException(
                $"{model.Definition.FileName} has no control to choose. Declare one, as in: control u = 0 in [0, 1]");
        if (only is not { Count: > 0 }) return [.. model.Controls];
        return [.. model.Controls.Intersect(only.Select(name => ControlNamed(model, name)))];
    }

    // Or linear piece by piece, as abs(u) is.
    private bool IsLinearIn(string control) =>
        Rows.All(row => row.Differentiate(control).Differentiate(control).IsZero);

    private List<string> WithEffect(string[] chosen)
    {
        HashSet<string> priced = [.. Rows[^CostRows..].SelectMany(row => row.Names())], driving = Driving(priced);
        foreach (string name in chosen.Where(name => !driving.Contains(name)))
        {
            string cause = WhyIdle(name);
            string outcome = priced.Contains(name)
                ? "It is chosen only to lower its own cost."
                : "It keeps its declared value.";
            if (!chosen.Any(control => driving.Contains(control) || priced.Contains(control)))
                throw new InputException(
                    $"The control {name} has no effect on the cost: {cause}. There is nothing to optimise.");
            warnings.Add(new("no-effect", $"The control {name} has no effect: {cause}. {outcome}"));
        }
        return [.. chosen.Where(name => driving.Contains(name) || priced.Contains(name))];
    }

    private string WhyIdle(string control)
    {
        if (Rows[..^CostRows].Any(rate => rate.Mentions(control)))
            return "it moves only states on which the cost does not depend";
        return Model.Definition.Equations.Any(equation => equation.Rate.Mentions(control))
            ? "a parameter that multiplies it is zero"
            : "it is in no equation";
    }

    // The names in the rates of the states on which the cost depends, however indirectly.
    private HashSet<string> Driving(HashSet<string> priced)
    {
        var rates = Model.States.Zip(Rows).ToDictionary();
        HashSet<string> driving = [];
        for (var pending = new Stack<string>(priced); pending.TryPop(out string? name);)
        {
            if (!rates.Remove(name, out Expr? rate)) continue;
            foreach (string read in rate.Names().Where(driving.Add)) pending.Push(read);
        }
        return driving;
    }

    private List<Stop> FindStops()
    {
        Expr[] timed =
            [.. Rows[^CostRows..^1], .. Controls.SelectMany(control => new[] { control.Lower, control.Upper })];
        var dynamics =
            new ModelDynamics(new CompiledModel(Model, [.. timed.Select(part => new Track(TrackKind.Value, part))]));
        dynamics.Load(Model);
        return dynamics.Stops;
    }
}
