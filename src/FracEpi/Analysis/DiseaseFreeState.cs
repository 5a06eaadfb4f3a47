using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// Finds where the uninfected states settle, from the initial state with the infected returned to the susceptible.
/// It serves one thread, and allocates nothing once made.
/// </summary>
internal sealed class DiseaseFreeState
{
    private const double Balanced = 4e-15;
    private const int MostSteps = 300;

    private readonly Structure structure;
    private readonly VectorField field;
    private readonly VectorField.Probe probe;
    private readonly double[] matrix, step, peak;
    private readonly int[] pivots;

    public DiseaseFreeState(Structure structure)
    {
        (this.structure, field) = (structure, structure.NextGeneration.Uninfected);
        int n = field.States.Length;
        (probe, Values) = (new(field), new double[structure.Slots.Count]);
        (matrix, step, peak, pivots) = (new double[n * n], new double[n], new double[n], new int[n]);
    }

    /// <summary>Every quantity by slot, with the states at the point found last.</summary>
    public double[] Values { get; }

    private Span<double> States => Values.AsSpan(structure.FirstSlot);

    /// <summary>Moves to the initial state, with the infected returned to the susceptible.</summary>
    public void Start(ReadOnlySpan<double> values)
    {
        values.CopyTo(Values);
        foreach (int carrier in structure.Carriers)
        {
            if (structure.Susceptible[carrier] is >= 0 and int source) States[source] += States[carrier];
            States[carrier] = 0;
        }
    }

    /// <summary>
    /// Moves on to an equilibrium, if there is one within reach. Implicit Euler steps of growing length keep every
    /// conserved total and end as Newton's method, so they pick the right point of a continuum.
    /// </summary>
    public bool Settle()
    {
        probe.MoveTo(Values);
        if (probe.Imbalance <= Balanced) return true;
        double fastest = 0;
        foreach (double entry in probe.Jacobian) fastest = Math.Max(fastest, Math.Abs(entry));
        Array.Clear(peak);
        // Newton's method is exact for affine rates, but a long step loses digits, which a second one restores.
        for (int count = 0; count < 2 && field.IsAffine && Advance(0, 1e-11 * fastest); count++)
        {
            if (probe.Imbalance <= Balanced) return true;
        }
        double damping = fastest;
        for (int count = 0; count < MostSteps && damping > 0; count++)
        {
            damping *= Advance(damping, 0) ? 1.0 / 3 : 4;
            if (probe.Imbalance <= Balanced) return true;
        }
        return false;
    }

    // Solves (damping - J) step = f, and takes the step unless it turns a state negative or runs against a growth.
    private bool Advance(double damping, double leastPivot)
    {
        int n = step.Length;
        for (int k = 0; k < matrix.Length; k++) matrix[k] = -probe.Jacobian[k];
        for (int i = 0; i < n; i++) matrix[i * (n + 1)] += damping;
        if (DenseLu.Factor(matrix, pivots) <= 0) return false;
        probe.Rates.CopyTo(step);
        DenseLu.Solve(matrix, pivots, step);
        double largest = 0;
        for (int i = 0; i < n; i++) largest = Math.Max(largest, peak[i] = Math.Max(peak[i], States[field.States[i]]));
        for (int i = 0; i < n; i++)
        {
            bool staysPositive = States[field.States[i]] + step[i] >= -1e-13 * largest;
            if (!staysPositive || Math.Abs(matrix[i * (n + 1)]) <= leastPivot) return false;
        }
        for (int i = 0; i < n; i++)
        {
            ref double state = ref States[field.States[i]];
            state += step[i];
            if (state < 1e-15 * peak[i]) state = 0;
        }
        probe.MoveTo(Values);
        return true;
    }
}
