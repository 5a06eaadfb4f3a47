using System.Collections.Concurrent;
using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Models;
using FracEpi.Simulation;
using FracEpi.Simulation.Collocation;
using FracEpi.Simulation.Systems;
using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>The model's observables and R0 for any values of the unknowns. Safe to share between threads.</summary>
internal sealed class Predictor
{
    /// <summary>A search must not spend seconds on one wild corner of the ranges.</summary>
    private const int MostSteps = 50_000;

    private readonly Model model;
    private readonly string[] names;
    private readonly Accuracy accuracy;
    private readonly CancellationToken cancellation;
    private readonly CompiledModel compiled;
    private readonly ConcurrentBag<Worker> idle = [];

    /// <summary>The observables, with each <c>total</c> and <c>new</c> replaced by names of tracked totals.</summary>
    private readonly Expr[] formulas;

    /// <summary>
    /// Where each of those names, and each state, stands in a solution, and whether it is read at the interval's start.
    /// </summary>
    private readonly Dictionary<string, (int Unknown, bool Earlier)> places;

    public Predictor(
        Model model, string[] names, Observable[] observables, double tolerance, CancellationToken cancellation)
    {
        (this.model, this.names, this.cancellation) = (model, names, cancellation);
        accuracy = new Accuracy(SimulationOptions.CheckTolerance(tolerance)) { MostAttempts = MostSteps };
        places = model.States.Index().ToDictionary(state => state.Item, state => (state.Index, false));
        var totals = new List<Expr>();
        formulas = [.. observables.Select(observable => observable.Value.Rewrite(node => node switch
        {
            Call { Name: "total", Arguments: [var rate] } => Total(rate, earlier: false),
            Call { Name: "new", Arguments: [var rate] } => Total(rate, earlier: false) - Total(rate, earlier: true),
            _ => node,
        }))];
        compiled = new CompiledModel(model, [.. totals.Select(rate => new Track(TrackKind.Total, rate))]);
        idle.Add(new Worker(this));

        Symbol Total(Expr rate, bool earlier)
        {
            if (!totals.Contains(rate)) totals.Add(rate);
            string name = $"#{(earlier ? "earlier" : "total")}{totals.IndexOf(rate)}";
            places[name] = (model.States.Count + totals.IndexOf(rate), earlier);
            return new Symbol(name);
        }
    }

    public bool HasR0 => model.Infected.Count > 0;

    /// <summary>NaN where it has no meaning.</summary>
    public double R0(double[] values) => Using(worker => worker.R0(values));

    /// <exception cref="ComputationException">The run failed.</exception>
    public double[] Predict(double[] values, Query[] queries) => Using(worker => worker.Predict(values, queries));

    /// <summary>Null where the model cannot be solved.</summary>
    public double[]? TryPredict(double[] values, Query[] queries)
    {
        try
        {
            return Predict(values, queries);
        }
        catch (Exception e) when (e is ComputationException or InputException)
        {
            return null;
        }
    }

    /// <summary>What a simulation of the fitted model would warn of, and what must be said of its R0.</summary>
    public List<Warning> WarningsAt(Model fitted, Query[] queries) => Using(worker =>
    {
        double tolerance = accuracy.Tolerance;
        CheckedSolution run =
            worker.Solver.SolveChecked(Reaching(fitted, queries), null, new(tolerance), null, cancellation);
        List<Warning> warnings = RunWarnings.OfSolution(run, model.States, tolerance);
        RunWarnings.AddMixedOrders(fitted, warnings);
        RunWarnings.AddNegativeStates(fitted, run.Solution, Math.Max(tolerance, run.Error), warnings);
        if (!HasR0) return warnings;
        if (double.IsNaN(worker.Reproduction.Evaluate(fitted.Values)))
        {
            warnings.Add(new("no-r0", $"There is no R0. {worker.Reproduction.Failure}"));
        }
        else if (model.DependsOnTime)
        {
            warnings.Add(new("time-dependent",
                $"The rates change with time, so R0 is its value at the start, t = {NumberText.Short(fitted.Start)}."));
        }
        return warnings;
    });

    // The data set the horizon, whatever the model's file says.
    private static Model Reaching(Model model, Query[] queries) =>
        queries.Max(query => query.Time) is var end && end > model.Start ? model.Until(end) : model;

    private T Using<T>(Func<Worker, T> work)
    {
        Worker worker = idle.TryTake(out Worker? waiting) ? waiting : new Worker(this);
        try
        {
            return work(worker);
        }
        finally
        {
            idle.Add(worker);
        }
    }

    private sealed class Worker(Predictor owner)
    {
        private readonly ValuePlan plan = owner.model.Varying(owner.names);
        private (Query[]? Queries, Model Model) horizon = (null, owner.model);

        public ModelSolver Solver { get; } = new(owner.compiled);

        public QuickR0 Reproduction => field ??= new QuickR0(owner.model);

        public double R0(double[] values)
        {
            try
            {
                plan.Set(values);
                return Reproduction.Evaluate(plan.Values);
            }
            catch (InputException)
            {
                return double.NaN;
            }
        }

        public double[] Predict(double[] values, Query[] queries)
        {
            if (horizon.Queries != queries) horizon = (queries, Reaching(owner.model, queries));
            plan.Set(values);
            DenseSolution solution = Solver.Solve(horizon.Model, plan, owner.accuracy, owner.cancellation);
            Query query = default;
            Func<string, double> valueOf = name => ValueOf(name, solution, query);
            double[] predicted = new double[queries.Length];
            for (int i = 0; i < queries.Length; i++)
            {
                query = queries[i];
                predicted[i] = owner.formulas[query.Observable].Evaluate(valueOf);
            }
            return predicted;
        }

        private double ValueOf(string name, DenseSolution solution, Query query)
        {
            if (owner.places.TryGetValue(name, out var place))
                return solution.ValueAt(place.Unknown, place.Earlier ? query.Since : query.Time);
            if (name == Expr.Time.Name) return query.Time;
            return owner.model.Signals?.GetValueOrDefault(name)?.At(query.Time)
                ?? plan.Values[owner.model.SlotOf(name)];
        }
    }
}
