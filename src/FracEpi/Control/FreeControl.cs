using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Numerics;
using FracEpi.Support;

namespace FracEpi.Control;

/// <summary>
/// A control that the optimiser may move, by a setting between two fixed limits. Under constant bounds the setting
/// is the control itself. Under bounds that vary in time, it is the share of the way from the lower to the upper.
/// </summary>
internal sealed class FreeControl
{
    private readonly Model model;
    private readonly bool boundsVary;

    public FreeControl(Model model, string name, bool isStepwise)
    {
        Quantity declared = model.QuantityOf(name);
        (this.model, Name, IsStepwise, Lower, Upper) = (model, name, isStepwise, declared.Lower!, declared.Upper!);
        boundsVary = Lower.Mentions(Expr.Time) || Upper.Mentions(Expr.Time);
        (double lower, double upper) = BoundsAt(model.Start);
        (Least, Most) = boundsVary ? (0, 1) : (lower, upper);
        Declared = boundsVary && upper > lower ? (model[name] - lower) / (upper - lower) : model[name];
        Declared = Math.Clamp(Declared, Least, Most);
    }

    public string Name { get; }

    public Expr Lower { get; }

    public Expr Upper { get; }

    /// <summary>
    /// Whether its setting is constant on each step, and not a polynomial. That suits a control that enters
    /// linearly: it jumps between its bounds, and on a singular arc a polynomial would be free to oscillate.
    /// </summary>
    public bool IsStepwise { get; }

    public double Least { get; }

    public double Most { get; }

    /// <summary>The width of the setting's limits, as a unit. Positive.</summary>
    public double Range => Most > Least ? Math.Min(Most - Least, 1e100) : 1;

    /// <summary>The setting nearest to the declared value, at the start.</summary>
    public double Declared { get; }

    /// <summary>The control that a setting stands for at a time. A setting past its limits counts as on them.</summary>
    public double ValueOf(double setting, double time)
    {
        setting = Math.Clamp(setting, Least, Most);
        if (!boundsVary) return setting;
        (double lower, double upper) = BoundsAt(time);
        return Math.Clamp(double.Lerp(lower, upper, setting), lower, upper);
    }

    /// <summary>The control at these times is the offset plus the gain times the setting.</summary>
    public (Lanes Offset, Lanes Gain) Map(Lanes times)
    {
        if (!boundsVary) return (Lanes.Zero, Lanes.One);
        Lanes lower = LaneMath.FromLanes(node => BoundsAt(times[node]).Lower);
        return (lower, LaneMath.FromLanes(node => BoundsAt(times[node]).Upper) - lower);
    }

    /// <exception cref="InputException">They are empty or not finite there.</exception>
    public (double Lower, double Upper) BoundsAt(double time)
    {
        double lower = Lower.Evaluate(ValueOfName), upper = Upper.Evaluate(ValueOfName);
        if (lower <= upper && double.IsFinite(upper - lower)) return (lower, upper);
        // Bounds that meet may cross by rounding.
        if (lower > upper && lower - upper <= 1e-14 * (Most - Least + Math.Abs(lower))) return (lower, lower);
        string when = boundsVary ? $" at t = {NumberText.Short(time, 4)}" : "";
        string values = $"[{NumberText.Short(lower)}, {NumberText.Short(upper)}]";
        string fault = lower > upper
            ? "which is empty. Keep the lower bound at or below the upper one"
            : "and both must be finite numbers";
        throw new InputException($"The bounds [{Lower}, {Upper}] of {Name} come to {values}{when}, {fault}.");

        double ValueOfName(string name) => name == "t" ? time : model[name];
    }
}
