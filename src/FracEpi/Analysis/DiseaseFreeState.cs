using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// Finds where the uninfected states settle, from the initial state with the infected returned to the susceptible.
/// It serves one thread, and allocates nothing once made.
/// </summary>
internal sealed class DiseaseFreeState(Structure structure)
{
    private const double Balanced = 4e-15;
    private const int MostSteps = 300;

    private readonly VectorField field = structure.NextGeneration.Uninfected;
    private readonly VectorField.Probe probe = new(structure.NextGeneration.Uninfected);
    private readonly double[] matrix = new double[Squared(structure.NextGeneration.Uninfected.States.Length)];
    private readonly double[] step = new double[structure.NextGeneration.Uninfected.States.Length];
    private readonly double[] peak = new double[structure.NextGeneration.Uninfected.States.Length];
    private readonly int[] pivots = new int[structure.NextGeneration.Uninfected.States.Length];

    /// <summary>Every quantity by slot, with the states at the point found last.</summary>
    public double[] Values { get; } = new double[structure.Slots.Count];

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
        if (field.IsAffine && Advance(0, 1e-11 * fastest)) return true;
        double damping = fastest;
        for (int count = 0; count < MostSteps && damping > 0; count++)
        {
            damping *= Advance(damping, 0) ? 1.0 / 3 : 4;
            probe.MoveTo(Values);
            if (probe.Imbalance <= Balanced) return true;
        }
        return false;
    }

    private static int Squared(int size) => size * size;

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
        // One long step loses digits where it lands far below its start, so it is refined.
        if (damping > 0 || leastPivot == 0) return true;
        probe.MoveTo(Values);
        return probe.Imbalance <= Balanced || Advance(0, 0);
    }
}
