using System.Runtime.CompilerServices;
using FracEpi.Numerics;

namespace FracEpi.Control;

/// <summary>Everything that a problem has at the nodes of one mesh, as tables over it.</summary>
internal sealed class Grid
{
    private readonly int size, driverCount;
    private readonly Lanes[] drivers, rows, multipliers;

    public Grid(ControlProblem problem, Mesh mesh, TwoWayTable?[] tables)
    {
        (Mesh, Tables, size) = (mesh, tables, problem.Model.States.Count);
        driverCount = problem.Controls.Count + problem.Scheduled.Count + 1;
        (States, drivers) = (new Lanes[mesh.Count * size], new Lanes[mesh.Count * driverCount]);
        (rows, multipliers) = (new Lanes[mesh.Count * RowCount], new Lanes[mesh.Count * RowCount]);
        IsStiff = new bool[mesh.Count];
        for (int step = 0; step < mesh.Count; step++)
        {
            Span<Lanes> given = DriversAt(step)[problem.Controls.Count..];
            Lanes times = given[^1] = mesh.TimesOf(step);
            foreach ((int k, string name) in problem.Scheduled.Index())
                given[k] = LaneMath.FromLanes(node => problem.Model.Signals![name].At(times[node]));
        }
    }

    public Mesh Mesh { get; }

    /// <summary>Each step's history table. Null where no state has memory.</summary>
    public TwoWayTable?[] Tables { get; }

    public Lanes[] States { get; set; }

    /// <summary>Whether the states are fit to start an iteration from.</summary>
    public bool HasStates { get; set; }

    public bool[] IsStiff { get; }

    public int RowCount => size + ControlProblem.CostRows;

    [MethodImpl(LaneMath.Inline)]
    public Span<Lanes> StatesAt(int step) => States.AsSpan(step * size, size);

    /// <summary>See <see cref="NodeFunctions"/>.</summary>
    [MethodImpl(LaneMath.Inline)]
    public ArraySegment<Lanes> DriversAt(int step) => new(drivers, step * driverCount, driverCount);

    /// <summary>The values of <see cref="ControlProblem.Rows"/>.</summary>
    [MethodImpl(LaneMath.Inline)]
    public Span<Lanes> RowsAt(int step) => rows.AsSpan(step * RowCount, RowCount);

    /// <summary>The cost's sensitivity to each row. For the cost's own rows these are quadrature weights.</summary>
    [MethodImpl(LaneMath.Inline)]
    public Span<Lanes> MultipliersAt(int step) => multipliers.AsSpan(step * RowCount, RowCount);

    /// <summary>A table of the adjoints, with a column for each state.</summary>
    public Lanes[] Adjoints()
    {
        var adjoints = new Lanes[States.Length];
        for (int at = 0; at < adjoints.Length; at++)
            adjoints[at] = MultipliersAt(at / size)[at % size] / MultipliersAt(at / size)[size];
        return adjoints;
    }
}
