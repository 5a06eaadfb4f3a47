using FracEpi.Data;
using FracEpi.Language;
using FracEpi.Numerics;
using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>
/// One fit from start to finish: the search, the intervals, the comparison with order 1 and the bands.
/// </summary>
internal sealed class Fitter
{
    private const int MostStarts = 10_000;
    private const int MostRestarts = 3;

    private readonly Model model;
    private readonly FitOptions options;
    private readonly Observations observations;
    private readonly Unknown[] unknowns;
    private readonly Predictor predictor;
    private readonly Query[] queries;
    private readonly double[] observed;
    private readonly Likelihood likelihood;
    private readonly FitGrid grid;
    private readonly MultiStart search;

    public Fitter(Model model, CaseData data, FitOptions options, CancellationToken cancellation)
    {
        (this.model, this.options) = (model, options);
        observations = new Observations(model, data, options);
        Observable[] observables = [.. observations.Pairs.Select(pair => pair.Observable)];
        unknowns = Unknown.Choose(model, options, observables.Select(observable => observable.Value));
        queries = [.. observations.Used.Select(observation => observation.Query)];
        observed = [.. observations.Used.Select(observation => observation.Value)];
        CheckOptions();
        likelihood = Likelihood.Of(options.Loss, observed);
        grid = new FitGrid(observations, model, options.Forecast);
        predictor =
            new Predictor(model, [.. unknowns.Select(u => u.Name)], observables, options.Tolerance, cancellation);
        search = new MultiStart(unknowns, options);
    }

    private bool EstimatesOrder => unknowns.Any(unknown => unknown.IsOrder);

    /// <summary>The unknowns, and the variance or dispersion if the loss has one.</summary>
    private int ParameterCount => unknowns.Length + (options.Loss is Loss.Poisson ? 0 : 1);

    private int Starts => options.Starts ?? Math.Clamp(4 * unknowns.Length, 12, 60);

    private int[] Rows => [.. observations.Used.Select(observation => observation.Row).Distinct()];

    private double[] Guess => [.. unknowns.Select(unknown => unknown.CoordinateOf(unknown.Guess))];

    public FitResult Run(IProgress<double>? progress)
    {
        Trial? orderOne = EstimatesOrder
            ? search.Run(Problem(AtOrderOne, likelihood), [Guess], Starts).FirstOrDefault()
            : null;
        progress?.Report(EstimatesOrder ? 0.2 : 0);
        GaussNewton problem = Problem(unknowns, likelihood);
        Trial[] ends = search.Run(problem, orderOne is null ? [Guess] : [Guess, orderOne.X], Starts);
        if (ends.Length == 0) throw Unsolvable();
        progress?.Report(0.5);

        // A profile, or order 1, may stumble on a better fit, and then everything is measured from there.
        Func<double[], double>? logR0 = predictor.HasR0 ? x => Math.Log(predictor.R0(ValuesAt(unknowns, x))) : null;
        Intervals intervals;
        for (int restart = 0; ; restart++)
        {
            intervals = new Intervals(problem, likelihood, ends, logR0, search);
            if (orderOne is not null) orderOne = Improved(orderOne, ends[0]);
            Trial? rival = problem.At(orderOne?.Value < intervals.BestMet.Value ? orderOne.X : intervals.BestMet.X);
            if (!(rival?.Value < ends[0].Value - 2e-3) || restart == MostRestarts) break;
            ends = [MultiStart.Polish(problem, rival), .. ends];
        }
        progress?.Report(0.8);
        FitResult result = Summarise(intervals, ends, orderOne);
        progress?.Report(1);
        return result;
    }

    private void CheckOptions()
    {
        if (options.Starts is < 0 or > MostStarts)
            throw new InputException($"--starts must be from 0 to {NumberText.Count(MostStarts)}.");
        if (options.Threads < 1 || options.Holdout < 0)
            throw new InputException("--threads must be at least 1, and --holdout at least 0.");
        if (!(options.Forecast >= 0))
            throw new InputException("--forecast needs a duration that is not negative, such as 14.");
        if (observed.Length < ParameterCount)
        {
            throw new InputException(
                $"{CellText.Counted(observed.Length, "value")} cannot determine " +
                CellText.Counted(ParameterCount, "unknown") +
                $"{(options.Loss is Loss.Poisson ? "" : ", counting the size of the errors")}. Keep more rows, " +
                "or --estimate fewer.");
        }
        if (EstimatesOrder && options.Holdout > 0 && Split() is null)
        {
            throw new InputException(
                $"--holdout {options.Holdout} leaves too few of the {Rows.Length} rows to fit. Hold out fewer.");
        }
    }

    private GaussNewton Problem(Unknown[] free, Likelihood loss, Query[]? at = null) => new(
        x => predictor.TryPredict(ValuesAt(free, x), at ?? queries),
        loss.Evaluate,
        [.. free.Select(unknown => unknown.CoordinateOf(unknown.Lower))],
        [.. free.Select(unknown => unknown.CoordinateOf(unknown.Upper))]);

