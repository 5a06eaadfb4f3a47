using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>The polynomial of degree 8 on [0, 1] through a step's start value and its eight node values.</summary>
internal readonly struct StepPolynomial(double start, Lanes atNodes)
{
    private static readonly Lanes Highest = LegendreCoefficient(8);
    private static readonly Lanes SecondHighest = LegendreCoefficient(7);
    private static readonly LaneArray Slopes = Matrix(SlopeOfBasis);

    public double Start => start;

    public Lanes AtNodes => atNodes;

    /// <summary>
    /// How far the polynomial is from one of lower degree. The second term guards against a chance zero.
    /// </summary>
    public double Roughness
    {
        [MethodImpl(Inline)]
        get => Math.Abs(Dot(Highest, Rise)) + (0.02 * Math.Abs(Dot(SecondHighest, Rise)));
    }

    private Lanes Rise
    {
        [MethodImpl(Inline)]
        get => atNodes - Broadcast(start);
    }

    /// <summary>What <see cref="At(Lanes)"/> needs of x, which all the states of a step share.</summary>
    [MethodImpl(Inline)]
    public static Lanes WeightsAt(double x) => Radau.Basis(x) * x / Radau.Nodes;

    [MethodImpl(Inline)]
    public double At(Lanes weights) => start + Dot(weights, Rise);

    [MethodImpl(Inline)]
    public double At(double x) => At(WeightsAt(x));

    public StepPolynomial Times(double factor) => new(start * factor, atNodes * factor);

    /// <summary>The least and the greatest of the nine values.</summary>
    [MethodImpl(Hot)]
    public (double Least, double Greatest) Range()
    {
        double least = start, greatest = start;
        for (int k = 0; k < Radau.Count; k++)
        {
            double value = Lane(in atNodes, k);
            (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
        }
        return (least, greatest);
    }

    /// <summary>Where on [0, 1] the polynomial is greatest, and its value there.</summary>
    [MethodImpl(Hot)]
    public (double X, double Value) Maximum()
    {
        Lanes slopes = LaneMath.Times(Slopes.Span, Rise);
        (double X, double Value) best = (0, start);
        double left = 0, leftSlope = Dot(Radau.Basis(0), slopes);
        for (int k = 0; k < Radau.Count; k++)
        {
            double right = Radau.Node(k), rightSlope = slopes.GetElement(k);
            if (leftSlope > 0 && rightSlope < 0)
            {
                double x = SlopeZero(slopes, left, right), value = At(x);
                if (value > best.Value) best = (x, value);
            }
            if (atNodes.GetElement(k) > best.Value) best = (right, atNodes.GetElement(k));
            (left, leftSlope) = (right, rightSlope);
        }
        return best;
    }

    /// <summary>The first x at which the polynomial rises above a level, or NaN if it never does.</summary>
    public double FirstAbove(double level)
    {
        (double least, double greatest) = Range();
        if (greatest + (greatest - least) <= level) return double.NaN;
        (double above, double top) = Maximum();
        if (!(top > level)) return double.NaN;
        if (start > level) return 0;

        double below = 0;
        for (int k = 0; Radau.Node(k) < above; k++)
        {
            if (atNodes.GetElement(k) > level) above = Radau.Node(k);
            else below = Radau.Node(k);
        }
        for (int i = 0; i < 50; i++)
        {
            double middle = (below + above) / 2;
            if (At(middle) > level) above = middle;
            else below = middle;
        }
        return above;
    }

    [MethodImpl(Hot)]
    private static double SlopeZero(Lanes slopes, double rising, double falling)
    {
        for (int i = 0; i < 36; i++)
        {
            double middle = (rising + falling) / 2;
            if (Dot(Radau.Basis(middle), slopes) > 0) rising = middle;
            else falling = middle;
        }
        return (rising + falling) / 2;
    }

    private static Lanes LegendreCoefficient(int degree)
    {
        (double[] points, double[] weights) = Legendre.Gauss(Radau.Count + 1);
        double[] legendre = new double[degree + 1];
        return FromLanes(m =>
        {
            double sum = 0;
            for (int q = 0; q < points.Length; q++)
            {
                Legendre.Fill(points[q], legendre);
                sum += weights[q] * legendre[degree] * Radau.Basis(m, points[q]) * points[q] / Radau.Node(m);
            }
            return ((2 * degree) + 1) * sum;
        });
    }

    // The slope at node k of the polynomial that is 1 at node m, and 0 at the start and at the other nodes.
    private static double SlopeOfBasis(int k, int m)
    {
        double at = Radau.Node(k), own = Radau.Node(m);
        double sum = 1 / at, product = at / own / (own - at);
        for (int other = 0; other < Radau.Count; other++)
        {
            if (other == k || other == m) continue;
            sum += 1 / (at - Radau.Node(other));
            product *= (at - Radau.Node(other)) / (own - Radau.Node(other));
        }
        return k == m ? sum : product;
    }
}
