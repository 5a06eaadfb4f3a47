using System.Numerics;
using FracEpi.Numerics;

namespace FracEpi.Tests.Numerics;

public class SobolSequenceTests
{
    [Fact]
    public void SplitMix_gives_the_reference_stream()
    {
        var random = new SplitMix(0);
        Assert.Equal([0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F],
            new[] { 0, 1, 2 }.Select(i => random.Bits(i)));
    }

    [Fact]
    public void Each_degree_has_as_many_primitive_polynomials_as_the_totient_says()
    {
        var degrees = SobolDirections.PrimitivePolynomials().Select(BitOperations.Log2)
            .TakeWhile(degree => degree <= 10);
        Assert.Equal(
            [1, 1, 2, 2, 6, 6, 18, 16, 48, 60], degrees.CountBy(degree => degree).Select(entry => entry.Value));
    }

    [Fact]
    public void Every_axis_has_one_point_in_each_slice()
    {
        var (sequence, cube) = (new SobolSequence(150, new(3)), new LatinHypercube(150, 256, new(3)));
        int[] points = [.. Enumerable.Range(0, 256)];
        for (int d = 0; d < 150; d++)
        {
            Assert.Equal(points, points.Select(i => (int)(256 * sequence[i, d])).Order());
            Assert.Equal(points, points.Select(i => (int)(256 * cube[i, d])).Order());
        }
    }

    [Fact]
    public void Every_plane_of_the_first_dimensions_is_filled_evenly()
    {
        var sequence = new SobolSequence(16, new(1));
        int[][] cells = [.. Enumerable.Range(0, 16)
            .Select(d => Enumerable.Range(0, 4096).Select(i => (int)(16 * sequence[i, d])).ToArray())];
        foreach ((int d, int[] across) in cells.Index())
        {
            foreach (int[] up in cells[..d])
                Assert.All(across.Zip(up).CountBy(cell => cell), cell => Assert.Equal(16, cell.Value));
        }
    }

    [Fact]
    public void It_integrates_in_many_dimensions_far_better_than_chance()
    {
        const int Dimensions = 100, Points = 4096;
        var sequence = new SobolSequence(Dimensions, new(1));
        double[] values = [.. Enumerable.Range(0, Points).Select(i =>
            Enumerable.Range(0, Dimensions)
                .Aggregate(1.0, (product, d) => product * (1 + (0.1 * (sequence[i, d] - 0.5)))))];
        double randomError = Math.Sqrt(values.Average(value => (value - 1) * (value - 1)) / Points);
        Assert.InRange(Math.Abs(values.Average() - 1), 0, randomError / 20);
    }
}
