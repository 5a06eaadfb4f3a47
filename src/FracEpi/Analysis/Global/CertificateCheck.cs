using FracEpi.Algebra;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>Judges a Lyapunov function by an upper bound Σ c·m on its derivative, however that was found.</summary>
/// <param name="core">The rates and the equilibrium.</param>
/// <param name="derivative">For each monomial m, the parts that add up to its coefficient c.</param>
internal sealed class CertificateCheck(CoreRates core, IReadOnlyDictionary<Monomial, double[]> derivative)
{
    private const double Rounding = 1e-11;

    private readonly int[] atoms = [.. core.States, .. core.Drivers.Keys];

    /// <summary>
    /// A sum whose value and slopes vanish at the equilibrium equals Σ c·m*·(m/m* − 1 − ln(m/m*)), plus its terms in
    /// the states that are zero there. It is never positive if no c of a non-constant m is.
    /// </summary>
    public bool IsNeverPositive() =>
        Vanishes(_ => 1)
        && atoms.All(atom => Vanishes(monomial => monomial[atom]))
        && derivative.All(term => term.Key.IsOne || IsAtMostZero(term.Value));

    /// <summary>
    /// Whether the function is positive away from the equilibrium, and no other solution can stay where its derivative
    /// is zero. There, some sums of states and some monomials are pinned to their equilibrium values; a pinned state
    /// has rate zero, which may pin another monomial, and so on until every state is.
    /// </summary>
    /// <param name="covered">The sums of states in which the function grows, and the conserved ones.</param>
    /// <param name="pinnedSums">The sums that the derivative pins, and the conserved ones.</param>
    public bool IsStrict(IEnumerable<Polynomial> covered, IEnumerable<Polynomial> pinnedSums)
    {
        var growth = new RowSpace(covered.Select(Weights));
        if (!core.States.All(state => growth.Contains(Powers(Monomial.Of(state))))) return false;

        // Sums are pinned in the states themselves, monomials in their logarithms.
        var sums = new RowSpace(pinnedSums.Select(Weights));
        var negative = derivative.Where(term => term.Value.Sum() < -1e-7 * term.Value.Sum(Math.Abs))
            .Select(term => term.Key);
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

    // A coefficient may be zero to rounding, but the rounding must be far too small to hide any one of its parts.
    private static bool IsAtMostZero(double[] parts)
    {
        double size = parts.Sum(Math.Abs), faintest = parts.Select(Math.Abs).DefaultIfEmpty().Min();
        return parts.Sum() + (1e-15 * size) <= Math.Min(Rounding * size, 1e-3 * faintest);
    }

    private bool Vanishes(Func<Monomial, int> weight)
    {
        double[] parts = [.. derivative.Where(term => weight(term.Key) != 0)
            .SelectMany(term => term.Value.Select(part => part * weight(term.Key) * AtEquilibrium(term.Key)))];
        return Math.Abs(parts.Sum()) <= Rounding * parts.Sum(Math.Abs);
    }

    private double AtEquilibrium(Monomial monomial) =>
        monomial.Factors.Aggregate(1.0, (product, factor) =>
            product * Math.Pow(core.ValueOf(factor.Atom), factor.Power));

    // If the terms that still vary are all multiples of one monomial, the rate is zero only at its equilibrium value.
    private void PinByRate(Polynomial rate, HashSet<int> pinned, RowSpace logs)
    {
        Term[] live = [.. rate.Terms.Where(term =>
            !term.Monomial.Factors.Any(f => core.ValueOf(f.Atom) == 0 && pinned.Contains(f.Atom)))];
        if (!Array.TrueForAll(live, term => IsPositive(term.Monomial))) return;
        Term[] varying = [.. live.Where(term => !logs.Contains(Powers(term.Monomial)))];
        if (varying.Length == 0
            || !Array.TrueForAll(varying, term => logs.Contains(Powers(term.Monomial / varying[0].Monomial)))) return;
        double[] values = [.. varying.Select(term => term.Coefficient.ToDouble() * AtEquilibrium(term.Monomial))];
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
