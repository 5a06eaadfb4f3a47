using FracEpi.Exploration;
using FracEpi.Tests.Analysis;

namespace FracEpi.Tests.Exploration;

public class SweepTests
{
    internal static readonly Model Growth = Model.Parse("time 0 to 2\nparameter k = 1\nstate x = 1\nD(x) = k*x^2");

    private static readonly Model Sir = Examples.Load("sir");

    internal static SweepOptions Options(SweepAxis axis, params string[] measures) =>
        new() { Vary = [axis], Measures = measures };

    [Fact]
    public void The_peak_of_an_ordinary_SIR_follows_its_first_integral()
    {
        SweepResult sweep = Sir.WithOrder(1)
            .Sweep(Options(SweepAxis.Linear("beta", 0.3, 1, 8), "peak(I)", "R0", "integral(gamma*I)", "final(R)"));
        Assert.All(sweep.Rows, row =>
        {
            double threshold = 1000 / row["beta"];
            Assert.Equal(10_000 - threshold - (threshold * Math.Log(9990 / threshold)), row["peak(I)"], 1e-4);
            Assert.Equal(10 * row["beta"], row["R0"], 1e-12);
            Assert.Equal(row["final(R)"], row["integral(gamma*I)"], 1e-4);
        });
        Assert.InRange(sweep.ErrorEstimate.Value, 1e-16, 1e-7);
        Assert.Empty(sweep.Warnings);
    }

    [Fact]
    public void Orders_initial_values_and_controls_vary_with_the_last_fastest()
    {
        var model =
            Model.Parse("order a = 1\ntime 0 to 3\ncontrol u = 0 in [0, 2]\nlet k = 1 + u\nstate x = 1\nD(x) = -k*x");
        SweepAxis[] axes = [SweepAxis.Of("a", 0.4, 0.9), SweepAxis.Of("x", 2, 5), SweepAxis.Linear("u", 0, 1, 3)];
        SweepRow[] rows =
            [.. model.Sweep(new() { Vary = axes, Measures = ["final(x)", "final(total(k*x))", "final(t*u)"] }).Rows];
        Assert.Equal([0.4, 5, 0.5], rows[4].Values.Take(3));
        Assert.All(rows, row =>
        {
            double exact = row["x"] * model.With("a", row["a"])
                .ValueOf(FormattableString.Invariant($"mittag_leffler(a, -{1 + row["u"]}*3^a)"));
            Assert.Equal(exact, row["final(x)"], 1e-8);
            Assert.Equal(row["x"] - exact, row["final(total(k*x))"], 1e-7);
            Assert.Equal(3 * row["u"], row["final(t*u)"]);
        });
    }

    [Fact]
    public void Peaks_of_expressions_lie_between_the_steps()
    {
        var model = Model.Parse("time 0 to 10\nparameter k = 1\nstate x = 1\nD(x) = -k*x\nobserve seen = t*x");
        Assert.All(
            model.Sweep(Options(SweepAxis.Logarithmic("k", 0.2, 20, 5), "peak(seen)", "peak_time(t*x)")).Rows, row =>
        {
            Assert.Equal(1, row["peak(seen)"] * Math.E * row["k"], 1e-8);
            Assert.Equal(1, row["peak_time(t*x)"] * row["k"], 1e-6);
        });
    }

