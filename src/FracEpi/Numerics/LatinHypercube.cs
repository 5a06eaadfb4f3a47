namespace FracEpi.Numerics;

/// <summary>
/// Seeded points in the open unit cube: along each axis, one in each of as many equal slices as there are points.
/// </summary>
internal sealed class LatinHypercube
{
    private readonly (int[] Slices, SplitMix Offsets)[] axes;

    public LatinHypercube(int dimensions, int points, SplitMix random) =>
        axes = [.. Enumerable.Range(0, dimensions)
            .Select(d => (Shuffled(points, random.Branch(2 * d)), random.Branch((2 * d) + 1)))];

    public double this[int point, int dimension]
    {
        get
        {
            (int[] slices, SplitMix offsets) = axes[dimension];
            return (slices[point] + offsets.Uniform(point)) / slices.Length;
        }
    }

    private static int[] Shuffled(int count, SplitMix random)
    {
        int[] order = new int[count];
        for (int i = 0; i < count; i++)
        {
            int other = random.Below(i + 1, i);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
