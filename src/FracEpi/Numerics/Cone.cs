namespace FracEpi.Numerics;

/// <summary>A linear programme over the cone x ≥ 0, A·x ≤ 0, by the simplex method.</summary>
internal static class Cone
{
    /// <summary>
    /// A sum that is exactly zero if it cancels to rounding. With no absolute tolerance anywhere, the units of rows and
    /// columns do not matter.
    /// </summary>
    public static double Add(double a, double b) => Math.Abs(a + b) <= 1e-11 * Math.Abs(a) ? 0 : a + b;

    /// <summary>
    /// A point of the cone in which as many of the wanted variables as possible are positive. It is found in floating
    /// point, so a caller that relies on it must check it.
    /// </summary>
    public static double[] WidestPoint(IReadOnlyList<double[]> rows, bool[] wanted, CancellationToken cancellation)
    {
        // Each wanted variable gets a copy that is at most 1, and the sum of the copies is maximised.
        int[] source =
            [.. Enumerable.Range(0, wanted.Length).Where(j => wanted[j]), .. Enumerable.Range(0, wanted.Length)];
        int width = source.Length, copies = width - wanted.Length;
        double[] units = [.. source.Select(j =>
            rows.Select(row => Math.Abs(row[j])).Append(0).Max() is > 0 and double size ? size : 1)];
        double[][] table =
        [
            .. rows.Where(row => row.Max() > 0)
                .Select(row => Levelled([.. source.Select((j, k) => row[j] / units[k]), 0])),
            .. Enumerable.Range(0, copies).Select(copy => Row(k => k == copy || k == width ? 1 : 0)),
            Row(k => k < copies ? -1 : 0),
        ];
        int[] columnOwner = [.. Enumerable.Range(0, width)], rowOwner = [.. Enumerable.Range(width, table.Length - 1)];
        for (int step = 0, patience = 4 * width; step < 10 * patience; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            // The steepest column and largest pivot are quick and accurate; Bland's rule, later, cannot cycle.
            int[] improving = [.. Enumerable.Range(0, width).Where(k => table[^1][k] < 0)];
            if (improving.Length == 0) break;
            int column = improving.MinBy(k => step < patience ? table[^1][k] : columnOwner[k]);
            int row = Enumerable.Range(0, rowOwner.Length).Where(i => table[i][column] > 0)
                .OrderBy(i => table[i][width] / table[i][column])
                .ThenBy(i => step < patience ? -table[i][column] : rowOwner[i])
                .FirstOrDefault(-1);
            if (row < 0) break;
            Pivot(table, row, column);
            (rowOwner[row], columnOwner[column]) = (columnOwner[column], rowOwner[row]);
        }
        double[] point = new double[wanted.Length];
        for (int i = 0; i < rowOwner.Length; i++)
        {
            if (rowOwner[i] < width) point[source[rowOwner[i]]] += Math.Max(0, table[i][width]) / units[rowOwner[i]];
        }
        return point;

        double[] Row(Func<int, double> entry) => [.. Enumerable.Range(0, width + 1).Select(entry)];
    }

    private static double[] Levelled(double[] row)
    {
        double largest = row.Max(Math.Abs);
        return Array.ConvertAll(row, entry => entry / largest);
    }

    private static void Pivot(double[][] table, int row, int column)
    {
        double[] pivotRow = table[row];
        double pivot = pivotRow[column];
        pivotRow[column] = 1;
        for (int k = 0; k < pivotRow.Length; k++) pivotRow[k] /= pivot;
        foreach (double[] other in table)
        {
            double multiple = other[column];
            if (other == pivotRow || multiple == 0) continue;
            other[column] = 0;
            for (int k = 0; k < other.Length; k++) other[k] = Add(other[k], -multiple * pivotRow[k]);
        }
    }
}
