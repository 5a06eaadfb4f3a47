using FracEpi.Algebra;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// Checks that a Lyapunov function is strict enough: that it is positive away from the equilibrium, and that no other
/// solution can stay where its derivative is zero. There, some sums of states and some monomials are pinned to their
/// equilibrium values; a pinned state has rate zero, which may pin another monomial, and so on.
/// </summary>
internal sealed class Invariance(CoreRates core)
{
    private readonly int[] atoms = [.. core.States, .. core.Drivers.Keys];

    /// <summary>Whether the function is positive definite and every state ends up pinned.</summary>
    /// <param name="covered">The sums of states in which the function grows, and the conserved ones.</param>
    /// <param name="pinnedSums">The sums that the derivative pins, and the conserved ones.</param>
    /// <param name="negative">The monomials whose coefficient in the derivative is negative.</param>
    public bool IsStrict(IEnumerable<Polynomial> covered, IEnumerable<Polynomial> pinnedSums, IEnumerable<Monomial> negative)
    {
        var growth = new RowSpace(covered.Select(Weights));
        if (!core.States.All(state => growth.Contains(Powers(Monomial.Of(state))))) return false;

        // Sums are pinned in the states themselves, monomials in their logarithms.
        var sums = new RowSpace(pinnedSums.Select(Weights));
        var logs = new RowSpace(negative.Where(IsPositive).Select(Powers));
        HashSet<int> pinned = [.. core.Integrands.Keys];
        for (int before = -1; before != pinned.Count + logs.Rank;)
        {
            before = pinned.Count + logs.Rank;
            foreach (int atom in atoms)
            {
                double[] unit = Powers(Monomial.Of(atom));
                bool follows = core.Drivers.TryGetValue(atom, out int driver) && pinned.Contains(driver);
                if (!pinned.Contains(atom) && !follows && !sums.Contains(unit) && !logs.Contains(unit)) continue;
                pinned.Add(atom);
                sums.Add(unit);
                if (core.ValueOf(atom) > 0) logs.Add(unit);
            }
            foreach (int state in core.States.Where(pinned.Contains)) PinByRate(core.Rates[state], pinned, logs);
        }
        return core.States.All(pinned.Contains);
    }

    // If the terms that still vary are all multiples of one monomial, the rate is zero only at its equilibrium value.
    private void PinByRate(Polynomial rate, HashSet<int> pinned, RowSpace logs)
    {
        Term[] live = [.. rate.Terms.Where(term => !term.Monomial.Factors.Any(f => core.ValueOf(f.Atom) == 0 && pinned.Contains(f.Atom)))];
        if (!Array.TrueForAll(live, term => IsPositive(term.Monomial))) return;
        Term[] varying = [.. live.Where(term => !logs.Contains(Powers(term.Monomial)))];
        if (varying.Length == 0 || !Array.TrueForAll(varying, term => logs.Contains(Powers(term.Monomial / varying[0].Monomial)))) return;
        double[] values = [.. varying.Select(term =>
            term.Monomial.Factors.Aggregate(term.Coefficient.ToDouble(), (product, f) => product * Math.Pow(core.ValueOf(f.Atom), f.Power)))];
        if (Math.Abs(values.Sum()) > 1e-9 * values.Sum(Math.Abs)) logs.Add(Powers(varying[0].Monomial));
    }

    private bool IsPositive(Monomial monomial) => monomial.Factors.All(factor => core.ValueOf(factor.Atom) > 0);

    private double[] Powers(Monomial monomial) => [.. atoms.Select(atom => (double)monomial[atom])];

    private double[] Weights(Polynomial sum) => [.. atoms.Select(atom => sum[Monomial.Of(atom)].ToDouble())];

    /// <summary>The span of some vectors of modest whole numbers, in echelon form.</summary>
    private sealed class RowSpace
    {
        private readonly List<(int Pivot, double[] Row)> rows = [];

        public RowSpace(IEnumerable<double[]> vectors)
        {
            foreach (double[] vector in vectors) Add(vector);
        }

        public int Rank => rows.Count;

        public bool Contains(double[] vector) => Array.TrueForAll(Reduced(vector), entry => entry == 0);

        public void Add(double[] vector)
        {
            double[] rest = Reduced(vector);
            int pivot = Array.FindIndex(rest, entry => entry != 0);
            if (pivot >= 0) rows.Add((pivot, rest));
        }

        private double[] Reduced(double[] vector)
        {
            double[] rest = [.. vector];
            foreach ((int pivot, double[] row) in rows)
            {
                double multiple = rest[pivot] / row[pivot];
                for (int k = 0; k < rest.Length && multiple != 0; k++) rest[k] = Cone.Add(rest[k], -multiple * row[k]);
            }
            return rest;
        }
    }
}