    [Fact]
    public void Axes_hold_the_numbers_that_a_person_would_write()
    {
        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7], SweepAxis.Linear("x", 0.1, 0.7, 7).Values);
        Assert.Equal([1, 0.5, 0, -0.5], SweepAxis.Linear("x", 1, -0.5, 4).Values);
        Assert.Equal([2e-5, 2e-4, 0.002, 0.02], SweepAxis.Logarithmic("x", 2e-5, 0.02, 4).Values);
    }

    [Fact]
    public void A_run_that_fails_is_a_row_and_the_others_go_on()
    {
        SweepResult sweep = Growth.Sweep(Options(SweepAxis.Of("k", 0.25, 1, -1), "final(x)", "final(sqrt(k))"));
        SweepRow[] rows = [.. sweep.Rows];
        Assert.Equal(2, rows[0]["final(x)"], 1e-7);
        Assert.Null(rows[0].Failure);
        Assert.Contains("blows up at t = 1", rows[1].Failure);
        Assert.Equal(1 / 3.0, rows[2]["final(x)"], 1e-8);
        Assert.StartsWith("final(sqrt(k)) is not a finite number", rows[2].Failure);
        Assert.StartsWith("2 of 3 runs failed", Assert.Single(sweep.Warnings).Message);
    }

    [Fact]
    public void R0_alone_simulates_nothing()
    {
        var model = Model.Parse(Sir.Source + "\nstate x = 1\nD(x) = x^2");
        SweepResult sweep = model.Sweep(Options(SweepAxis.Of("beta", 0.3), "R0"));
        Assert.Equal(3, sweep.Rows.Single()["R0"], 1e-12);
        Assert.Equal((0, null), (sweep.Failures, sweep.ErrorEstimate));
        Assert.Equal(1, model.Sweep(Options(SweepAxis.Of("beta", 0.3), "R0", "final(I)")).Failures);
    }

    [Theory]
    [InlineData("derivative atangana-baleanu", "final(I)", "initial-jump")]
    [InlineData("order b = 0.5 for R", "final(I)", "mixed-orders")]
    [InlineData("R -> : 100", "final(I)", "negative-state")]
    [InlineData("R -> S : (1 + sin(t))*R", "R0", "time-dependent")]
    [InlineData("", "integral(1/R^2)", "tolerance-not-met")]
    public void What_a_simulation_would_warn_of_is_not_lost(string line, string measure, string code)
    {
        SweepResult sweep = Model.Parse(Sir.Source + line).Sweep(Options(SweepAxis.Of("beta", 0.3, 0.4), measure));
        Assert.Contains(code, sweep.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void The_error_estimate_is_the_real_error_of_a_loose_tolerance()
    {
        SweepOptions options = Options(SweepAxis.Linear("beta", 0.2, 1, 50), "peak(I)");
        SweepResult loose = Sir.Sweep(options with { Tolerance = 1e-3 }),
            tight = Sir.Sweep(options with { Tolerance = 1e-12 });
        double error = loose.Rows.Zip(tight.Rows)
            .Max(pair => Math.Abs((pair.First["peak(I)"] / pair.Second["peak(I)"]) - 1));
        Assert.InRange(loose.ErrorEstimate.Value, error / 2, error * 2);
    }

    [Fact]
    public void A_run_allocates_only_its_record()
    {
        Batch batch = Options(SweepAxis.Linear("alpha", 0.5, 1, 1_000_000)).BatchOf(Examples.Load("seir-clearance"));
        var probe = new Probe(batch, new Readings(batch.Model, batch.Measures), default);
        probe.Compute(new Piece(0, 0, 1000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        int stored = probe.Compute(new Piece(0, 0, 1000)).Length;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, stored, (2 * stored) + 1000);
    }

    [Fact]
    public void Progress_rises_to_one_and_cancelling_stops_every_thread()
    {
        List<double> seen = [];
        SweepOptions options = Options(SweepAxis.Linear("beta", 0.2, 1, 200)) with { Threads = 3 };
        Sir.Sweep(options, new Watcher(seen.Add));
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen[^1]);

        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(
            () => Sir.Sweep(options, new Watcher(_ => stop.Cancel()), stop.Token));
    }

    [Fact]
    public void Pieces_past_the_memory_limit_come_back_from_the_disk()
    {
        byte[][] pieces = [.. Enumerable.Range(0, 50).Select(i => Enumerable.Repeat((byte)i, 10 + i).ToArray())];
        var store = new PieceStore(pieces.Length, memory: 100);
        Parallel.For(0, pieces.Length, i => store.Put(i, pieces[i]));
        Assert.Equal(pieces, pieces.Select((_, i) => store.Get(i)));
    }
}

/// <summary>Reports at once, on the thread that made the progress.</summary>
internal sealed class Watcher(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
