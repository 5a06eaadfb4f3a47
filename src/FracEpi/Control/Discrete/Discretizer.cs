using System.Runtime.Intrinsics;
using FracEpi.Expressions;
using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;

namespace FracEpi.Control;

/// <summary>Lays one problem on any mesh, and holds what all its meshes share. It serves one thread.</summary>
internal sealed class Discretizer
{
    private readonly Dictionary<double, TwoWayTable> tables = [];
    private readonly bool hasMemory;

    /// <summary>The rows are the problem's, with any <see cref="Ramps"/>.</summary>
    public Discretizer(ControlProblem problem, Expr[] rows, CancellationToken cancellation)
    {
        Model model = problem.Model;
        (Problem, Cancellation, Functions) = (problem, cancellation, new NodeFunctions(problem, rows));
        Forward = new StatePass(model, Functions, Groups(Projection.FractionalIntegral), cancellation);
        Backward = new AdjointPass(model.States.Count, Functions, Groups(Projection.TransposedIntegral), cancellation);
        hasMemory = model.Kernels.Any(kernel => kernel.Power < 1);

        KernelGroups Groups(NodeMatrix nodeMatrix)
        {
            var groups = new KernelGroups(model.States.Count, nodeMatrix);
            groups.Prepare(model.Kernels.AsSpan(), model.End - model.Start);
            return groups;
        }
    }

    public ControlProblem Problem { get; }

    public CancellationToken Cancellation { get; }

    public NodeFunctions Functions { get; }

    public StatePass Forward { get; }

    public AdjointPass Backward { get; }

    /// <summary>How many steps have been solved, over all meshes: a measure of the work done.</summary>
    public long StepsSolved { get; set; }

    public DiscreteCost On(Mesh mesh)
    {
        var steps = new TwoWayTable?[mesh.Count];
        for (int step = 0; step < mesh.Count && hasMemory; step++) steps[step] = TableOf(mesh, step);
        var grid = new Grid(Problem, mesh, steps);
        int first = Problem.Model.States.Count;
        for (int step = 0; step < mesh.Count; step++)
            grid.MultipliersAt(step)[first] = Radau.Weights * mesh.WidthOf(step);
        if (!Problem.Rows[first + 1].IsZero) WeighFractionally(grid, first + 1, Problem.Model.Order);
        grid.MultipliersAt(mesh.Count - 1)[first + 2] = Radau.Identity[Radau.Last];
        return new DiscreteCost(this, grid);
    }

    private TwoWayTable TableOf(Mesh mesh, int step)
    {
        double width = mesh.WidthOf(step) / mesh.Span;
        return tables.TryGetValue(width, out TwoWayTable? table) ? table : tables[width] = new TwoWayTable(width);
    }

    // Exact on the last step. The mesh is graded towards the end, so on the others the kernel is smooth.
    private static void WeighFractionally(Grid grid, int row, double order)
    {
        var columns = new Lanes[Radau.Count];
        Radau.FractionalIntegral(order, columns);
        int last = grid.Mesh.Count - 1;
        double left = grid.Mesh.WidthOf(last), gamma = GammaFunction.Of(order);
        grid.MultipliersAt(last)[row] = LaneMath.FromLanes(node => columns[node][Radau.Last]) * Math.Pow(left, order);
        for (int step = last - 1; step >= 0; left += grid.Mesh.WidthOf(step--))
        {
            double width = grid.Mesh.WidthOf(step);
            Lanes toEnd = ((Lanes.One - Radau.Nodes) * width) + LaneMath.Broadcast(left);
            grid.MultipliersAt(step)[row] =
                Radau.Weights * Vector512.Exp(Vector512.Log(toEnd) * (order - 1)) * (width / gamma);
        }
    }
}
