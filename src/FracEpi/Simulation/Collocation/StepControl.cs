using FracEpi.Numerics;

namespace FracEpi.Simulation.Collocation;

/// <summary>
/// Chooses step widths from the ladder of <see cref="StepTable"/>: level k is 2^(−k/2) of the time unit.
/// Errors are ratios to the allowance, and are worked with as base-2 logarithms.
/// </summary>
internal sealed class StepControl
{
    // No step is wider than an eighth of the span.
    private const int WidestLevel = 6;

    // The error goes as the eighth power of the width, so one level changes it by four binary orders.
    private const double BitsPerLevel = 4;

    private double lastLevel, lastError;
    private bool hasAccepted, hasRejected;

    public int Level { get; private set; }

    /// <summary>The level, not a whole number, of a width that is a fraction of the time unit.</summary>
    public static double LevelOf(double width) => -2 * Math.Log2(width);

    public void Restart(double level)
    {
        (hasAccepted, hasRejected) = (false, false);
        Move(level);
    }

    public void Accept(double error)
    {
        double bits = Math.Log2(Math.Max(error, 1e-6));
        // The step at which this error would have been just met is expected to go on changing as it last did.
        // That follows the geometric growth of the steps away from a start.
        double ideal = Level + (bits / BitsPerLevel);
        double trend = hasAccepted ? Math.Clamp(ideal - (lastLevel + (lastError / BitsPerLevel)), -4, 2) : 0;
        double next = Math.Max(ideal + (0.9 * trend) + 0.15, Level - (hasRejected ? 0 : 5));
        (lastLevel, lastError, hasAccepted, hasRejected) = (Level, bits, true, false);
        Move(next);
    }

    /// <param name="level">That of the rejected step, which may lie between two of the ladder.</param>
    /// <param name="error">Infinite if the step's equations could not be solved.</param>
    public void Reject(double level, double error)
    {
        double bits = Math.Log2(error), slope = hasAccepted ? BitsPerLevel : 1;
        // Next to a singular point the error falls far more slowly, which a second rejection measures.
        if (hasRejected && double.IsFinite(lastError + bits) && level > lastLevel)
            slope = Math.Clamp((lastError - bits) / (level - lastLevel), 0.25, BitsPerLevel);
        (lastLevel, lastError, hasRejected) = (level, bits, true);
        Move(level + (double.IsFinite(bits) ? Math.Min((bits / slope) + 0.15, 12) : hasAccepted ? 2 : 8));
    }

    private void Move(double level) => Level = (int)Math.Ceiling(Math.Clamp(level, WidestLevel, StepTable.FinestLevel));
}
