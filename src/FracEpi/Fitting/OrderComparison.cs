namespace FracEpi;

/// <summary>
/// Whether memory helps: the fit with estimated orders, set against the same model refitted at order 1.
/// </summary>
public sealed class OrderComparison
{
    /// <summary>AIC must fall by this much for the data to be said to prefer the larger model.</summary>
    internal const double ClearGain = 2;

    internal OrderComparison(Model model, double aic, double gain, HeldOutError? heldOut) =>
        (Model, Aic, AicGain, HeldOut) = (model, aic, gain, heldOut);

    /// <summary>The best model of order 1.</summary>
    public Model Model { get; }

    /// <summary>Its AIC.</summary>
    public double Aic { get; }

    /// <summary>Its AIC less that of the fit with estimated orders: positive favours memory.</summary>
    public double AicGain { get; }

    /// <summary>How well each predicts the last rows when fitted without them. Null if the data are too few.</summary>
    public HeldOutError? HeldOut { get; }

    /// <summary>What the two tests say together.</summary>
    public MemoryVerdict Verdict => (AicGain, HeldOut?.Favours ?? 0) switch
    {
        ( > ClearGain, >= 0) => MemoryVerdict.Helps,
        ( <= 0, <= 0) => MemoryVerdict.DoesNotHelp,
        _ => MemoryVerdict.Unclear,
    };
}

/// <summary>Root mean squared errors on the last rows, of two fits that did not see them.</summary>
public sealed record HeldOutError
{
    internal HeldOutError(int rows, double fractional, double orderOne) =>
        (Rows, Fractional, OrderOne) = (rows, fractional, orderOne);

    /// <summary>How many rows were held out.</summary>
    public int Rows { get; }

    /// <summary>The error with the orders estimated.</summary>
    public double Fractional { get; }

    /// <summary>The error at order 1.</summary>
    public double OrderOne { get; }

    /// <summary>1 for memory, −1 for order 1, and 0 where they are within 5% of each other.</summary>
    internal int Favours => Fractional < 0.95 * OrderOne ? 1 : OrderOne < 0.95 * Fractional ? -1 : 0;
}

/// <summary>What the data say of memory.</summary>
public enum MemoryVerdict
{
    /// <summary>AIC is lower by more than 2, and the held-out rows are predicted no worse.</summary>
    Helps,

    /// <summary>AIC is no lower, and the held-out rows are predicted no better.</summary>
    DoesNotHelp,

    /// <summary>The gain in AIC is slight, or the two tests disagree.</summary>
    Unclear,
}
