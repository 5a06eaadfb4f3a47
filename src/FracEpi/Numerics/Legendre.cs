namespace FracEpi.Numerics;

/// <summary>Legendre polynomials shifted to [0, 1], and the quadrature rules that come from them.</summary>
internal static class Legendre
{
    /// <summary>P₀(x), P₁(x), … up to the length of <paramref name="values"/>.</summary>
    public static void Fill(double x, Span<double> values)
    {
        double u = (2 * x) - 1, before = 0, current = 1;
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = current;
            (before, current) = (current, ((((2 * k) + 1) * u * current) - (k * before)) / (k + 1));
        }
    }

    /// <summary>The Gauss rule on [0, 1], exact to degree 2·count − 1. Nodes rise.</summary>
    public static (double[] Nodes, double[] Weights) Gauss(int count)
    {
        double[] nodes = new double[count], weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            double guess = (1 - Math.Cos(Math.PI * (i + 0.75) / (count + 0.5))) / 2;
            double x = nodes[i] = Root(guess, x => ValueAndSlope(count, x));
            double slope = ValueAndSlope(count, x).Slope;
            weights[i] = 1 / (x * (1 - x) * slope * slope);
        }
        return (nodes, weights);
    }

    /// <summary>The Radau rule on [0, 1] whose last node is 1, exact to degree 2·count − 2.</summary>
    public static (double[] Nodes, double[] Weights) Radau(int count)
    {
        double[] nodes = new double[count], weights = new double[count];
        for (int i = 0; i < count - 1; i++)
        {
            double guess = (1 - Math.Cos(Math.PI * (i + 0.75) / count)) / 2;
            double x = nodes[i] = Root(guess, x =>
            {
                var (high, low) = (ValueAndSlope(count, x), ValueAndSlope(count - 1, x));
                return (high.Value - low.Value, high.Slope - low.Slope);
            });
            double value = ValueAndSlope(count - 1, x).Value;
            weights[i] = x / (count * count * value * value);
        }
        (nodes[^1], weights[^1]) = (1, 1.0 / (count * count));
        return (nodes, weights);
    }

    private static double Root(double x, Func<double, (double Value, double Slope)> function)
    {
        for (int i = 0; i < 8; i++)
        {
            (double value, double slope) = function(x);
            x -= value / slope;
        }
        return x;
    }

    private static (double Value, double Slope) ValueAndSlope(int degree, double x)
    {
        Span<double> p = stackalloc double[degree + 1];
        Fill(x, p);
        double u = (2 * x) - 1;
        return (p[degree], degree * (p[degree - 1] - (u * p[degree])) / (2 * x * (1 - x)));
    }
}
