using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// R0 as a number, for many values of one model's quantities. It serves one thread, and allocates nothing once made
/// unless new infections enter more than two states.
/// </summary>
internal sealed class QuickR0
{
    private readonly Structure structure;
    private readonly NextGeneration split;
    private readonly DiseaseFreeState point;
    private readonly ScalarRunner runner;
    private readonly double[] entries, transposedV, row;
    private readonly double[,] generation;
    private readonly int[] pivots;

    /// <exception cref="InputException">The model names no infected state.</exception>
    public QuickR0(Model model)
    {
        if (model.Infected.Count == 0)
            throw new InputException("R0 needs to know which states are infected. Add a line such as: infected E, I");
        structure = Structure.Of(model);
        split = structure.NextGeneration;
        point = new DiseaseFreeState(structure);
        int size = structure.Carriers.Length;
        runner = new ScalarRunner(split.Entries);
        (entries, transposedV) = (runner.Results, new double[size * size]);
        (row, pivots) = (new double[size], new int[size]);
        generation = new double[split.Receiving.Length, split.Receiving.Length];
    }

    /// <summary>Why the last value was NaN, as a sentence. Null if it was not.</summary>
    public string? Failure { get; private set; }

    /// <summary>The values by slot, with the states at the disease-free point of the last evaluation.</summary>
    public double[] Point => point.Values;

    /// <summary>
    /// Whether that point is an equilibrium. Where the uninfected states grow without end or run out of susceptible
    /// people, it is the initial state with the infected returned to the susceptible.
    /// </summary>
    public bool PointIsEquilibrium { get; private set; }

    public double[,] F => Dense(split.F, 0);

    public double[,] V => Dense(split.V, split.F.Length);

    /// <summary>
    /// R0 for the quantities' values by slot, as in <c>ValuePlan.Values</c>. NaN where it has no meaning.
    /// </summary>
    public double Evaluate(ReadOnlySpan<double> values)
    {
        point.Start(values);
        bool anyAtStart = HasSusceptible();
        PointIsEquilibrium = point.Settle() && (HasSusceptible() || !anyAtStart);
        if (!PointIsEquilibrium) point.Start(values);
        runner.Run(point.Values);
        Failure = Obstacle();
        return Failure is null ? Radius() : double.NaN;
    }

    private bool HasSusceptible()
    {
        foreach (Transfer transfer in structure.Transfers)
        {
            if (transfer.IsInfection && Point[structure.FirstSlot + transfer.From] > 0) return true;
        }
        return false;
    }

    // Leaves V factored if there is none.
    private string? Obstacle()
    {
        int size = row.Length;
        if (split.F.Length == 0)
            return "No term counts as a new infection. Say which does with a line such as: infection I = beta*S*I";
        if (entries.AsSpan(entries.Length - size).ContainsAnyExcept(0.0))
            return "Infection appears even where there is none, so the model has no disease-free state.";
        foreach (double entry in entries)
        {
            if (!double.IsFinite(entry)) return "The infection rates have no finite slope at the disease-free state.";
        }
        Array.Clear(transposedV);
        for (int k = 0; k < split.V.Length; k++)
            transposedV[(split.V[k].Column * size) + split.V[k].Row] = entries[split.F.Length + k];
        const string Endless = "The infected states do not empty even with no new infections, so R0 is not finite.";
        if (DenseLu.Factor(transposedV, pivots) == 0) return Endless;
        // The mean times spent infected are positive exactly when the transitions alone die out.
        Array.Fill(row, 1);
        DenseLu.Solve(transposedV, pivots, row);
        foreach (double time in row)
        {
            if (!(time > 0)) return Endless;
        }
        return null;
    }

    private double Radius()
    {
        int[] receiving = split.Receiving;
        for (int i = 0, k = 0; i < receiving.Length; i++)
        {
            Array.Clear(row);
            for (; k < split.F.Length && split.F[k].Row == receiving[i]; k++) row[split.F[k].Column] = entries[k];
            DenseLu.Solve(transposedV, pivots, row);
            for (int j = 0; j < receiving.Length; j++) generation[i, j] = row[receiving[j]];
        }
        if (receiving.Length == 1) return Math.Abs(generation[0, 0]);
        if (receiving.Length > 2 || generation[0, 1] * generation[1, 0] < 0) return generation.SpectralRadius();
        double mean = (generation[0, 0] + generation[1, 1]) / 2, gap = (generation[0, 0] - generation[1, 1]) / 2;
        return Math.Abs(mean) + Math.Sqrt((gap * gap) + (generation[0, 1] * generation[1, 0]));
    }

    private double[,] Dense(Entry[] sparse, int offset)
    {
        double[,] matrix = new double[row.Length, row.Length];
        for (int k = 0; k < sparse.Length; k++) matrix[sparse[k].Row, sparse[k].Column] = entries[offset + k];
        return matrix;
    }
}
