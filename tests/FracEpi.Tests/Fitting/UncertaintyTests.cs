using FracEpi.Fitting;
using FracEpi.Numerics;
using MathNet.Numerics.Distributions;
using static FracEpi.Tests.Fitting.Outbreaks;

namespace FracEpi.Tests.Fitting;

public class UncertaintyTests
{
    private const double Threshold = 3.841458820694124 / 2;

    private static readonly Model Line = Model.Parse("""
        time 0 to 10
        parameter a = 0 in [-50, 50], b = 0 in [-10, 10]
        state x = a
        D(x) = b
        observe y = x
        """);

    private static readonly double[] LineData = [3.1, 4.6, 7.4, 8.7, 11.5, 12.8, 15.3, 16.6];

    // From an independent solver and optimiser.
    [Theory]
    [InlineData(Loss.Squares, 1.669226, 0.443450, null)]
    [InlineData(Loss.Poisson, 1.689435, 0.476116, -76.289077)]
    [InlineData(Loss.NegativeBinomial, 1.726641, 0.541046, -60.835014)]
    public void The_boarding_school_fits_match_the_reference(
        Loss loss, double beta, double gamma, double? logLikelihood)
    {
        FitResult fit = School.Fit(SchoolData, Estimating("beta,gamma", loss));
        Assert.Equal(beta, fit["beta"].Value, 5e-6);
        Assert.Equal(gamma, fit["gamma"].Value, 5e-6);
        Assert.Equal(
            logLikelihood ?? (-7 * (Math.Log(2 * Math.PI * 17.158799 * 17.158799) + 1)), fit.LogLikelihood, 1e-5);
        Assert.Equal((2 * (loss is Loss.Poisson ? 2 : 3)) - (2 * fit.LogLikelihood), fit.Aic, 1e-9);
    }

    [Theory]
    [InlineData(Loss.Squares, 3.76, 3.53, 4.01, 125.3)]
    [InlineData(Loss.Poisson, 3.55, 3.40, 3.71, 156.6)]
    [InlineData(Loss.NegativeBinomial, 3.19, 2.77, 3.70, 127.7)]
    public void The_tutorial_states_what_the_fits_give(Loss loss, double r0, double lower, double upper, double aic)
    {
        FitResult fit = School.Fit(SchoolData, Estimating("beta,gamma", loss));
        Assert.Equal(
            [r0, lower, upper], new[] { fit.R0!.Value, fit.R0.Lower, fit.R0.Upper }.Select(x => Math.Round(x, 2)));
        Assert.Equal(aic, Math.Round(fit.Aic, 1));
    }

    [Fact]
    public void A_straight_line_has_the_textbook_interval_correlation_and_prediction_band()
    {
        FitResult fit = Line.Fit(Daily(("y", LineData)), new() { Forecast = 2 });
        const double MeanTime = 4.5, Sxx = 42;
        double slope = LineData.Select((y, i) => y * (i + 1 - MeanTime)).Sum() / Sxx, mean = LineData.Average();
        double squares = LineData.Select((y, i) => Math.Pow(y - mean - (slope * (i + 1 - MeanTime)), 2)).Sum();

        double reach = Math.Sqrt(squares * (Math.Exp(2 * Threshold / 8) - 1) / Sxx);
        Assert.Equal(slope - reach, fit["b"].Lower, 1e-3 * reach);
        Assert.Equal(slope + reach, fit["b"].Upper, 1e-3 * reach);
        Assert.Equal(-MeanTime / Math.Sqrt((Sxx / 8) + (MeanTime * MeanTime)), fit.Correlation("a", "b"), 1e-3);

        FittedValue last = fit.Series[0].Rows[^1];
        double band = 2.446912 * Math.Sqrt(squares / 6 * (1 + (1 / 8.0) + (Math.Pow(10 - MeanTime, 2) / Sxx)));
        Assert.Equal((10, null), (last.Time, last.Observed));
        Assert.Equal(mean + (slope * (10 - MeanTime)) + band, last.Prediction.Upper, 1e-3 * band);
    }

    [Theory]
    [InlineData(Loss.Poisson)]
    [InlineData(Loss.NegativeBinomial)]
    public void Refitting_at_the_ends_of_an_interval_loses_the_threshold(Loss loss)
    {
        FitResult fit = School.Fit(SchoolData, Estimating("beta,gamma,I0", loss));
        foreach (double end in new[] { fit["I0"].Lower, fit["I0"].Upper })
        {
            Assert.Equal(Threshold, fit.LogLikelihood - School.With("I0", end)
                .Fit(SchoolData, Estimating("beta,gamma", loss)).LogLikelihood, 5e-3);
        }
    }

    [Fact]
    public void R0_has_the_interval_that_it_would_have_as_a_parameter()
    {
        Model direct = Model.Parse(School.Source.Replace("beta = 2 in [0.5, 5]", "r = 3 in [1, 9], beta = r*gamma"));
        FitResult fit = direct.Fit(SchoolData, Estimating("r,gamma", Loss.NegativeBinomial));
        Estimate derived = School.Fit(SchoolData, Estimating("beta,gamma", Loss.NegativeBinomial)).R0!;
        Assert.Equal(fit["r"].Lower / fit["r"].Value, derived.Lower / derived.Value, 3e-4);
        Assert.Equal(fit["r"].Upper / fit["r"].Value, derived.Upper / derived.Value, 3e-4);
    }

