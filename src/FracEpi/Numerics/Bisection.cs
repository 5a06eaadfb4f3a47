namespace FracEpi.Numerics;

/// <summary>Finds where a condition stops holding.</summary>
internal static class Bisection
{
    /// <summary>
    /// The first point from <paramref name="from"/> towards <paramref name="to"/> at which the condition differs from
    /// its value at the start, to full precision. Null if it differs at none of <paramref name="steps"/> even steps.
    /// </summary>
    public static double? FirstChange(Func<double, bool> holds, double from, double to, int steps)
    {
        bool atStart = holds(from);
        for (int i = 1; i <= steps; i++)
        {
            double near = from + ((to - from) * (i - 1) / steps), far = i == steps ? to : from + ((to - from) * i / steps);
            if (holds(far) == atStart) continue;
            for (int round = 0; round < 80 && (near + far) / 2 is var middle && middle != near && middle != far; round++)
                (near, far) = holds(middle) == atStart ? (middle, far) : (near, middle);
            return far;
        }
        return null;
    }
}
