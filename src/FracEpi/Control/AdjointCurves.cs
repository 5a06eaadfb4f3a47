using FracEpi.Expressions;

namespace FracEpi.Control;

/// <summary>The adjoints as functions of time.</summary>
internal sealed class AdjointCurves(ControlProblem problem, Grid grid)
{
    private readonly Mesh mesh = grid.Mesh;
    private readonly Lanes[] table = grid.Adjoints();
    private readonly double[] powers = EndPowers(problem);

    /// <summary>At the end time, the limit: NaN if there is none.</summary>
    public double At(int state, double time) => (time < problem.Model.End ? 1 : powers[state]) switch
    {
        > 1 + 1e-9 => 0,
        < 1 - 1e-9 => double.NaN,
        _ => mesh.ValueAt(table, state, time),
    };

    // An adjoint ends like (T − t)^(power − 1), which no polynomial follows to the last instant. A final cost is an
    // impulse, of power 0. Each passes through the rates to other states, and an integral of order g adds g to it.
    private static double[] EndPowers(ControlProblem problem)
    {
        Model model = problem.Model;
        double[] powers = [.. model.States.Select(_ => double.PositiveInfinity), 1, model.Order, 0];
        var states = model.States.Index().ToDictionary(state => state.Item, state => state.Index);
        var pending = new Queue<int>(Enumerable.Range(states.Count, ControlProblem.CostRows));
        while (pending.TryDequeue(out int row))
        {
            foreach (int state in problem.Rows[row].Names().Where(states.ContainsKey).Select(name => states[name]))
            {
                double power = powers[row] + (model.Kernels[state].Instant > 0 ? 0 : model.Kernels[state].Power);
                if (power >= powers[state]) continue;
                powers[state] = power;
                pending.Enqueue(state);
            }
        }
        return powers;
    }
}
