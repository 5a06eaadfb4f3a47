using FracEpi.Numerics;

namespace FracEpi.Fitting;

/// <summary>The normal approximation at the best fit, from Fisher's information in the search coordinates.</summary>
internal sealed class Information
{
    private const double Ridge = 1e-13;

    /// <summary>A variance inflated this much by the other unknowns is only held finite by rounding.</summary>
    private const double MostInflation = 1e8;

    private readonly double[,] fisher, covariance;

    public Information(GaussNewton problem, Trial best, Scatter scatter)
    {
        fisher = BoxQuadratic.Gram(
            problem.Jacobian(best.X, best.Outputs, central: true),
            [.. best.Outputs.Select(mean => 1 / scatter.VarianceAt(mean))]);
        // Each range counts as the information of a uniform spread over it, which keeps a loose unknown finite.
        covariance = Inverse(j => 12 / Math.Pow(problem.Upper[j] - problem.Lower[j], 2));
        double[,] bare = Inverse(_ => 1e-100);
        Confounded = [.. best.X.Select((_, j) => bare[j, j] * fisher[j, j] > MostInflation)];
    }

    /// <summary>For each unknown, whether others can undo its whole effect.</summary>
    public IReadOnlyList<bool> Confounded { get; }

    private int Size => fisher.GetLength(0);

    public double Correlation(int j, int k) =>
        Math.Clamp((covariance[j, k] + covariance[k, j]) / 2 / Math.Sqrt(covariance[j, j] * covariance[k, k]), -1, 1);

    /// <summary>The covariance of each coordinate with a quantity that has this gradient.</summary>
    public double[] CovarianceWith(double[] gradient) =>
        [.. gradient.Select((_, j) => gradient.Select((slope, k) => covariance[j, k] * slope).Sum())];

    /// <summary>The variance of a quantity that has this gradient.</summary>
    public double VarianceOf(double[] gradient) =>
        Math.Max(0, CovarianceWith(gradient).Zip(gradient, (c, slope) => c * slope).Sum());

    private double[,] Inverse(Func<int, double> prior)
    {
        double[] scale = [.. Enumerable.Range(0, Size).Select(j => 1 / Math.Sqrt(fisher[j, j] + prior(j)))];
        double[] matrix = new double[Size * Size];
        int[] pivots = new int[Size];
        for (int j = 0; j < Size; j++)
        {
            for (int k = 0; k < Size; k++)
                matrix[(j * Size) + k] = j == k ? 1 + Ridge : fisher[j, k] * scale[j] * scale[k];
        }
        if (DenseLu.Factor(matrix, pivots) == 0)
        {
            throw new ComputationException(
                "The model's sensitivities are not finite at the best fit. Narrow the ranges.");
        }
        double[,] inverse = new double[Size, Size];
        for (int k = 0; k < Size; k++)
        {
            double[] column = new double[Size];
            column[k] = 1;
            DenseLu.Solve(matrix, pivots, column);
            for (int j = 0; j < Size; j++) inverse[j, k] = column[j] * scale[j] * scale[k];
        }
        return inverse;
    }
}
