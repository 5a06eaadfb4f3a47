using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace FracEpi.Numerics;

/// <summary>Small dense square matrices, for work that is not in an inner loop.</summary>
internal static class Matrices
{
    public static T[,] Make<T>(int size, Func<int, int, T> entry)
    {
        var matrix = new T[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++) matrix[i, j] = entry(i, j);
        }
        return matrix;
    }

    public static int Size<T>(this T[,] matrix) => matrix.GetLength(0);

    public static double[,] Transposed(this double[,] matrix) => Make(matrix.Size(), (i, j) => matrix[j, i]);

    public static double[,] Part(this double[,] matrix, IReadOnlyList<int> kept) =>
        Make(kept.Count, (i, j) => matrix[kept[i], kept[j]]);

    /// <summary>The size of the largest entry: NaN if any is.</summary>
    public static double Largest(this double[,] matrix)
    {
        double largest = 0;
        foreach (double entry in matrix) largest = Math.Max(largest, Math.Abs(entry));
        return largest;
    }

    public static double[] Times(this double[,] matrix, double[] vector)
    {
        double[] product = new double[vector.Length];
        for (int i = 0; i < vector.Length; i++)
        {
            for (int j = 0; j < vector.Length; j++) product[i] += matrix[i, j] * vector[j];
        }
        return product;
    }

    /// <summary>Factors the matrix once, to solve for any right-hand side. Null if it is singular.</summary>
    public static Func<double[], double[]>? Solver(this double[,] matrix)
    {
        double[] factors = ByRows(matrix);
        int[] pivots = new int[matrix.Size()];
        return DenseLu.Factor(factors, pivots) == 0 ? null : right =>
        {
            double[] solution = [.. right];
            DenseLu.Solve(factors, pivots, solution);
            return solution;
        };
    }

    public static double Determinant(this double[,] matrix)
    {
        int n = matrix.Size();
        double[] factors = ByRows(matrix);
        double sign = DenseLu.Factor(factors, new int[n]);
        return Enumerable.Range(0, n).Aggregate(sign, (product, i) => product * Math.Abs(factors[i * (n + 1)]));
    }

    /// <summary>The groups of indices that all reach each other along entries that are not zero.</summary>
    public static List<int[]> Blocks(this double[,] matrix)
    {
        int n = matrix.Size();
        bool[,] reaches = Make(n, (i, j) => i == j || matrix[i, j] != 0);
        for (int via = 0; via < n; via++)
        {
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j < n && reaches[i, via]; j++) reaches[i, j] |= reaches[via, j];
            }
        }
        var all = Enumerable.Range(0, n);
        return [.. all.GroupBy(i => all.First(j => reaches[i, j] && reaches[j, i])).Select(block => block.ToArray())];
    }

    /// <summary>
    /// By falling real part. Each block is solved alone, which keeps the repeated eigenvalues of a chain exact.
    /// The entries must be finite.
    /// </summary>
    public static Complex[] Eigenvalues(this double[,] matrix)
    {
        List<Complex> all = [];
        foreach (int[] block in matrix.Blocks()) all.AddRange(EigenvaluesOfBlock(matrix.Part(block)));
        all.Sort((a, b) => a.Real != b.Real ? b.Real.CompareTo(a.Real) : b.Imaginary.CompareTo(a.Imaginary));
        return [.. all];
    }

    public static double SpectralRadius(this double[,] matrix) =>
        double.IsFinite(matrix.Largest()) ? matrix.Eigenvalues().Max(Complex.Abs) : double.NaN;

    /// <summary>The eigenvector of a real eigenvalue, by inverse iteration, with largest entry 1.</summary>
    public static double[] Eigenvector(this double[,] matrix, double eigenvalue)
    {
        double shift = eigenvalue + (1e-12 * (eigenvalue != 0 ? Math.Abs(eigenvalue) : matrix.Largest()));
        var solve = Make(matrix.Size(), (i, j) => (i == j ? shift : 0) - matrix[i, j]).Solver();
        double[] vector = [.. Enumerable.Repeat(1.0, matrix.Size())];
        for (int round = 0; round < 4 && solve is not null; round++)
        {
            vector = solve(vector);
            double largest = vector.MaxBy(Math.Abs);
            for (int i = 0; i < vector.Length; i++) vector[i] /= largest;
        }
        return vector;
    }

    private static double[] ByRows(double[,] matrix)
    {
        double[] entries = new double[matrix.Length];
        Buffer.BlockCopy(matrix, 0, entries, 0, entries.Length * sizeof(double));
        return entries;
    }

    private static Complex[] EigenvaluesOfBlock(double[,] block)
    {
        if (block.Size() == 1) return [block[0, 0]];
        Balance(block);
        try
        {
            return DenseMatrix.OfArray(block).Evd(Symmetricity.Asymmetric).EigenValues.ToArray();
        }
        catch (NonConvergenceException)
        {
            throw new ComputationException(
                "The eigenvalues of a matrix did not converge. Try values of more similar size.");
        }
    }

    // A similarity by powers of two that evens out rows and columns, since states may differ in size by many orders.
    private static void Balance(double[,] block)
    {
        int n = block.Size();
        for (int step = 0; step < 8 * n; step++)
        {
            int i = step % n;
            double row = 0, column = 0;
            for (int j = 0; j < n; j++)
            {
                if (j != i) (row, column) = (row + Math.Abs(block[i, j]), column + Math.Abs(block[j, i]));
            }
            double scale = Math.ScaleB(1, (Math.ILogB(row) - Math.ILogB(column)) / 2);
            for (int j = 0; j < n; j++)
            {
                if (j != i) (block[i, j], block[j, i]) = (block[i, j] / scale, block[j, i] * scale);
            }
        }
    }
}
