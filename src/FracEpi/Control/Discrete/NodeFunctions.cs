using System.Runtime.CompilerServices;
using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;
using FracEpi.Numerics;

namespace FracEpi.Control;

/// <summary>A slope that is not always zero: of one of a problem's rows, by one state or one control.</summary>
internal readonly record struct Slope(int Row, int Column, Expr Value);

/// <summary>
/// A problem's rows and their slopes at the eight nodes of a step. What drives a step is the free controls, then
/// those that follow a schedule, then the time. It serves one thread, and each result lasts until it is asked again.
/// </summary>
internal sealed class NodeFunctions
{
    private readonly Model model;
    private readonly TapeRunner rates, costs, byStates, byControls;

    public NodeFunctions(ControlProblem problem, Expr[] rows)
    {
        model = problem.Model;
        string[] controls = [.. problem.Controls.Select(control => control.Name)];
        string[] inputs = [.. model.States, .. controls, .. problem.Scheduled, "t"];
        (StateSlopes, ControlSlopes) = (SlopesBy(model.States), SlopesBy(controls));
        rates = Runner(rows[..model.States.Count]);
        costs = Runner(rows[model.States.Count..]);
        byStates = Runner(StateSlopes.Select(slope => slope.Value));
        byControls = Runner(ControlSlopes.SelectMany(slope =>
            new[] { slope.Value, slope.Value.Differentiate(controls[slope.Column]) }));
        SetRampWidth(Ramps.FirstWidth);

        Slope[] SlopesBy(IReadOnlyList<string> names)
        {
            var columns = names.Index().ToDictionary(name => name.Item, name => name.Index);
            return
            [
                .. from row in rows.Index()
                   from name in row.Item.Names().Where(columns.ContainsKey)
                   let value = row.Item.Differentiate(name)
                   where !value.IsZero
                   select new Slope(row.Index, columns[name], value),
            ];
        }

        TapeRunner Runner(IEnumerable<Expr> outputs) =>
            new(new Tape([.. outputs], inputs, name => name == Ramps.Width ? model.Values.Length : model.SlotOf(name)));
    }

    /// <summary>By rising row.</summary>
    public Slope[] StateSlopes { get; }

    public Slope[] ControlSlopes { get; }

    public void SetRampWidth(double width)
    {
        foreach (TapeRunner runner in new[] { rates, costs, byStates, byControls })
            runner.SetConstants([.. model.Values, width]);
    }

    public ReadOnlySpan<Lanes> Rates(ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> drivers) =>
        Run(rates, states, drivers);

    public ReadOnlySpan<Lanes> Costs(ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> drivers) =>
        Run(costs, states, drivers);

    /// <summary>The value of each of <see cref="StateSlopes"/>.</summary>
    public ReadOnlySpan<Lanes> ByStates(ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> drivers) =>
        Run(byStates, states, drivers);

    /// <summary>
    /// For each of <see cref="ControlSlopes"/>, its value and then its own slope by the same control.
    /// </summary>
    public ReadOnlySpan<Lanes> ByControls(ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> drivers) =>
        Run(byControls, states, drivers);

    [MethodImpl(LaneMath.Hot)]
    private static ReadOnlySpan<Lanes> Run(TapeRunner runner, ReadOnlySpan<Lanes> states, ReadOnlySpan<Lanes> drivers)
    {
        Span<Lanes> inputs = runner.Inputs.Span;
        for (int i = 0; i < states.Length; i++) inputs[i] = states[i];
        for (int i = 0; i < drivers.Length; i++) inputs[states.Length + i] = drivers[i];
        runner.Run();
        return runner.Outputs.Span;
    }
}
