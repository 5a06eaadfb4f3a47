using FracEpi.Numerics;

namespace FracEpi.Control;

/// <summary>One search from one starting guess: it lowers the cost on a mesh, refines the mesh, and goes on.</summary>
internal sealed class Descent
{
    private const int Memory = 20, MostRounds = 30, MostRescues = 40;

    private readonly Discretizer source;
    private readonly ControlMethod method;
    private readonly double leastScale;
    private bool wasCutShort;

    public Descent(
        Discretizer source, Mesh mesh, IReadOnlyList<double> constants, ControlMethod method, double leastScale)
    {
        (this.source, this.method, this.leastScale) = (source, method, leastScale);
        Cost = source.On(mesh);
        Settings = Constant(mesh, constants);
    }

    public DiscreteCost Cost { get; private set; }

    public Mesh Mesh => Cost.Grid.Mesh;

    public Lanes[] Settings { get; private set; }

    /// <summary>Where the last minimisation stopped. Its value is NaN if the model could not be solved.</summary>
    public Minimum Reached { get; private set; }

    /// <summary>Over all meshes.</summary>
    public int Iterations { get; private set; }

    /// <summary>Whether the mesh may grow and the search go on, within seconds and a few hundred megabytes.</summary>
    public bool HasRoom => Mesh.Count * Weight < 200_000 && StepsLeft > 0;

    private long StepsLeft => Math.Max(30_000_000 / Weight, 300_000) - source.StepsSolved;

    private int Weight => Cost.Grid.RowCount + (6 * source.Problem.Controls.Count);

    /// <summary>A table of settings that do not change in time.</summary>
    public static Lanes[] Constant(Mesh mesh, IReadOnlyList<double> constants) =>
        [.. Enumerable.Range(0, mesh.Count * constants.Count)
            .Select(at => LaneMath.Broadcast(constants[at % constants.Count]))];

    /// <summary>
    /// Minimises and refines in turn, until no step is to blame for more than this share of the cost.
    /// </summary>
    public void Settle(double share)
    {
        for (int round = 0; Minimize(0.1 * Math.Sqrt(share), mostIterations: 60); round++)
        {
            double[] errors = StepErrors.Of(Cost, Settings);
            Mesh finer = Mesh.Halved(step => errors[step] > 300 * share ? 2 : errors[step] > share ? 1 : 0);
            if (finer.Count == Mesh.Count || round == MostRounds || !HasRoom) return;
            MoveTo(finer);
        }
    }

    /// <summary>
    /// Minimises on the present mesh to well within a share of the cost. It always cuts the residual further, which
    /// settles the controls even if most of the cost is beyond their reach. False if the model cannot be solved.
    /// </summary>
    public bool Converge(double share) =>
        Minimize(
            double.MinNumber(Math.Max(0.03 * Reached.Residual, 1e-9), 0.003 * Math.Sqrt(share)), mostIterations: 300);

    // A step that cannot be solved is cut, and the minimisation starts again.
    private bool Minimize(double residual, int mostIterations)
    {
        // The sweep is the same descent with no memory: each update moves the controls towards their clamped laws.
        (int memory, int patience) = method is ControlMethod.Sweep ? (0, 5) : (Memory, 1);
        for (int rescue = 0; ; rescue++)
        {
            Cost.LeastScale = leastScale;
            int allowed = (int)Math.Clamp(StepsLeft / Mesh.Count, mostIterations / 3, patience * mostIterations);
            Reached = new BoundedLbfgs(Cost, memory).Minimize(Settings, residual, allowed);
            Iterations += Reached.Iterations;
            wasCutShort = Reached.Iterations == allowed && (memory == 0 || !HasRoom);
            if (!double.IsNaN(Reached.Value)) return true;
            int failed = Cost.FailedStep;
            if (failed < 0 || rescue == MostRescues || !Mesh.CanHalve(failed)) return false;
            MoveTo(Mesh.Halved(step => step == failed ? 2 : 0));
        }
    }

    /// <summary>
    /// What more iterations would save: a Newton step's worth or, if a slow descent was cut short, as much as its
    /// slope could give across the controls' range.
    /// </summary>
    public double ResidualError => Cost.Scale * Math.Pow(Reached.Residual, wasCutShort ? 1 : 2);

    /// <summary>
    /// The error that halving does not show: that of switches inside steps, and of the steps that are too short to
    /// halve, which at a small order carry real weight.
    /// </summary>
    public double UnresolvedError() => StepErrors.OfHiddenSwitches(Cost, Settings)
        + (Cost.Scale / source.Problem.Model.Order
            * StepErrors.Of(Cost, Settings).Where((_, step) => !Mesh.CanHalve(step)).Sum());

    /// <summary>A search that goes on from here and leaves this one's settings as they are.</summary>
    public Descent Branch()
    {
        var branch = (Descent)MemberwiseClone();
        branch.Settings = [.. Settings];
        return branch;
    }

    public void MoveTo(Mesh finer)
    {
        DiscreteCost cost = source.On(finer);
        (cost.Grid.States, cost.Grid.HasStates) = (Mesh.Resample(Cost.Grid.States, finer), Cost.Grid.HasStates);
        Lanes[] settings = Mesh.Resample(Settings, finer);
        cost.Admit(settings);
        (Cost, Settings) = (cost, settings);
    }
}
