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
            (double near, double far) = (At(i - 1), i == steps ? to : At(i));
            if (holds(far) == atStart) continue;
            for (int round = 0; round < 80; round++)
            {
                double middle = (near + far) / 2;
                if (middle == near || middle == far) break;
                (near, far) = holds(middle) == atStart ? (middle, far) : (near, middle);
            }
            return far;
        }
        return null;

        double At(int step) => from + ((to - from) * step / steps);
    }
}
