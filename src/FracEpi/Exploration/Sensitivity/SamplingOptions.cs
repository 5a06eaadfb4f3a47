using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi;

/// <summary>What a job that draws values from ranges can be told.</summary>
public abstract record SamplingOptions : ExplorationOptions
{
    private const int MostNames = 2_000;

    private protected SamplingOptions()
    {
    }

    /// <summary>What varies. By default every parameter and order that has a range in the model file.</summary>
    public IReadOnlyList<ParameterRange> Vary { get; init; } = [];

    /// <summary>
    /// Gives a name with no range one that reaches this share of its value either way, such as 0.2. The default for
    /// <see cref="Vary"/> then takes in every parameter and order that is neither zero nor derived from others.
    /// </summary>
    public double? Spread { get; init; }

    /// <summary>How many points are drawn: 1,024 by default. Sobol indices do best with a power of two.</summary>
    public int Samples { get; init; } = 1024;

    /// <summary>The same seed gives the same points.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Names that the default for <see cref="Vary"/> does not draw from their ranges in the model.</summary>
    internal IReadOnlyList<string> Fixed { get; init; } = [];

    internal ParameterRange[] RangesIn(Model model)
    {
        if (Spread is not (null or (> 0 and <= 1)))
            throw new InputException($"The spread {NumberText.Short(Spread.Value)} is out of range. " +
                "Give a share above 0 and at most 1: 0.2 is 20%.");
        ParameterRange[] ranges = Vary.Count > 0
            ? [.. Vary]
            : [.. from name in model.Parameters where VariesByDefault(model, name) select new ParameterRange(name)];
        if (ranges.Length == 0)
            throw new InputException($"No parameter has a range{(Fixed.Count > 0 ? " and is not set" : "")}. " +
                "Give some, as in --vary beta=0.1:0.5, or add --spread 0.2 to vary each by 20% either way.");
        if (ranges.Length > MostNames)
            throw new InputException($"At most {NumberText.Count(MostNames)} names can vary together.");
        return Array.ConvertAll(ranges, range => range.In(model, Spread));
    }

    /// <summary>
    /// Refuses too few samples to say anything, or more than fit in memory with so many numbers for each.
    /// </summary>
    private protected void CheckSamples(int least, int numbersHeld)
    {
        int most = 100_000_000 / numbersHeld;
        if (Samples < least || Samples > most)
        {
            throw new InputException($"This job takes from {NumberText.Count(least)} to {NumberText.Count(most)} " +
                $"samples, not {NumberText.Count(Samples)}.");
        }
    }

    private bool VariesByDefault(Model model, string name)
    {
        Quantity quantity = model.QuantityOf(name);
        if (quantity.Kind is QuantityKind.Order && model.Derivative is DerivativeKind.Ordinary) return false;
        return quantity is { Lower: { } lower, Upper: { } upper }
            ? model.Evaluate(lower) < model.Evaluate(upper) && !Fixed.Contains(name)
            : Spread is not null && model[name] != 0 && !model.Formulas[model.SlotOf(name)].Names().Any();
    }
}
