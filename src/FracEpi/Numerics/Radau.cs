using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>
/// The eight collocation nodes of a step on [0, 1], one to a lane. The last is the step's end, which damps stiff
/// components and leaves the rate continuous from step to step.
/// </summary>
internal static class Radau
{
    public const int Count = LaneArray.Width;
    public const int Middle = 3;
    public const int Last = Count - 1;

    private static readonly (double[] Nodes, double[] Weights) Rule = Legendre.Radau(Count);

    // Row k holds the expansion of each basis polynomial, squeezed onto [0, node k], in Legendre polynomials.
    private static readonly LaneArray Squeezed = Expand();

    public static Lanes Nodes { get; } = FromLanes(k => Node(k));

    public static Lanes Weights { get; } = FromLanes(k => Rule.Weights[k]);

    public static LaneArray Identity { get; } = Matrix((row, column) => row == column ? 1 : 0);

    // Basis(x) is a product of eight factors, each linear in x. A node's own factor is 1.
    private static LaneArray FactorSlopes { get; } = Matrix((m, k) => m == k ? 0 : 1 / (Node(m) - Node(k)));

    public static double Node(int k) => Rule.Nodes[k];

    /// <summary>The eight Lagrange polynomials of the nodes at x.</summary>
    [MethodImpl(Hot)]
    public static Lanes Basis(double x)
    {
        ReadOnlySpan<Lanes> slopes = FactorSlopes.Span, identity = Identity.Span;
        double[] nodes = Rule.Nodes;
        Lanes even = Lanes.One, odd = Lanes.One;
        for (int k = 0; k < Count; k += 2)
        {
            even *= Fma(slopes[k], Broadcast(x - nodes[k]), identity[k]);
            odd *= Fma(slopes[k + 1], Broadcast(x - nodes[k + 1]), identity[k + 1]);
        }
        return even * odd;
    }

    /// <summary>Basis polynomial m at x, for building tables.</summary>
    public static double Basis(int m, double x)
    {
        double product = 1;
        for (int k = 0; k < Count; k++) product *= k == m ? 1 : (x - Node(k)) / (Node(m) - Node(k));
        return product;
    }

    /// <summary>
    /// The matrix, by columns, that takes a polynomial's values at the nodes to those of its Riemann–Liouville
    /// integral of the given order from 0. It is exact, as Gauss–Jacobi weights are.
    /// </summary>
    [MethodImpl(Hot)]
    public static void FractionalIntegral(double order, Span<Lanes> columns)
    {
        // The moments of (1 − u)^(order − 1) against the Legendre polynomials obey a two-term recurrence.
        Span<Lanes> moments = stackalloc Lanes[1];
        Span<double> moment = System.Runtime.InteropServices.MemoryMarshal.Cast<Lanes, double>(moments);
        moment[0] = 1 / GammaFunction.Of(1 + order);
        for (int j = 1; j < Count; j++) moment[j] = moment[j - 1] * (j - order) / (j + order);
        Lanes reach = Vector512.Exp(Vector512.Log(Nodes) * order);
        for (int m = 0; m < Count; m++) columns[m] = reach * Times(Squeezed.Span[(m * Count)..], moments[0]);
    }

    // Element 8m + j, lane k: the coefficient of Legendre polynomial j in basis polynomial m at u·(node k).
    private static LaneArray Expand()
    {
        var table = new LaneArray(Count * Count);
        (double[] points, double[] weights) = Legendre.Gauss(Count);
        Span<double> legendre = stackalloc double[Count];
        for (int q = 0; q < Count; q++)
        {
            Legendre.Fill(points[q], legendre);
            for (int entry = 0; entry < Count * Count; entry++)
            {
                (int m, int k) = Math.DivRem(entry, Count);
                double weighted = weights[q] * Basis(m, points[q] * Node(k));
                for (int j = 0; j < Count; j++)
                    table.Numbers[(((m * Count) + j) * Count) + k] += ((2 * j) + 1) * legendre[j] * weighted;
            }
        }
        return table;
    }
}
