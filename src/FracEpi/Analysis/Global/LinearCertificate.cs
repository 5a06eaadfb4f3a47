using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// The linear Lyapunov function of the disease-free point. On a region the carriers' rates are at most M·x for a
/// constant matrix M. If positive weights w have wᵀM &lt; 0, then w·x falls at least as fast as a multiple of itself.
/// </summary>
/// <param name="Weights">w, or null if there is none at these values.</param>
/// <param name="Perron">The left Perron vector, which serves as w below the threshold.</param>
/// <param name="Threshold">With new infections scaled, there are weights exactly when R0 is below this.</param>
internal sealed record LinearCertificate(double[]? Weights, double[] Perron, double Threshold)
{
    private const double Margin = 1e-10;

    /// <summary>Null if the rates have no such bound on the region, or the other states need not follow.</summary>
    public static LinearCertificate? Find(FrozenModel frozen, double r0, Region region)
    {
        int[] carriers = frozen.Structure.Carriers;
        Polynomial[] infections = [.. frozen.Structure.NextGeneration.NewInfections.Select(frozen.Expanded)];
        Polynomial[] rest = [.. carriers.Select((state, i) => frozen.ExpandedRate(state) - infections[i])];
        if (Majorant(infections, carriers, region) is not { } gain
            || Majorant(rest, carriers, region) is not { } transitions
            || StrictWeights(transitions) is null
            || !OthersFollow(frozen, region))
        {
            return null;
        }
        double[,] m = Matrices.Make(carriers.Length, (i, j) => gain[i, j] + transitions[i, j]);
        double[,] generation = Reproduction.Generation(gain, Matrices.Make(m.Size(), (i, j) => -transitions[i, j]));
        double radius = generation.SpectralRadius();
        double[] perron = generation.Transposed().Eigenvector(radius);
        // The strict weights are the proof. The Perron vector, which papers print, is shown if it does not rise either.
        double[]? strict = StrictWeights(m);
        double[]? weights = strict is not null && Decreases(m, perron, -Margin) ? perron : strict;
        return new(weights, perron, radius <= r0 * (1 + 1e-12) ? 1 : r0 / radius);
    }

    private static double[]? StrictWeights(double[,] m)
    {
        double[] ones = [.. Enumerable.Repeat(1.0, m.Size())];
        double[]? weights = Matrices.Make(m.Size(), (i, j) => -m[j, i]).Solver()?.Invoke(ones);
        return weights is not null && Decreases(m, weights, Margin) ? weights : null;
    }

    private static bool Decreases(double[,] m, double[] weights, double margin) =>
        Enumerable.Range(0, m.Size()).All(j =>
    {
        double[] terms = [.. weights.Select((weight, i) => weight * m[i, j])];
        return weights[j] > 1e-9 * weights.Max(Math.Abs) && terms.Sum() < -margin * terms.Sum(Math.Abs);
    });

    // Each term is credited to a carrier that divides it, and what multiplies that carrier is bounded on the region.
    private static double[,]? Majorant(Polynomial[] rates, int[] carriers, Region region)
    {
        double[,] m = new double[carriers.Length, carriers.Length];
        foreach ((int i, Polynomial rate) in rates.Index())
        {
            int Owner(Term term) =>
                term.Monomial[carriers[i]] > 0 ? i : Array.FindIndex(carriers, state => term.Monomial[state] > 0);
            foreach (IGrouping<int, Term> terms in rate.Terms.GroupBy(Owner))
            {
                int j = terms.Key;
                Monomial perHead = j < 0 ? Monomial.One : Monomial.Of(carriers[j], -1);
                double most = region.Range(new Polynomial(rate.Ring, terms).Times(1, perHead)).Upper;
                if (j < 0 ? !(most <= 0) : !double.IsFinite(most)) return null;
                if (j >= 0) m[i, j] = i == j ? most : Math.Max(0, most);
            }
        }
        return m;
    }

    // The other states converge once infection dies out if they are bounded, their rates without infection are affine,
    // and the rest of their rates vanishes with it. The caller checks that the affine part is stable.
    private static bool OthersFollow(FrozenModel frozen, Region region)
    {
        Structure structure = frozen.Structure;
        return structure.NextGeneration.Uninfected.States.All(state =>
            double.IsFinite(region.Ceiling(state))
            && frozen.ExpandedRate(state).Terms.Select(term => term.Monomial)
                .All(shape => frozen.IsLinear(shape) || HasCarrierFactor(shape) || VanishesContinuously(shape)));

        bool HasCarrierFactor(Monomial shape) => structure.Carriers.Any(j =>
            shape[j] > 0 && double.IsFinite(region.Range(frozen.Ring.Single(1, shape / Monomial.Of(j))).Magnitude));

        bool VanishesContinuously(Monomial shape)
        {
            Expr written = frozen.Ring.Write(new Term(1, shape));
            return double.IsFinite(region.Enclose(written).Magnitude)
                && region.Range(structure.AtZero(written, structure.Carriers)).Magnitude == 0;
        }
    }
}
