using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// The linear Lyapunov function of the disease-free point. On a region the carriers' rates are at most M·x for a
/// constant matrix M. If positive weights w have wᵀM &lt; 0, then w·x falls at least as fast as a multiple of itself.
/// </summary>
/// <param name="Weights">w, or null if there is none.</param>
/// <param name="Threshold">R0 over the R0 of M: there are weights exactly when R0 is below this.</param>
internal sealed record LinearCertificate(double[]? Weights, double Threshold)
{
    private const double Margin = 1e-10;

    /// <summary>Null if the rates have no such bound on the region, or the other states need not follow.</summary>
    public static LinearCertificate? Find(FrozenModel frozen, ReproductionNumber r0, Region region)
    {
        if (Majorant(frozen, region) is not { } m || !OthersFollow(frozen, region)) return null;
        double[,] gain = Matrices.Make(m.Size(), (i, j) => m[i, j] + r0.V[i, j]);
        double[,] generation = Reproduction.Generation(gain, r0.V);
        double radius = generation.SpectralRadius(), threshold = radius <= r0.Value * (1 + 1e-12) ? 1 : r0.Value / radius;
        double[]? strict = Matrices.Make(m.Size(), (i, j) => -m[j, i]).Solver()?.Invoke([.. Enumerable.Repeat(1.0, m.Size())]);
        if (strict is null || !Decreases(m, strict, Margin)) return new(null, threshold);
        // The strict weights are the proof. The left Perron vector, which papers print, is shown if it does not rise either.
        double[] perron = generation.Transposed().Eigenvector(radius);
        return new(Decreases(m, perron, -Margin) ? perron : strict, threshold);
    }

    /// <summary>
    /// Whether the other states converge once infection dies out: they are bounded, their rates without infection are
    /// affine, and the rest of their rates vanishes with it. The caller checks that the affine part is stable.
    /// </summary>
    private static bool OthersFollow(FrozenModel frozen, Region region)
    {
        Structure structure = frozen.Structure;
        VectorField others = structure.NextGeneration.Uninfected;
        return others.States.All(state => double.IsFinite(region.Ceiling(state)) && frozen.ExpandedRate(state).Terms.All(term =>
            frozen.IsLinear(term.Monomial) || VanishesWithInfection(term.Monomial)));

        bool VanishesWithInfection(Monomial shape)
        {
            if (structure.Carriers.Any(j => shape[j] > 0 && double.IsFinite(region.Range(frozen.Ring.Single(1, shape / Monomial.Of(j))).Magnitude)))
                return true;
            Expr written = frozen.Ring.Write(new Term(1, shape));
            return double.IsFinite(region.Enclose(written).Magnitude) && region.Range(structure.AtZero(written, structure.Carriers)).Magnitude == 0;
        }
    }

    private static bool Decreases(double[,] m, double[] weights, double margin) => Enumerable.Range(0, m.Size()).All(j =>
    {
        double[] terms = [.. weights.Select((weight, i) => weight * m[i, j])];
        return weights[j] > 1e-9 * weights.Max() && terms.Sum() < -margin * terms.Sum(Math.Abs);
    });

    // Each term is credited to a carrier that divides it, and what multiplies that carrier is bounded on the region.
    private static double[,]? Majorant(FrozenModel frozen, Region region)
    {
        int[] carriers = frozen.Structure.Carriers;
        double[,] m = new double[carriers.Length, carriers.Length];
        for (int i = 0; i < carriers.Length; i++)
        {
            int own = i;
            var byCarrier = frozen.ExpandedRate(carriers[i]).Terms.GroupBy(term =>
                term.Monomial[carriers[own]] > 0 ? own : Array.FindIndex(carriers, state => term.Monomial[state] > 0));
            foreach (var terms in byCarrier)
            {
                int j = terms.Key;
                double most = region.Range(new Polynomial(frozen.Ring, terms).Times(1, j < 0 ? Monomial.One : Monomial.Of(carriers[j], -1))).Upper;
                if (j < 0 ? !(most <= 0) : !double.IsFinite(most)) return null;
                if (j >= 0) m[i, j] = i == j ? most : Math.Max(0, most);
            }
        }
        return m;
    }
}
