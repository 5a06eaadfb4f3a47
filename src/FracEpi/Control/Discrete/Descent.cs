using System.Runtime.Intrinsics;
using FracEpi.Numerics;

namespace FracEpi.Control;

/// <summary>One search from one starting guess: it lowers the cost on a mesh, refines the mesh, and goes on.</summary>
internal sealed class Descent
{
    private const int Memory = 20, MostRounds = 30, MostRescues = 40;

    private readonly Discretizer source;
    private readonly ControlMethod method;
    private readonly double leastScale;

    public Descent(Discretizer source, Mesh mesh, IReadOnlyList<double> constants, ControlMethod method, double leastScale)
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
    public bool HasRoom => Mesh.Count * Weight < 200_000 && source.StepsSolved * Weight < 30_000_000;

    private int Weight => Cost.Grid.RowCount + (6 * source.Problem.Controls.Count);

    /// <summary>A table of settings that do not change in time.</summary>
    public static Lanes[] Constant(Mesh mesh, IReadOnlyList<double> constants) =>
        [.. Enumerable.Range(0, mesh.Count * constants.Count).Select(at => LaneMath.Broadcast(constants[at % constants.Count]))];

    /// <summary>Minimises and refines in turn, until no step is to blame for more than this share of the cost.</summary>
    public void Settle(double share)
    {
        for (int round = 0; round < MostRounds && Minimize(0.1 * Math.Sqrt(share), mostIterations: 60) && HasRoom; round++)
        {
            double[] errors = StepErrors.Of(Cost, Settings, source.Problem.Controls);
            Mesh finer = Mesh.Halved(step => errors[step] > 300 * share ? 2 : errors[step] > share ? 1 : 0);
            if (finer.Count == Mesh.Count) return;
            MoveTo(finer);
        }
        Minimize(0.1 * Math.Sqrt(share), mostIterations: 60);
    }

    /// <summary>Lowers the cost on the present mesh, after halving any step that cannot be solved. False if that fails.</summary>
    public bool Minimize(double residual, int mostIterations)
    {
        // The sweep is the same descent with no memory: each update moves the controls towards their clamped laws.
        (int memory, int patience) = method is ControlMethod.Sweep ? (0, 5) : (Memory, 1);
        for (int rescue = 0; ; rescue++)
        {
            Cost.LeastScale = leastScale;
            Reached = new BoundedLbfgs(Cost, memory).Minimize(Settings, residual, patience * mostIterations);
            Iterations += Reached.Iterations;
            if (!double.IsNaN(Reached.Value)) return true;
            int failed = Cost.FailedStep;
            if (failed < 0 || rescue == MostRescues || !Mesh.CanHalve(failed)) return false;
            MoveTo(Mesh.Halved(step => step == failed ? 2 : 0));
        }
    }

    public void MoveTo(Mesh finer)
    {
        DiscreteCost cost = source.On(finer);
        (cost.Grid.States, cost.Grid.HasStates) = (Mesh.Resample(Cost.Grid.States, finer), Cost.Grid.HasStates);
        Lanes[] settings = Mesh.Resample(Settings, finer);
        for (int at = 0; at < settings.Length; at++) settings[at] = Vector512.Clamp(settings[at], cost.Lower[at], cost.Upper[at]);
        (Cost, Settings) = (cost, settings);
    }
}
