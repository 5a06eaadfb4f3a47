using FracEpi.Numerics;

namespace FracEpi.Tests.Numerics;

public class GaussNewtonTests
{
    [Fact]
    public void A_narrow_curved_valley_is_followed_in_few_steps()
    {
        Trial end =
            Minimise(x => [1000 * (x[1] - (x[0] * x[0])), 1 - x[0]], [-1.2, 1], [-5, -5], [5, 5], mostIterations: 25);
        Assert.Equal([1, 1], end.X.Select(x => Math.Round(x, 6)));
    }

    [Fact]
    public void A_bound_holds_one_variable_while_the_other_moves()
    {
        Trial end = Minimise(x => [10 * (x[1] - (x[0] * x[0])), 1 - x[0]], [-1, 1], [-2, -2], [0.5, 2]);
        Assert.Equal([0.5, 0.25], end.X.Select(x => Math.Round(x, 8)));
    }

    [Fact]
    public void A_minimum_on_a_kink_is_found_and_called_converged()
    {
        Trial end = Minimise(x => [3 + (10 * Math.Abs(x[0] - 0.3)) + (0.1 * x[1]), x[1] - 2], [1, 0], [-5, -5], [5, 5]);
        Assert.Equal(0.3, end.X[0], 2e-4);
        Assert.Equal(1.7 / 1.01, end.X[1], 1e-3);
        Assert.InRange(end.Remaining, 0, 1e-6);
    }

    [Fact]
    public void Points_without_outputs_are_stepped_round() =>
        Assert.Equal(0.01, Minimise(x => x[0] > 0 ? [Math.Log(x[0] / 0.01)] : null, [0.4], [-1], [1]).X[0], 1e-7);

    private static Trial Minimise(
        Func<double[], double[]?> residuals, double[] start, double[] lower, double[] upper, int mostIterations = 100)
    {
        var problem =
            new GaussNewton(residuals, r => new(r.Sum(v => v * v) / 2, r, [.. r.Select(_ => 1.0)]), lower, upper);
        return problem.Minimise(problem.At(start)!, 1e-14, mostIterations, central: true);
    }
}
