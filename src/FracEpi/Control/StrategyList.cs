using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Simulation.Systems;
using FracEpi.Support;

namespace FracEpi.Control;

/// <summary>Gathers the strategies that an optimum is compared with.</summary>
internal sealed class StrategyList(ControlResult optimum, CancellationToken cancellation)
{
    // More would take long, and could not be told apart in a figure.
    private const int MostAlone = 6;

    private readonly Model model = optimum.Model;
    private readonly Track[] tracks = TracksOf(optimum.Model);
    private readonly List<Strategy> strategies = [];
    private readonly List<Warning> warnings = [];
    private double? uncontrolledInfections;

    private static Model AtLevels(Model model, IReadOnlyDictionary<string, double> levels) =>
        levels.Aggregate(model, (changed, level) =>
            changed.With(ControlProblem.ControlNamed(model, level.Key), level.Value));

    public ControlComparison Compare(
        IEnumerable<IReadOnlyDictionary<string, double>> constants, IProgress<double>? progress)
    {
        IReadOnlyList<FreeControl> free = optimum.Problem.Controls;
        bool declaresNone = model.Controls.All(name => model[name] == 0) && model.Signals is not { Count: > 0 };
        bool allowsNone = free.All(control => control.BoundsAt(model.Start) is { Lower: <= 0, Upper: >= 0 });
        if (declaresNone || allowsNone)
            Add("No control", AtLevels(model, model.Controls.ToDictionary(name => name, _ => 0.0)), isReference: true);
        if (!declaresNone) Add("Declared values", model, isReference: !allowsNone);
        foreach (IReadOnlyDictionary<string, double> levels in constants)
            Add(string.Join(", ", levels.Select(level => $"{level.Key} = {NumberText.Short(level.Value)}")),
                AtLevels(model, levels));

        for (int k = 0; k < free.Count && free.Count is > 1 and <= MostAlone; k++)
        {
            AddAlone(free[k].Name);
            progress?.Report((k + 1.0) / free.Count);
        }
        string all = free.Count > 3
            ? $"{free.Count} controls"
            : string.Join(", ", free.Select(control => control.Name));
        Add($"{(optimum.Converged ? "Optimal" : "Best found")} {all}{(free.Count > 1 ? " together" : "")}",
            optimum.Run.Model);

        double beaten =
            optimum.SimulatedCost - (10 * optimum.CostError) - (optimum.Options.CostTolerance * Math.Abs(optimum.Cost));
        foreach (Strategy cheaper in strategies.Where(strategy => strategy.Cost < beaten))
        {
            warnings.Add(new("cheaper-strategy", $"'{cheaper.Name}' costs less than the optimum. " +
                "Either it is outside what the search may choose, or the optimum is only a local one."));
        }
        return new ControlComparison(optimum, strategies, warnings);
    }

    // Each control's effort, and then the infected and their infections.
    private static Track[] TracksOf(Model model)
    {
        Track[] efforts = [.. model.Controls.Select(name => new Track(TrackKind.Integral, new Symbol(name)))];
        if (model.Infected.Count == 0) return efforts;
        return [.. efforts, new(TrackKind.Value, Build.Sum(model.Infected.Select(name => new Symbol(name)))),
            new(TrackKind.Total, Incidence(model))];
    }

    // The analysis freezes t, so it is shown a model in which the time is a parameter.
    private static Expr Incidence(Model model)
    {
        ModelDefinition written = model.Definition;
        var clock = new Symbol("#t");
        if (model.DependsOnTime)
        {
            model = new Model(written with
            {
                Quantities = [new Quantity(clock.Name, QuantityKind.Parameter, Expr.Zero), .. written.Quantities],
                Equations = [.. written.Equations.Select(e =>
                    e with { Rate = Hidden(e.Rate), Infection = e.Infection is null ? null : Hidden(e.Infection) })],
                Flows = [.. written.Flows.Select(flow => flow with { Rate = Hidden(flow.Rate) })],
            });
        }
        return Build.Sum(Structure.Of(model).NextGeneration.NewInfections).Substitute(clock.Name, Expr.Time);

        Expr Hidden(Expr rate) => rate.Substitute(Expr.Time.Name, clock);
    }

    private void AddAlone(string control)
    {
        string name = $"Optimal {control} alone";
        try
        {
            ControlResult alone = model.Optimize(optimum.Options with { Only = [control] }, null, cancellation);
            if (!alone.Converged)
                warnings.Add(new("not-converged",
                    $"'{name}' has not converged: its cost may be off by {NumberText.Short(alone.CostError, 2)}."));
            Add(name, alone.Run.Model);
        }
        catch (ComputationException e)
        {
            LeaveOut(name, e);
        }
    }

    private void Add(string name, Model controlled, bool isReference = false)
    {
        try
        {
            (Run run, double cost) = new CostSimulator(controlled, tracks)
                .Simulate(controlled, [.. optimum.Run.Time], optimum.Run.Tolerance, cancellation);
            int efforts = model.States.Count, infected = efforts + model.Controls.Count;
            var effort = model.Controls.Index()
                .ToDictionary(control => control.Item, control => run.ValueAt(efforts + control.Index, model.End));
            double? infections = model.Infected.Count == 0 ? null : run.ValueAt(infected + 1, model.End);
            if (isReference) uncontrolledInfections = infections;
            strategies.Add(new Strategy(name, run, cost, effort)
            {
                PeakInfected = infections is null ? null : PeakOf(run, infected),
                Infections = infections,
                InfectionsAverted = uncontrolledInfections - infections,
            });
        }
        catch (ComputationException e)
        {
            LeaveOut(name, e);
        }
    }

    // A track is zero at the very start, so the initial values are looked at apart.
    private Peak PeakOf(Run run, int track)
    {
        Peak later = run.Curves.Extreme(track), first = new(model.Infected.Sum(name => run.Model[name]), model.Start);
        return later.Value > first.Value ? later : first;
    }

    private void LeaveOut(string name, ComputationException cause) =>
        warnings.Add(new("strategy-failed", $"'{name}' is left out of the comparison. {cause.Message}"));
}
