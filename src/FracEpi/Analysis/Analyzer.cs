using FracEpi.Analysis;
using FracEpi.Simulation;
using FracEpi.Support;

namespace FracEpi;

/// <summary>Analyses models.</summary>
public static class Analyzer
{
    private const int MostWithFormulas = 12;

    /// <summary>
    /// Derives the model's well-posedness, R0, equilibria, and their local and global stability. Controls keep their
    /// constant values, and rates that change with time are frozen at the start.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the work within milliseconds.</param>
    /// <exception cref="InputException">The model has more than 400 states.</exception>
    public static AnalysisResult Analyze(
        this Model model, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.States.Count > Equilibria.MostStates)
        {
            throw new InputException(
                $"The model has {NumberText.Count(model.States.Count)} states, and the analysis takes at most " +
                $"{NumberText.Count(Equilibria.MostStates)}. For R0 alone, use fracepi sweep with --measure R0.");
        }
        var frozen = new FrozenModel(model, cancellation);
        List<string> notes = [];
        List<Warning> warnings = [];
        WellPosedness posedness = Posedness.Of(frozen);
        progress?.Report(0.25);

        Reproduction? reproduction = model.Infected.Count == 0 ? null : new(frozen, notes, warnings);
        if (reproduction is null) notes.Add("There is no R0, since the model names no infected state.");
        ReproductionNumber? r0 = reproduction?.Find();
        progress?.Report(0.5);

        var found = Equilibria.Of(frozen);
        Equilibrium[] points = [.. found.Points.Select((point, i) => point with
        {
            Formulas = (i < MostWithFormulas ? EquilibriumFormulas.At(frozen, point.Point) : [])
                .ToDictionary(pair => pair.Key, pair => new Formula(pair.Value)),
            Tests = RouthHurwitz.At(frozen, point.Local),
        })];
        bool canBranch = Array.Exists(points, point => point is { IsReference: true, IsIsolated: true });
        Bifurcation? branching = canBranch && r0 is not null ? Bifurcation.Of(frozen, reproduction!, r0) : null;
        progress?.Report(0.75);

        var global = new GlobalAnalysis(frozen, posedness, r0, points);
        AddNotes(frozen, points, notes);
        AddWarnings(frozen, points, warnings);
        var result = new AnalysisResult(model, posedness)
        {
            R0 = r0,
            Equilibria = [.. points.Select(point => point with { Global = global.Of(point) })],
            EquilibriaAreComplete = found.IsComplete,
            Branching = branching,
            Incidences = r0 is null ? [] : Incidence.Of(frozen, frozen.Within(posedness.Pools)),
            FreeStates = [.. frozen.Free.Select(state => model.States[state])],
            Notes = notes,
            Warnings = warnings,
        };
        progress?.Report(1);
        return result;
    }

    private static void AddNotes(FrozenModel frozen, Equilibrium[] points, List<string> notes)
    {
        Structure structure = frozen.Structure;
        if (structure.All.Except(structure.Kept).ToArray() is { Length: > 0 } ends)
            notes.Add($"The equilibria leave out what only accumulates: {structure.List(ends)}.");
        if (frozen.Constraints.Length > 0)
            notes.Add("Equilibria and their stability refer to the states at which the conserved totals have their " +
                "initial values.");
        if (Array.Exists(points, point => point is { IsReference: true, IsIsolated: false }))
            notes.Add("The disease-free states form a continuum. The one shown is reached from the initial state, " +
                "with the infected returned to the susceptible.");
        if (Array.Exists(points, point => point.Eigenvalues.Count < frozen.Free.Length))
            notes.Add("The rates have no finite slope at some equilibrium, so linearising cannot decide there.");
    }

    private static void AddWarnings(FrozenModel frozen, Equilibrium[] points, List<Warning> warnings)
    {
        Model model = frozen.Model;
        if (frozen.IsTimeDependent)
        {
            warnings.Add(new("time-dependent",
                $"Some rates change with time. R0, the equilibria and their stability are those of the model frozen " +
                $"at t = {NumberText.Short(model.Start)}."));
        }
        RunWarnings.AddMixedOrders(model, warnings);
        if (Array.Exists(points, point => point.Local.IsArtefact))
        {
            warnings.Add(new("kernel-artefact",
                "An equilibrium passes the stability test although an eigenvalue is real and positive. " +
                "A non-singular kernel turns growth faster than B/(1 − α) into a jump across the equilibrium, " +
                "which says nothing of the epidemic. Compare with --derivative caputo."));
        }
    }
}
