namespace FracEpi.Tests.Simulation;

public class ErrorEstimateTests
{
    public static TheoryData<double, double> OrdersAndTolerances =>
        [.. new[] { 0.15, 0.3, 0.5, 0.7, 0.85, 0.97, 1 }.SelectMany(order =>
            new[] { 1e-3, 1e-5, 1e-8, 1e-10, 1e-12 }.Select(tolerance => (order, tolerance)))];

    [Theory]
    [MemberData(nameof(OrdersAndTolerances))]
    public void The_true_error_is_within_ten_times_the_estimate(double order, double tolerance)
    {
        foreach (double k in new[] { 0.3, 50 })
        {
            Check(
                ExactSolutionTests.Relaxation.With("k", k),
                t => MittagLeffler.Evaluate(order, -k * Math.Pow(t, order)));
        }
        Check(ExactSolutionTests.Nonsmooth, t => ExactSolutionTests.NonsmoothSolution(order, t));

        void Check(Model model, Func<double, double> exact)
        {
            Run run = model.WithOrder(order).Simulate(new() { Tolerance = tolerance });
            var times =
                Enumerable.Range(0, 400).Select(i => model.End * Math.Pow(i % 2 == 0 ? 0.958 : 0.996, i)).ToList();
            double size = times.Append(0).Max(t => Math.Abs(exact(t)));
            double error = times.Max(t => Math.Abs(run.At(t)["y"] - exact(t))) / size;

            // Below 1e-14 the exact values are themselves rounded.
            Assert.InRange(error, (run.ErrorEstimate / 10) - 1e-14, (10 * run.ErrorEstimate) + 1e-14);
            Assert.InRange(run.ErrorEstimate, 0, tolerance);
        }
    }

    [Fact]
    public void A_chaotic_run_says_that_it_missed_the_tolerance()
    {
        Run run = Model.Parse(
            "time 0 to 60\nstate x = 1, y = 1, z = 20\nD(x) = 10*(y - x)\nD(y) = x*(28 - z) - y\nD(z) = x*y - 8/3*z")
                .Simulate();
        Assert.Equal("tolerance-not-met", Assert.Single(run.Warnings).Code);
        Assert.InRange(run.ErrorEstimate, 0.01, 3);
    }

    [Fact]
    public void A_very_early_output_time_is_as_accurate_as_any()
    {
        Run run = ExactSolutionTests.Relaxation.WithOrder(0.2).Simulate(new() { At = [1e-14] });
        Assert.Equal(MittagLeffler.Evaluate(0.2, -Math.Pow(1e-14, 0.2)), run["y"][0], 1e-8);
    }
}
