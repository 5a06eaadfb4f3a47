using System.Runtime.CompilerServices;
using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;

namespace FracEpi.Control;

/// <summary>
/// Solves the states on a fixed mesh, first step to last, by the simulator's collocation and history.
/// </summary>
internal sealed class StatePass(
    Model model, NodeFunctions functions, KernelGroups groups, CancellationToken cancellation)
    : StepEquations(model.States.Count, groups, cancellation)
{
    private readonly int size = model.States.Count;
    private readonly History history = new(model.States.Count, groups);
    private ArraySegment<Lanes> drivers;

    /// <summary>Fills the grid's states and rows from its drivers. Returns the step that failed, or −1.</summary>
    [MethodImpl(LaneMath.Hot)]
    public int Run(Grid grid)
    {
        history.Reset(model.InitialValues);
        for (int step = 0; step < grid.Mesh.Count; step++)
        {
            StepTable? table = grid.Tables[step]?.Forward;
            Span<Lanes> states = grid.StatesAt(step), rows = grid.RowsAt(step);
            drivers = grid.DriversAt(step);
            Groups.SetWidth(grid.Mesh.WidthOf(step));
            history.Recall(table, Known.Span);
            if (!(grid.HasStates && Solve(states, ref grid.IsStiff[step])) && !SolveAfresh(grid, step)) return step;
            history.Advance(table, states, Rates.Span);
            Rates.Span.CopyTo(rows);
            functions.Costs(states, drivers).CopyTo(rows[size..]);
        }
        grid.HasStates = true;
        return -1;
    }

    protected override void Evaluate(ReadOnlySpan<Lanes> x, Span<Lanes> rates) =>
        functions.Rates(x, drivers).CopyTo(rates);

    [MethodImpl(LaneMath.Hot)]
    protected override void Linearise(ReadOnlySpan<Lanes> x, Span<double> entries)
    {
        ReadOnlySpan<Lanes> values = functions.ByStates(x, drivers);
        Slope[] slopes = functions.StateSlopes;
        for (int k = 0; k < slopes.Length && slopes[k].Row < size; k++)
            entries[(slopes[k].Row * size) + slopes[k].Column] = AtMiddle(values[k]);
    }

    private bool SolveAfresh(Grid grid, int step)
    {
        Span<Lanes> states = grid.StatesAt(step);
        for (int i = 0; i < size; i++)
            states[i] = LaneMath.Broadcast(
                step == 0 ? model.InitialValues[i] : LaneMath.Lane(grid.StatesAt(step - 1)[i], Radau.Last));
        return Solve(states, ref grid.IsStiff[step]);
    }
}
