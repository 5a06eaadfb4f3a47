using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Control;

/// <summary>
/// The cost on one mesh, as a function of a table of the controls' settings (see <see cref="FreeControl"/>), with
/// its exact gradient. A stepwise control has the same setting at all the nodes of a step, and keeps it so.
/// </summary>
internal sealed class DiscreteCost : IBoundedFunction
{
    private readonly Discretizer source;
    private readonly FreeControl[] controls;
    private readonly int size;

    // A control is its offset plus its gain times its setting.
    private readonly Lanes[] offsets, gains, settings, nudged;

    public DiscreteCost(Discretizer source, Grid grid)
    {
        (this.source, Grid, controls, size) =
            (source, grid, [.. source.Problem.Controls], source.Problem.Model.States.Count);
        int length = grid.Mesh.Count * controls.Length;
        (Lower, Upper, NodeGradient) = (new Lanes[length], new Lanes[length], new Lanes[length]);
        (offsets, gains, settings) = (new Lanes[length], new Lanes[length], new Lanes[length]);
        nudged = new Lanes[grid.DriversAt(0).Count];
        for (int at = 0; at < length; at++)
        {
            FreeControl control = controls[at % controls.Length];
            (Lower[at], Upper[at]) = (Broadcast(control.Least), Broadcast(control.Most));
            (offsets[at], gains[at]) = control.Map(grid.Mesh.TimesOf(at / controls.Length));
        }
    }

    public Grid Grid { get; }

    public Lanes[] Lower { get; }

    public Lanes[] Upper { get; }

    /// <summary>The sum of the sizes of the cost's terms, which is the cost itself if none is negative.</summary>
    public double Scale { get; private set; }

    /// <summary>The least scale, for a cost that can be brought to zero.</summary>
    public double LeastScale { get; set; } = 1e-290;

    /// <summary>The last gradient, before that of a stepwise control was shared out evenly over each step.</summary>
    public Lanes[] NodeGradient { get; }

    /// <summary>The step at which the last pass failed, or −1.</summary>
    public int FailedStep { get; private set; } = -1;

    [MethodImpl(Hot)]
    public double Value(ReadOnlySpan<Lanes> x)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        source.StepsSolved += Grid.Mesh.Count;
        x.CopyTo(settings);
        for (int step = 0, at = 0; step < Grid.Mesh.Count; step++)
        {
            Span<Lanes> drivers = Grid.DriversAt(step);
            for (int c = 0; c < controls.Length; c++, at++) drivers[c] = Fma(gains[at], x[at], offsets[at]);
        }
        if ((FailedStep = source.Forward.Run(Grid)) >= 0) return double.NaN;

        Lanes total = Lanes.Zero, sizes = Lanes.Zero;
        for (int step = 0; step < Grid.Mesh.Count; step++)
        {
            Span<Lanes> weights = Grid.MultipliersAt(step), rows = Grid.RowsAt(step);
            for (int row = size; row < rows.Length; row++)
            {
                // The final cost need be defined only at the end.
                Lanes term = Vector512.AndNot(weights[row] * rows[row], Vector512.Equals(weights[row], Lanes.Zero));
                (total, sizes) = (total + term, sizes + Vector512.Abs(term));
            }
        }
        Scale = Math.Max(Vector512.Sum(sizes), LeastScale);
        return Vector512.Sum(total);
    }

    [MethodImpl(Hot)]
    public bool Differentiate(Span<Lanes> gradient, Span<Lanes> curvature)
    {
        if ((FailedStep = source.Backward.Run(Grid)) >= 0) return false;
        for (int step = 0; step < Grid.Mesh.Count; step++)
        {
            int first = step * controls.Length;
            DifferentiateHamiltonian(
                step, gradient.Slice(first, controls.Length), curvature.Slice(first, controls.Length));
            // A last instant that counts is a very short step, as weighty as all the rest.
            bool isInstant = source.Problem.LastInstantCounts && step == Grid.Mesh.Count - 1;
            Lanes share = (isInstant ? Radau.Weights : Grid.MultipliersAt(step)[size] / Grid.Mesh.Span) * Scale;
            for (int at = first; at < first + controls.Length; at++)
            {
                // Where the Hamiltonian has little curvature of its own, a move across the range is worth the cost.
                FreeControl control = controls[at - first];
                Lanes least = share * ((control.IsStepwise || isInstant ? 1 : 1e-3) / (control.Range * control.Range));
                gradient[at] = NodeGradient[at] = gradient[at] * gains[at];
                curvature[at] = Vector512.MaxNative(Vector512.Abs(curvature[at]) * gains[at] * gains[at], least);
                if (IsLevel(at)) (gradient[at], curvature[at]) = (Mean(gradient[at]), Mean(curvature[at]));
            }
        }
        return true;
    }

    /// <summary>Makes a table of settings one that this mesh allows.</summary>
    public void Admit(Lanes[] x)
    {
        for (int at = 0; at < x.Length; at++)
            x[at] = Vector512.Clamp(IsLevel(at) ? Broadcast(x[at][Radau.Middle]) : x[at], Lower[at], Upper[at]);
    }

    /// <summary>
    /// Whether an entry of a table of settings is constant over its step. On a very short step every control is,
    /// because a simulation would see a polynomial there through the rounding of t.
    /// </summary>
    public bool IsLevel(int at)
    {
        (int step, int column) = Math.DivRem(at, controls.Length);
        double shortest = source.Problem.LastInstantCounts ? 1e-6 * Grid.Mesh.Span : 0;
        return controls[column].IsStepwise
            || Grid.Mesh.WidthOf(step) < Math.Max(shortest, 1e-8 * Math.Abs(Grid.Mesh.Boundaries[step]));
    }

    [MethodImpl(Inline)]
    private static Lanes Mean(Lanes values) => Broadcast(Vector512.Sum(values) / Radau.Count);

    // Slopes are taken a hair inside the bounds, where those of sqrt(u) and abs(u) exist.
    [MethodImpl(Hot)]
    private void DifferentiateHamiltonian(int step, Span<Lanes> slopes, Span<Lanes> bends)
    {
        Grid.DriversAt(step).CopyTo(nudged);
        for (int c = 0, at = step * controls.Length; c < controls.Length; c++, at++)
        {
            Lanes hair = Broadcast(1e-14 * Math.Min(controls[c].Most - controls[c].Least, 1));
            nudged[c] =
                Fma(gains[at], Vector512.ClampNative(settings[at], Lower[at] + hair, Upper[at] - hair), offsets[at]);
            slopes[c] = bends[c] = Lanes.Zero;
        }
        ReadOnlySpan<Lanes> values = source.Functions.ByControls(Grid.StatesAt(step), nudged),
            multipliers = Grid.MultipliersAt(step);
        Slope[] entries = source.Functions.ControlSlopes;
        for (int k = 0; k < entries.Length; k++)
        {
            Lanes slope = values[2 * k], bend = values[(2 * k) + 1];
            slopes[entries[k].Column] += multipliers[entries[k].Row] * (slope & Vector512.IsFinite(slope));
            bends[entries[k].Column] += multipliers[entries[k].Row] * (bend & Vector512.IsFinite(bend));
        }
    }
}
