using FracEpi.Tests.Data;
using static FracEpi.Tests.Fitting.Outbreaks;

namespace FracEpi.Tests.Fitting;

public class RecoveryTests
{
    [Theory]
    [InlineData("ill", DerivativeKind.Caputo)]
    [InlineData("cases", DerivativeKind.Caputo)]
    [InlineData("ever", DerivativeKind.Caputo)]
    [InlineData("ill", DerivativeKind.AtanganaBaleanu)]
    [InlineData("ill", DerivativeKind.CaputoFabrizio)]
    public void Data_without_noise_give_the_true_values_to_six_digits(string observable, DerivativeKind kind)
    {
        CaseData data = Daily((observable, Truth(Sir.WithDerivative(kind), observable)));
        FitResult fit = Guess.WithDerivative(kind).With("I0", 3).Fit(data, Estimating("beta,gamma,alpha,I0"));
        Assert.All(fit.Estimates, estimate => Assert.Equal(1, estimate.Value / Sir[estimate.Name], 1e-6));
        Assert.DoesNotContain("not-converged", fit.Codes());
    }

    [Theory]
    [InlineData(Loss.Squares)]
    [InlineData(Loss.Poisson)]
    [InlineData(Loss.NegativeBinomial)]
    public void Noisy_data_give_intervals_that_hold_the_truth_and_show_its_memory(Loss loss)
    {
        CaseData data =
            Daily(("ill", Noisy(Truth(Sir, "ill", 40), loss, 1)), ("cases", Noisy(Truth(Sir, "cases", 40), loss, 2)));
        FitResult fit = Guess.Fit(data, Estimating("beta,gamma,alpha", loss));
        Assert.Equal(80, fit.Points);
        Assert.All(fit.Estimates, estimate => Assert.InRange(Sir[estimate.Name], estimate.Lower, estimate.Upper));
        Assert.InRange(0.7 * (1 - (20 / 50000.0)) / 0.2, fit.R0!.Lower, fit.R0.Upper);
        Assert.InRange(fit["alpha"].Upper - fit["alpha"].Lower, 0, 0.1);
        Assert.Equal(MemoryVerdict.Helps, fit.OrderOne!.Verdict);
        if (loss is Loss.NegativeBinomial) Assert.InRange(30, fit.Dispersion!.Lower, fit.Dispersion.Upper);
    }

    [Fact]
    public void Data_without_memory_are_not_said_to_have_it()
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            CaseData data = Daily(("ill", Noisy(Truth(Sir.With("alpha", 1), "ill"), Loss.Poisson, seed)));
            FitResult fit = Guess.Fit(data, Estimating("beta,gamma,alpha", Loss.Poisson));
            Assert.NotEqual(MemoryVerdict.Helps, fit.OrderOne!.Verdict);
            Assert.Equal(1, fit["alpha"].Upper);
        }
    }

    [Fact]
    public void The_fit_of_order_one_is_the_one_asked_for_directly()
    {
        CaseData data = Daily(("ill", Noisy(Truth(Sir, "ill"), Loss.Poisson, 3)));
        OrderComparison one =
            Guess.Fit(data, Estimating("beta,gamma,alpha", Loss.Poisson) with { Holdout = 5 }).OrderOne!;
        Assert.Equal(Guess.With("alpha", 1).Fit(data, Estimating("beta,gamma", Loss.Poisson)).Aic, one.Aic, 1e-4);

        double[] ill = [.. data["ill"].Select(value => value!.Value)];
        Model early = Guess.With("alpha", 1)
            .Fit(Daily(("ill", ill[..25])), Estimating("beta,gamma", Loss.Poisson)).Model;
        double error = Math.Sqrt(Truth(early, "ill").Zip(ill, (m, y) => (m - y) * (m - y)).Skip(25).Average());
        Assert.Equal(1, one.HeldOut!.OrderOne / error, 1e-4);
    }

    [Fact]
    public void An_initial_state_and_a_switch_time_can_be_estimated()
    {
        Model model = Model.Parse("""
            time 0 to 30
            parameter T = 5 in [1, 25], r = 0.1
            state x = 1
            D(x) = if(t < T, r, -r)*x
            observe size = x
            """);
        double[] exact = [.. Enumerable.Range(1, 30).Select(t => 40 * Math.Exp(0.25 * (12.3 - Math.Abs(t - 12.3))))];
        FitResult fit = model.Fit(Daily(("size", exact)), Estimating("T,r,x"));
        Assert.Equal([12.3, 0.25, 40], fit.Estimates.Select(estimate => Math.Round(estimate.Value, 4)));
    }

    [Fact]
    public void Differenced_totals_count_from_the_report_before_however_uneven()
    {
        double[] ever = Truth(Sir, "ever");
        int[] days = [1, 2, 3, 7, 8, 12, 13, 14, 21, 30];
        string text = "day,cases\n" +
            string.Concat(days.Select(day => FormattableString.Invariant($"{day},{ever[day - 1]:E16}\n")));
        FitResult fit = Guess.With("alpha", 0.85)
            .Fit(Tables.Read(text, new() { Differences = ["cases"] }), Estimating("beta,gamma"));
        Assert.Equal(9, fit.Points);
        Assert.Equal(0.7, fit["beta"].Value, 1e-6);
    }

    [Theory]
    [InlineData("weeks", 0.5)]
    [InlineData("days", 0.5 / 7)]
    [InlineData("", 0.5 / 7)]
    [InlineData("years", 0.5 / 7 * 365.25)]
    public void Dates_become_times_in_the_unit_of_the_model_from_one_interval_before_the_first(string unit, double rate)
    {
        Model model = Model.Parse(
            $"time 3 to 4 {unit}\nparameter r = 0.1 in [0.01, 50]\nstate x = 1\nD(x) = r*x\nobserve size = x");
        CaseData weekly = Tables.Read("week,size\n2020-W10,1.6487213\n2020-W11,2.7182818\n2020-W12,4.4816891");
        FitResult fit = model.Fit(weekly);
        Assert.Equal(new DateTime(2020, 3, 1), fit.Start);
        Assert.Equal(1, fit["r"].Value / rate, 1e-6);
    }

    [Fact]
    public void The_number_of_threads_changes_nothing()
    {
        FitOptions options = Estimating("beta,gamma,alpha", Loss.NegativeBinomial);
        Assert.Equal(
            School.Fit(SchoolData, options with { Threads = 1 }).Present().ToJson(),
            School.Fit(SchoolData, options with { Threads = 4 }).Present().ToJson());
    }

    [Fact]
    public void A_fit_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => School.Fit(SchoolData, cancellation: new CancellationToken(canceled: true)));
}
