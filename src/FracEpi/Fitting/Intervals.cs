using FracEpi.Numerics;

namespace FracEpi.Fitting;

/// <summary>Both ends of a quantity's interval, in the coordinate in which it was profiled.</summary>
internal sealed record ProfileInterval(double Centre, ProfileEnd Lower, ProfileEnd Upper)
{
    public Estimate ToEstimate(string name, Func<double, double> valueOf) =>
        new(name, valueOf(Centre), valueOf(Lower.Position), valueOf(Upper.Position));
}

/// <summary>The 95% profile-likelihood intervals of the unknowns, of R0 and of the dispersion.</summary>
internal sealed class Intervals
{
    /// <summary>How far the logarithm of R0 is followed.</summary>
    private const double DerivedReach = 25;

    private readonly GaussNewton problem;
    private readonly Trial[] ends;

    /// <param name="problem">The fit.</param>
    /// <param name="likelihood">Its likelihood.</param>
    /// <param name="ends">Where the searches ended, best first.</param>
    /// <param name="logR0">The logarithm of R0 at given coordinates, if the model has one.</param>
    /// <param name="search">Supplies the threads.</param>
    public Intervals(
        GaussNewton problem, Likelihood likelihood, Trial[] ends, Func<double[], double>? logR0, MultiStart search)
    {
        (this.problem, this.ends) = (problem, ends);
        Scatter = likelihood.ScatterAt(Best.Outputs);
        Information = new Information(problem, Best, Scatter);

        List<Walk> walks = [.. Best.X.Select((_, j) => OfUnknown(j))];
        bool hasR0 = logR0 is not null && double.IsFinite(logR0(Best.X)), hasK = Scatter.K < double.PositiveInfinity;
        if (hasR0) walks.Add(OfDerived(logR0!));
        if (hasK) walks.Add(OfDispersion(likelihood.Observed));
        ProfileEnd[] found = search.Map(
            [.. walks.SelectMany(walk => new[] { (walk, limit: walk.Lower), (walk, limit: walk.Upper) })],
            task => task.walk.Profile.Towards(task.limit, ends.Select(end => (end, task.walk.PositionOf(end)))));

        ProfileInterval[] all =
            [.. walks.Select((walk, i) => new ProfileInterval(walk.Profile.Centre, found[2 * i], found[(2 * i) + 1]))];
        Unknowns = all[..Best.X.Length];
        R0 = hasR0 ? all[Best.X.Length] : null;
        Dispersion = hasK ? all[^1] : null;
        BestMet = found.Select(end => end.Best).MinBy(trial => trial.Value)!;
    }

    public Trial Best => ends[0];

    /// <summary>The best fit that any profile came across.</summary>
    public Trial BestMet { get; }

    public Scatter Scatter { get; }

    public Information Information { get; }

    public IReadOnlyList<ProfileInterval> Unknowns { get; }

    /// <summary>In its logarithm.</summary>
    public ProfileInterval? R0 { get; }

    /// <summary>In the logarithm of k.</summary>
    public ProfileInterval? Dispersion { get; }

    private Walk OfUnknown(int j)
    {
        double[] unit = [.. Best.X.Select((_, k) => k == j ? 1.0 : 0)];
        Profile profile = Along(unit, Best.X[j], (target, starts) =>
            Reaching(target, problem.Holding(j, Math.Clamp(target, problem.Lower[j], problem.Upper[j])), starts));
        return new Walk(profile, problem.Lower[j], problem.Upper[j], trial => trial.X[j]);
    }

    // A penalty pulls the quantity towards a target. Wherever it comes to rest, no fit with that value is better,
    // so the point lies on the profile exactly however soft the pull.
    private Walk OfDerived(Func<double[], double> quantity)
    {
        double centre = quantity(Best.X);
        GaussNewton alone = problem with { Outputs = x => quantity(x) is var v && double.IsFinite(v) ? [v] : null };
        double[] gradient = [.. alone.Jacobian(Best.X, [centre], central: true).Select(column => column[0])];
        double spread = Math.Sqrt(Information.VarianceOf(gradient));
        double stiffness = Math.Pow(Math.Min(spread / 10, 0.01), -2);
        double reach = spread > 1e-12 ? DerivedReach : 0;
        return new Walk(Along(gradient, centre, Refit), centre - reach, centre + reach, trial => quantity(trial.X));

        (Trial, double)? Refit(double target, double[][] starts)
        {
            GaussNewton pulled = problem with
            {
                Outputs = x => problem.Outputs(x) is { } means ? [.. means, quantity(x)] : null,
                Loss = outputs => Pulled(problem.Loss(outputs), outputs[^1] - target),
            };
            return Profile.Descend(pulled, starts) is { } fit
                ? (new Trial(fit.X, fit.Outputs[..^1], problem.Loss(fit.Outputs)), fit.Outputs[^1])
                : null;
        }

        Misfit Pulled(Misfit free, double gap) => new(
            free.Value + (stiffness * gap * gap / 2), [.. free.Slopes, stiffness * gap],
            [.. free.Curvatures, stiffness]);
    }

    private Walk OfDispersion(double[] observed)
    {
        double centre = Math.Log(Scatter.K!.Value), spread = Math.Sqrt(2.0 / observed.Length);
        var profile = new Profile(Best, centre, spread, new double[Best.X.Length], (target, starts) =>
            Reaching(target, problem with { Loss = new CountLikelihood(observed, Math.Exp(target)).Evaluate }, starts));
        return new Walk(profile, Math.Log(CountLikelihood.LeastK), Math.Log(CountLikelihood.MostK), _ => centre);
    }

    private static (Trial, double)? Reaching(double target, GaussNewton held, double[][] starts) =>
        Profile.Descend(held, starts) is { } fit ? (fit, target) : null;

    private Profile Along(double[] gradient, double centre, Refit refit)
    {
        double variance = Information.VarianceOf(gradient);
        double[] drift = [.. Information.CovarianceWith(gradient).Select(covariance => covariance / variance)];
        return new Profile(Best, centre, Math.Sqrt(variance), drift, refit);
    }

    private sealed record Walk(Profile Profile, double Lower, double Upper, Func<Trial, double> PositionOf);
}
