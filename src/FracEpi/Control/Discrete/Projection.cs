using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Control;

/// <summary>
/// How a step's nodes stand for a fractional integral. That integral has a t^g corner wherever two steps meet, which
/// values sampled at the nodes miss; the adjoint would ripple by O(h^g), and the optimiser would chase the ripple.
/// So the nodes hold its Radau projection: the polynomial with the same end value and the same moments up to
/// degree 6. At order 1 that is the simulator's collocation itself.
/// </summary>
internal static class Projection
{
    // The Legendre polynomial of degree 7, which is 1 at the end and changes no lower moment.
    private static readonly Lanes Top = LegendreAtNodes(Radau.Last);

    // Takes moments against the basis polynomials of 1 − x to those against the polynomials of x.
    private static readonly LaneArray Mirror = Matrix((row, column) => Radau.Basis(row, 1 - Radau.Node(column)));

    private static readonly (double[] Points, double[] Weights) Rule = Legendre.Gauss(40);

    /// <summary>The projected counterpart of <see cref="Radau.FractionalIntegral"/>.</summary>
    public static void FractionalIntegral(double order, Span<Lanes> columns)
    {
        Radau.FractionalIntegral(order, columns);
        if (order == 1) return;

        // Each column is x^order times a polynomial. With x = s⁴ that is smooth enough for a Gauss rule.
        Lanes reach = Vector512.Exp(Vector512.Log(Radau.Nodes) * order);
        var moments = new Lanes[Radau.Count];
        foreach ((double s, double weight) in Rule.Points.Zip(Rule.Weights))
        {
            Lanes basis = Radau.Basis(s * s * s * s), weighted = basis * (4 * weight * Math.Pow(s, 3 + (4 * order)));
            for (int m = 0; m < Radau.Count; m++) moments[m] += weighted * Dot(basis, columns[m] / reach);
        }
        for (int m = 0; m < Radau.Count; m++) columns[m] = Of(moments[m], columns[m][Radau.Last]);
    }

    /// <summary>The transpose of <see cref="FractionalIntegral"/>.</summary>
    public static void TransposedIntegral(double order, Span<Lanes> columns)
    {
        var original = new Lanes[Radau.Count];
        FractionalIntegral(order, original);
        Transpose(original, columns);
    }

    /// <summary>
    /// A decay exp(−zx), from the moments of exp(−z(1 − x)) against the basis polynomials, and exp(−z).
    /// </summary>
    public static Lanes OfDecay(Lanes mirroredMoments, double atEnd) => Of(Times(Mirror.Span, mirroredMoments), atEnd);

    public static Lanes LegendreAtNodes(int degree) => FromLanes(node =>
    {
        Span<double> legendre = stackalloc double[degree + 1];
        Legendre.Fill(Radau.Node(node), legendre);
        return legendre[degree];
    });

    private static Lanes Of(Lanes moments, double atEnd)
    {
        Lanes nearest = moments / Radau.Weights;
        return nearest + (Top * (atEnd - nearest[Radau.Last]));
    }
}
