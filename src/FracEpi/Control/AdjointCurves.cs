using FracEpi.Expressions;
using FracEpi.Models;

namespace FracEpi.Control;

/// <summary>The adjoints as functions of time.</summary>
internal sealed class AdjointCurves(ControlProblem problem, Grid grid)
{
    private readonly Mesh mesh = grid.Mesh;
    private readonly Lanes[] table = grid.Adjoints();

    public double At(int state, double time) =>
        (time < problem.Model.End ? null : AtEnd(state)) ?? mesh.ValueAt(table, state, time);

    // With memory an adjoint ends like a power of T − t, which no polynomial follows to the last instant.
    private double? AtEnd(int state)
    {
        Model model = problem.Model;
        Kernel kernel = model.Kernels[state];
        if (kernel is { Instant: 0, Power: 1 }) return null;

        // The cost's sensitivity to this state grows towards the end like (T − t)^(power − 1).
        string name = model.States[state];
        double power = problem.FinalCost.Mentions(name) ? 0 : problem.FractionalIntegrand.Mentions(name) ? model.Order : 1;
        // A singular adjoint of another state passes its power on, through the rates.
        if (power > 0 && IsSingular(model, state)) return double.NaN;
        if (kernel.Instant > 0) return power < 1 ? double.NaN : null;
        return (power + kernel.Power) switch { > 1 => 0, 1 => null, _ => double.NaN };
    }

    // Past the last step's first node, an unbounded adjoint has outgrown its size a hundred steps' widths earlier.
    private bool IsSingular(Model model, int state)
    {
        double last = mesh.WidthOf(mesh.Count - 1);
        return Math.Abs(mesh.ValueAt(table, state, model.End - (2 * last))) > 1.05 * Math.Abs(mesh.ValueAt(table, state, model.End - (20 * last)));
    }
}