    [Fact]
    public void An_estimate_on_the_edge_of_its_range_is_flagged()
    {
        var ranges = new Dictionary<string, (double, double)> { ["gamma"] = (0.5, 2) };
        FitResult fit = School.Fit(SchoolData, Estimating("beta,gamma") with { Ranges = ranges });
        Assert.Equal((0.5, 0.5), (fit["gamma"].Value, fit["gamma"].Lower));
        Assert.Contains("gamma", Assert.Single(fit.Warnings, warning => warning.Code == "at-bound").Message);
    }

    [Fact]
    public void Values_that_the_data_cannot_determine_are_flagged_and_R0_is_still_bounded()
    {
        Model model = Model.Parse(
            School.Source.Replace(": beta*S", ": c*beta*S") + "parameter c = 1 in [0.8, 1.2], idle = 1 in [0, 2]");
        FitResult fit = model.Fit(SchoolData, Estimating("beta,c,gamma,idle"));
        string[] messages =
            [.. fit.Warnings.Where(warning => warning.Code == "not-identifiable").Select(warning => warning.Message)];
        Assert.Collection(
            messages, first => Assert.Contains("beta, c:", first), second => Assert.Contains("idle", second));
        Assert.Equal((0, 2), (fit["idle"].Lower, fit["idle"].Upper));
        Assert.Equal(School.Fit(SchoolData, Estimating("beta,gamma")).R0!.Upper, fit.R0!.Upper, 2e-3);
    }

    [Fact]
    public void A_sound_fit_has_no_warning_and_a_wrong_error_model_has_one()
    {
        double[] ill = Truth(Sir, "ill");
        Assert.Empty(
            Sir.Fit(Daily(("ill", Noisy(ill, Loss.Poisson, 5))), Estimating("beta,gamma", Loss.Poisson)).Warnings);
        Assert.Contains("overdispersed", Sir.Fit(
            Daily(("ill", Noisy(ill, Loss.NegativeBinomial, 5))), Estimating("beta,gamma", Loss.Poisson)).Codes());
        Assert.Contains("correlated-residuals", Sir.With("alpha", 1).Fit(Daily(("ill", ill)), Estimating("beta,gamma"))
            .Codes());
        Assert.Contains("time-unit", Sir.Fit(Data.Tables.Read("week,ill\n1,30\n2,50\n3,70"), Estimating("beta"))
            .Codes());
        Assert.Contains("cumulative", Sir.Fit(Daily(("cases", Truth(Sir, "ever", 20))), Estimating("beta")).Codes());
    }

    [Theory]
    [InlineData(Loss.Squares, 30)]
    [InlineData(Loss.Poisson, 29)]
    public void A_negative_correction_is_kept_by_squares_only(Loss loss, int points)
    {
        double[] cases = Noisy(Truth(Sir, "cases"), Loss.Poisson, 1);
        cases[2] = -4;
        FitResult fit = Sir.Fit(Daily(("cases", cases)), Estimating("beta", loss));
        Assert.Equal(points, fit.Points);
        Assert.Single(fit.Codes(), "negative-values");
    }

    [Theory]
    [InlineData(0, 2.5, 0.3)]
    [InlineData(7, 2.5, 4)]
    [InlineData(1200, 1000, 50)]
    public void Count_likelihoods_match_the_distributions(int count, double mean, double k)
    {
        Misfit misfit = new CountLikelihood([count], k).Evaluate([mean]);
        Assert.Equal(-NegativeBinomial.PMFLn(k, k / (k + mean), count), misfit.Value, 1e-9);
        Assert.Equal((new CountLikelihood([count], k).Evaluate([mean + 1e-5]).Value - misfit.Value) / 1e-5,
            misfit.Slopes[0], 1e-5);
        Assert.Equal(-Poisson.PMFLn(mean, count), new CountLikelihood([count], double.PositiveInfinity)
            .Evaluate([mean]).Value, 1e-8);
    }

    [Theory]
    [InlineData(4, double.PositiveInfinity, 1, 8)]
    [InlineData(100, double.PositiveInfinity, 81, 120)]
    [InlineData(10, 1, 0, 38)]
    public void Bands_for_counts_are_the_quantiles_of_their_distribution(
        double mean, double k, double lower, double upper) =>
        Assert.Equal((lower, upper), Bands.CountInterval(mean, 0, k));

    // For x' = -r x of order 1/2 the solution is E(-r √t), so its slope in r is known through the Mittag-Leffler
    // function.
    [Fact]
    public void Differenced_sensitivities_are_good_to_seven_digits()
    {
        Model model =
            Model.Parse("order a = 0.5\ntime 0 to 9\nparameter r = 1\nstate x = 1\nD(x) = -r*x\nobserve y = x");
        var predictor = new Predictor(model, ["r"], [.. model.Definition.Observables], 1e-8, default);
        Query[] at = [new(0, 0.25, 0), new(0, 9, 0)];
        var problem = new GaussNewton(r => predictor.Predict(r, at), _ => null!, [0.1], [3]);
        for (double r = 0.1; r < 3; r += 0.07)
        {
            double[] slopes = problem.Jacobian([r], predictor.Predict([r], at), central: true)[0];
            for (int i = 0; i < at.Length; i++)
            {
                double root = Math.Sqrt(at[i].Time);
                Assert.Equal(1, slopes[i] / (-2 * root * MittagLeffler.ValueOrNaN(0.5, 0.5, -r * root)), 1e-7);
            }
        }
    }
}
