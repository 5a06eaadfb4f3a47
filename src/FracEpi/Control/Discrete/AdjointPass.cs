using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;

namespace FracEpi.Control;

/// <summary>
/// The transpose of <see cref="StatePass"/>, last step to first. With Y = y₀ + W·F, the cost's sensitivity to the
/// rates is P = Wᵀ(∂cost/∂Y + (∂F/∂Y)ᵀP). P is the adjoint times the weights of the ordinary integral.
/// </summary>
internal sealed class AdjointPass(
    int size, NodeFunctions functions, KernelGroups groups, CancellationToken cancellation)
    : StepEquations(size, groups, cancellation)
{
    private readonly int size = size;
    private readonly TransposedHistory history = new(size, groups);
    private readonly LaneArray direct = new(size), slopeValues = new(functions.StateSlopes.Length);

    // The slopes of the rates come before those of the cost.
    private readonly Slope[] ofRates = [.. functions.StateSlopes.Where(slope => slope.Row < size)];

    /// <summary>Fills the multipliers of the grid's rates. Returns the step that failed, or −1.</summary>
    [MethodImpl(LaneMath.Hot)]
    public int Run(Grid grid)
    {
        history.Reset();
        for (int step = grid.Mesh.Count - 1; step >= 0; step--)
        {
            Span<Lanes> multipliers = grid.MultipliersAt(step);
            Groups.SetWidth(grid.Mesh.WidthOf(step));
            history.Recall(grid.Tables[step], Known.Span);
            Load(functions.ByStates(grid.StatesAt(step), grid.DriversAt(step)), multipliers);
            if (!Solve(multipliers[..size], ref grid.IsStiff[step]))
            {
                // Adjoints that have become exactly zero, as past a penalty's last use, are reached only from zero.
                multipliers[..size].Clear();
                if (!Solve(multipliers[..size], ref grid.IsStiff[step])) return step;
            }
            history.Retreat(grid.Tables[step], Rates.Span);
        }
        return -1;
    }

    [MethodImpl(LaneMath.Hot)]
    protected override void Evaluate(ReadOnlySpan<Lanes> x, Span<Lanes> rates)
    {
        ReadOnlySpan<Lanes> values = slopeValues.Span;
        direct.Span.CopyTo(rates);
        for (int k = 0; k < ofRates.Length; k++)
            rates[ofRates[k].Column] = LaneMath.Fma(values[k], x[ofRates[k].Row], rates[ofRates[k].Column]);
    }

    [MethodImpl(LaneMath.Hot)]
    protected override void Linearise(ReadOnlySpan<Lanes> x, Span<double> entries)
    {
        for (int k = 0; k < ofRates.Length; k++)
            entries[(ofRates[k].Column * size) + ofRates[k].Row] = AtMiddle(slopeValues[k]);
    }

    // A slope is infinite where a state stays at zero under a root, and then nothing moves that state.
    [MethodImpl(LaneMath.Hot)]
    private void Load(ReadOnlySpan<Lanes> values, ReadOnlySpan<Lanes> multipliers)
    {
        Slope[] slopes = functions.StateSlopes;
        direct.Span.Clear();
        for (int k = 0; k < slopes.Length; k++)
        {
            Lanes value = slopeValues[k] = values[k] & Vector512.IsFinite(values[k]);
            if (k >= ofRates.Length) direct[slopes[k].Column] += value * multipliers[slopes[k].Row];
        }
    }
}