    private Unknown[] AtOrderOne =>
        [.. unknowns.Select(unknown => unknown.IsOrder ? unknown with { Lower = 1, Upper = 1 } : unknown)];

    private static double[] ValuesAt(Unknown[] free, double[] x) =>
        [.. free.Select((unknown, j) => unknown.ValueOf(x[j]))];

    private Model ModelAt(Unknown[] free, double[] x) =>
        free.Zip(ValuesAt(free, x)).Aggregate(model, (changed, pair) => changed.With(pair.First.Name, pair.Second));

    // The comparison would flatter memory if order 1 were left at a poorer peak than the one found with it.
    private Trial Improved(Trial orderOne, Trial best)
    {
        GaussNewton problem = Problem(AtOrderOne, likelihood);
        return Profile.Descend(problem, [best.X]) is { } near && near.Value < orderOne.Value - 1e-3
            ? MultiStart.Polish(problem, near)
            : orderOne;
    }

    private FitResult Summarise(Intervals intervals, Trial[] ends, Trial? orderOne)
    {
        Trial best = intervals.Best;
        Estimate[] estimates = [.. unknowns.Zip(
            intervals.Unknowns, (unknown, interval) => interval.ToEstimate(unknown.Name, unknown.ValueOf))];
        FittedSeries[] series = Curves(intervals, orderOne);
        (int, int) searches = (ends.Length, MultiStart.Agreeing(ends));
        Model fitted = ModelAt(unknowns, best.X);
        return new FitResult(fitted, observations.Data, estimates, intervals.Information)
        {
            Loss = options.Loss,
            Start = observations.Timeline.Start,
            R0 = intervals.R0?.ToEstimate("R0", Math.Exp),
            Dispersion = intervals.Dispersion?.ToEstimate("k", CountLikelihood.KOf),
            Points = observed.Length,
            Rmse = Rmse(best.Outputs, 0),
            LogLikelihood = -best.Value,
            Aic = 2 * (ParameterCount + best.Value),
            OrderOne = orderOne is null ? null : Compare(best, orderOne),
            Series = series,
            Searches = searches,
            Warnings =
            [
                .. observations.Warnings,
                .. observations.Data.Warnings.Where(
                    warning => observations.Warnings.All(own => own.Code != warning.Code)),
                .. EstimateChecks.Of(unknowns, intervals, searches),
                .. ResidualChecks.Of(series, observations, options.Loss, ParameterCount),
                .. predictor.WarningsAt(fitted, queries),
            ],
        };
    }

    private FittedSeries[] Curves(Intervals intervals, Trial? orderOne)
    {
        double[] means = predictor.Predict(ValuesAt(unknowns, intervals.Best.X), grid.Queries);
        GaussNewton problem = Problem(unknowns, likelihood, grid.Queries);
        double[][] slopes = problem.Jacobian(intervals.Best.X, means, central: true);
        double[]? ordinary = orderOne is null
            ? null
            : predictor.TryPredict(ValuesAt(AtOrderOne, orderOne.X), grid.Queries);
        return grid.Series(new Bands(means, slopes, intervals, observed, unknowns.Length), ordinary);
    }

    private OrderComparison Compare(Trial best, Trial orderOne)
    {
        double aic = 2 * (ParameterCount - unknowns.Count(unknown => unknown.IsOrder) + orderOne.Value);
        return new OrderComparison(
            ModelAt(AtOrderOne, orderOne.X), aic, aic - (2 * (ParameterCount + best.Value)), HoldOut(best, orderOne));
    }

    // How many rows are held out and how many values remain, unless too few do.
    private (int Held, int Kept)? Split()
    {
        int[] rows = Rows;
        int held = options.Holdout ?? (int)Math.Round(rows.Length / 5.0);
        if (held == 0 || held >= rows.Length) return null;
        int kept = observations.Used.Count(observation => observation.Row < rows[^held]);
        return kept > ParameterCount ? (held, kept) : null;
    }

    private HeldOutError? HoldOut(Trial best, Trial orderOne)
    {
        if (Split() is not var (held, kept)) return null;
        // The full fits only serve as starting points; the held-out values play no part in this likelihood.
        Likelihood early = Likelihood.Of(options.Loss, observed[..kept]);
        Trial? one = search.Run(Problem(AtOrderOne, early), [orderOne.X, best.X], Starts / 4).FirstOrDefault();
        Trial? free = search.Run(Problem(unknowns, early), [best.X, (one ?? orderOne).X], Starts / 4).FirstOrDefault();
        return one is null || free is null
            ? null
            : new HeldOutError(held, Rmse(free.Outputs, kept), Rmse(one.Outputs, kept));
    }

    private double Rmse(double[] means, int from) =>
        Math.Sqrt(means.Zip(observed, (m, y) => (m - y) * (m - y)).Skip(from).Average());

    // Solving at the guess once more, unguarded, lets the solver say what is wrong.
    private ComputationException Unsolvable()
    {
        predictor.Predict(ValuesAt(unknowns, Guess), queries);
        return new ComputationException(
            "The likelihood is not finite at any starting point. Check the observables and the size of the data.");
    }
}
