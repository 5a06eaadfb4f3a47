using FracEpi.Algebra;

namespace FracEpi.Analysis;

/// <summary>Seeded points with positive states of all sizes, inside some limits and on the conserved totals.</summary>
internal sealed class Sampler(FrozenModel frozen, double[] scales, IReadOnlyList<Limit> limits)
{
    private readonly Random random = new(1);

    // A limit is worth exploring up to its edge.
    private readonly double[] reach = [.. scales.Select((size, state) =>
        limits.Where(limit => limit.Sum.DegreeIn(state) > 0).Select(limit => limit.Bound.ToDouble()).Append(size)
            .Max())];

    /// <summary>A positive number from a ten-thousandth of a size to twice it, most often near the size.</summary>
    public static double Draw(Random random, double size) =>
        2 * size * Math.Pow(10, -4 * Math.Pow(random.NextDouble(), 2));

    /// <summary>For each state, the size of its population at the start or at any of the points.</summary>
    public static double[] Scales(FrozenModel frozen, IEnumerable<double[]> points)
    {
        double[][] all = [frozen.Initial, .. points];
        double[] scales = [.. frozen.Initial.Select(Math.Abs)];
        foreach (int[] population in frozen.Structure.Populations())
        {
            double size = all.Max(point => population.Sum(state => Math.Abs(point[state])));
            foreach (int state in population) scales[state] = size;
        }
        double fallback = scales.Max() > 0 ? scales.Max() : 1;
        return [.. scales.Select(size => size > 0 ? size : fallback)];
    }

    /// <summary>Up to <paramref name="count"/> points: fewer if the conserved totals are hard to meet.</summary>
    public IEnumerable<double[]> Points(int count) =>
        Enumerable.Range(0, 20 * count).Select(_ => Next()).Where(IsInside).Take(count);

    private bool IsInside(double[] point) =>
        point.Min() > 0 && limits.All(limit => Sum(limit.Sum, point) <= limit.Bound.ToDouble() * (1 + 1e-12));

    private double[] Next()
    {
        frozen.Cancellation.ThrowIfCancellationRequested();
        double[] point = [.. reach.Select(size => Draw(random, size))];
        foreach (ConservedTotal total in frozen.Constraints.Where(total => total.Sum.HasOneSign))
            Scale(point, total.Sum, total.Value.ToDouble() / Sum(total.Sum, point));
        foreach (Limit limit in limits)
        {
            double excess = Sum(limit.Sum, point) / limit.Bound.ToDouble();
            if (excess > 1 + 1e-12) Scale(point, limit.Sum, (0.5 + (random.NextDouble() / 2)) / excess);
        }
        foreach (ConservedTotal total in frozen.Constraints)
            point[total.Dependent] += total.Value.ToDouble() - Sum(total.Sum, point);
        return point;
    }

    private static double Sum(Polynomial linear, double[] point) =>
        linear.Terms.Sum(term => term.Coefficient.ToDouble() * point[term.Monomial.Factors[0].Atom]);

    private static void Scale(double[] point, Polynomial linear, double factor)
    {
        foreach (int state in linear.Atoms) point[state] *= factor;
    }
}
