using FracEpi.Expressions;
using FracEpi.Models;
using FracEpi.Simulation;
using FracEpi.Simulation.Systems;

namespace FracEpi.Tests.Simulation;

public class RunTests
{
    private static readonly Model Sir = Examples.Load("sir");

    [Theory]
    [InlineData("order a = 1", "y^2", "blows up at t = 1")]
    [InlineData("order a = 0.7", "y^2", "blows up at t = 0.")]
    [InlineData("order a = 0.3", "y^3", "blows up")]
    [InlineData("order a = 1", "100*y", "blows up")]
    [InlineData("order a = 0.8", "sqrt(2 - t)", "rate of y is not a number at t = 2")]
    [InlineData("order a = 0.8", "log(y - 2)", "rate of y is not a number at t = 0")]
    [InlineData("order a = 1", "-1/y", "t = 0.5")]
    [InlineData("order a = 0.8", "1/(t - 3)", "t = 3")]
    [InlineData("order a = 0.5\nderivative caputo-fabrizio", "3*y", "nowhere to jump")]
    [InlineData("order a = 0.9\nderivative caputo-fabrizio", "y^2", "non-singular kernel")]
    public void A_failure_says_when_and_why(string head, string rate, string words)
    {
        var failure = Assert.Throws<ComputationException>(() =>
            Model.Parse($"{head}\ntime 0 to 10\nstate y = 1\nD(y) = {rate}").Simulate());
        Assert.Contains(words, failure.Message);
        Assert.NotNull(failure.Time);
    }

    [Theory]
    [InlineData("order b = 0.7 for I\nS -> I : S*I\nI -> : I", "mixed-orders")]
    [InlineData("order b = 0.7 for I\nD(S) = -S*I\nD(I) = S*I - I", "mixed-orders")]
    [InlineData("infected I\nS -> I : 0.5\nI -> : I", "negative-state")]
    public void Warns(string lines, string code) =>
        Assert.Equal(
            code, Assert.Single(Model.Parse($"time 0 to 5\nstate S = 1, I = 0.1\n{lines}").Simulate().Warnings).Code);

    [Fact]
    public void Output_times_are_round_and_checked()
    {
        Assert.Equal([0, 0.1, 0.2, 0.3, 0.35], Sir.Until(0.35).Simulate(new() { Every = 0.1 }).Time);
        Assert.Contains("--until", Assert.Throws<InputException>(() => Sir.Simulate(new() { At = [500] })).Message);
        Assert.Contains(
            "10,000,000", Assert.Throws<InputException>(() => Sir.Simulate(new() { Every = 1e-9 })).Message);
        Assert.Contains("1e-13", Assert.Throws<InputException>(() => Sir.Simulate(new() { Tolerance = 0 })).Message);
    }

    [Fact]
    public void A_late_start_only_shifts_the_solution()
    {
        Run shifted = Model.Parse(Sir.Source.Replace("time 0 to 160", "time 2020 to 2180")).Simulate();
        Assert.Equal(Sir.Simulate().At(40)["I"], shifted.At(2060)["I"], 1e-4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Equations_in_CSharp_are_solved_whether_or_not_their_switch_is_declared(bool declared)
    {
        Trajectory run = new FractionalSystem
        {
            Rates = (t, y, rate) => (rate[0], rate[1]) = (-y[0], t < 1.5 ? 0 : 1),
            InitialValues = [1, 0],
            Orders = [0.7, 0.5],
            End = 4,
            SwitchTimes = declared ? [1.5] : [],
        }.Simulate();
        Assert.Equal(MittagLeffler.Evaluate(0.7, -Math.Pow(4, 0.7)), run.At(4)["y1"], 1e-8);
        Assert.Equal(2 * Math.Sqrt(2.5 / Math.PI), run.At(4)["y2"], 1e-8);
    }

    [Fact]
    public void Reports_progress_and_stops_when_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        Model endless = Model.Parse("time 0 to 1e5\nstate y = 1\nD(y) = sin(t)");
        Assert.Throws<OperationCanceledException>(() =>
            endless.Simulate(null, new CancelOnReport(cancellation), cancellation.Token));
    }

    [Fact]
    public void Tracks_follow_their_exact_values()
    {
        Model model = ExactSolutionTests.Relaxation;
        var y = new Symbol("y");
        Track[] tracks =
        [
            new(TrackKind.Value, 2 * y),
            new(TrackKind.Integral, y),
            new(TrackKind.FractionalIntegral, y),
            new(TrackKind.Total, y),
        ];
        DenseSolution solution = new ModelSolver(new CompiledModel(model, tracks)).Solve(model, null, 1e-9);

        double z = -Math.Pow(10, 0.6), end = MittagLeffler.Evaluate(0.6, z);
        double[] exact = [end, 2 * end, 10 * MittagLeffler.Evaluate(0.6, 2, z), 1 - end, 1 - end];
        for (int i = 0; i < exact.Length; i++) Assert.Equal(exact[i], solution.Final(i), 1e-8);
    }

    [Fact]
    public void The_fast_path_allocates_nothing_and_forgets_earlier_runs()
    {
        Model model = Examples.Load("seir-clearance");
        var solver = new ModelSolver(new CompiledModel(model));
        ValuePlan plan = model.Varying(["beta", "alpha"]);
        double Final(double beta, double alpha)
        {
            plan.Set([beta, alpha]);
            return solver.Solve(model, plan, 1e-8).Final(2);
        }

        double first = Final(0.3, 0.8);
        // Enough runs for the rates to be compiled to machine code on the way.
        for (int i = 0; i < 300; i++) Final(5, 0.4);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double again = Final(0.3, 0.8);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Equal((first, 0), (again, allocated));
    }

    private sealed class CancelOnReport(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
