using FracEpi.Models;

namespace FracEpi.Control;

/// <summary>A control as the optimiser left it: a polynomial on each step of a mesh, cut off at its bounds.</summary>
internal sealed class MeshSignal(Mesh mesh, Lanes[] settings, int column, FreeControl control) : Signal
{
    public override IReadOnlyList<double> Breaks => mesh.Boundaries;

    public override double At(double time) => control.ValueOf(mesh.ValueAt(settings, column, time), time);

    /// <summary>The problem's model, with each free control following its column of a table of settings.</summary>
    public static Model Apply(ControlProblem problem, Mesh mesh, Lanes[] settings)
    {
        Model model = problem.Model;
        foreach ((int column, FreeControl control) in problem.Controls.Index())
            model = model.WithSignal(control.Name, new MeshSignal(mesh, settings, column, control));
        return model;
    }
}
