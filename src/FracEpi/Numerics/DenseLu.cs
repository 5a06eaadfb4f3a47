using System.Numerics.Tensors;

namespace FracEpi.Numerics;

/// <summary>
/// LU with row pivoting on the caller's own memory, for loops that must not allocate. Matrices are by rows.
/// </summary>
internal static class DenseLu
{
    /// <summary>
    /// Factors in place. Returns the sign of the determinant: 0 if the matrix is singular or not finite.
    /// </summary>
    public static int Factor(Span<double> matrix, Span<int> pivots)
    {
        int n = pivots.Length, sign = 1;
        for (int k = 0; k < n; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < n; i++)
            {
                if (Math.Abs(matrix[(i * n) + k]) > Math.Abs(matrix[(pivot * n) + k])) pivot = i;
            }
            pivots[k] = pivot;
            Span<double> row = matrix.Slice(k * n, n);
            if (pivot != k)
            {
                sign = -sign;
                for (int j = 0; j < n; j++) (row[j], matrix[(pivot * n) + j]) = (matrix[(pivot * n) + j], row[j]);
            }
            if (row[k] == 0 || !double.IsFinite(row[k])) return 0;
            if (row[k] < 0) sign = -sign;
            for (int i = k + 1; i < n; i++)
            {
                Span<double> below = matrix.Slice(i * n, n);
                if (below[k] != 0) SubtractMultiple(below[(k + 1)..], below[k] /= row[k], row[(k + 1)..]);
            }
        }
        return sign;
    }

    /// <summary>Overwrites the right-hand side with the solution.</summary>
    public static void Solve(ReadOnlySpan<double> factors, ReadOnlySpan<int> pivots, Span<double> x)
    {
        int n = pivots.Length;
        for (int i = 0; i < n; i++)
        {
            (x[i], x[pivots[i]]) = (x[pivots[i]], x[i]);
            for (int j = 0; j < i; j++) x[i] -= factors[(i * n) + j] * x[j];
        }
        for (int i = n - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < n; j++) x[i] -= factors[(i * n) + j] * x[j];
            x[i] /= factors[(i * n) + i];
        }
    }

    private static void SubtractMultiple(Span<double> target, double factor, ReadOnlySpan<double> row)
    {
        if (row.Length >= 32) TensorPrimitives.MultiplyAdd(row, -factor, target, target);
        else for (int j = 0; j < row.Length; j++) target[j] -= factor * row[j];
    }
}
