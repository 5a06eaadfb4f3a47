using FracEpi.Fitting;
using FracEpi.Support;

namespace FracEpi;

/// <summary>A model fitted to data, with its uncertainty.</summary>
public sealed class FitResult
{
    private readonly Information information;

    internal FitResult(Model model, CaseData data, IReadOnlyList<Estimate> estimates, Information information) =>
        (Model, Data, Estimates, this.information) = (model, data, estimates, information);

    /// <summary>The model at the estimates.</summary>
    public Model Model { get; }

    /// <summary>The data it was fitted to.</summary>
    public CaseData Data { get; }

    /// <summary>The estimates, in the order asked for.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The error model.</summary>
    public Loss Loss { get; internal init; }

    /// <summary>The date of the model's start time, if the data have dates.</summary>
    public DateTime? Start { get; internal init; }

    /// <summary>R0 at the estimates, or null if the model has none.</summary>
    public Estimate? R0 { get; internal init; }

    /// <summary>The k of the negative binomial loss, else null. Infinity stands for Poisson scatter.</summary>
    public Estimate? Dispersion { get; internal init; }

    /// <summary>How many values were used.</summary>
    public int Points { get; internal init; }

    /// <summary>The root of the mean squared difference between those values and the model's.</summary>
    public double Rmse { get; internal init; }

    /// <summary>The greatest log-likelihood, constants included.</summary>
    public double LogLikelihood { get; internal init; }

    /// <summary>Akaike's criterion. An estimated variance or dispersion counts as a parameter.</summary>
    public double Aic { get; internal init; }

    /// <summary>How the estimated orders compare with order 1. Null if no order was estimated.</summary>
    public OrderComparison? OrderOne { get; internal init; }

    /// <summary>For each observable that has data: the values, the fit and any forecast.</summary>
    public IReadOnlyList<FittedSeries> Series { get; internal init; } = [];

    /// <summary>What a reader must know before trusting the fit.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>How many local searches ran, and how many of them ended at the best fit.</summary>
    internal (int Run, int Agreed) Searches { get; init; }

    /// <summary>The estimate of one value.</summary>
    /// <exception cref="InputException">It was not estimated.</exception>
    public Estimate this[string name] => Estimates[IndexOf(name)];

    /// <summary>The correlation of two estimates, in the normal approximation.</summary>
    public double Correlation(string first, string second) => information.Correlation(IndexOf(first), IndexOf(second));

    /// <summary>The model's file with the estimates written in, and its comments and layout kept.</summary>
    public string ToModelText() => FittedText.Of(this);

    private int IndexOf(string name)
    {
        string[] names = [.. Estimates.Select(estimate => estimate.Name)];
        int at = Array.IndexOf(names, Language.Spelling.Canonical(name));
        return at >= 0 ? at : throw new InputException($"{name} was not estimated. {Suggestion.Hint(name, names)}");
    }
}

/// <summary>A best value and its 95% profile-likelihood interval, which stops at the ends of the ranges.</summary>
public sealed record Estimate
{
    internal Estimate(string name, double value, double lower, double upper) =>
        (Name, Value, Lower, Upper) = (name, value, Math.Min(lower, value), Math.Max(upper, value));

    /// <summary>What was estimated.</summary>
    public string Name { get; }

    /// <summary>The value of greatest likelihood.</summary>
    public double Value { get; }

    /// <summary>The interval's lower end.</summary>
    public double Lower { get; }

    /// <summary>The interval's upper end.</summary>
    public double Upper { get; }
}
