using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Control;

/// <summary>How much each step may be to blame for the error of the cost.</summary>
internal static class StepErrors
{
    private static readonly Lanes Highest = LegendreCoefficient(7), SecondHighest = LegendreCoefficient(6);

    /// <summary>As shares of the cost's scale. The cost must have been differentiated at these settings.</summary>
    [MethodImpl(Hot)]
    public static double[] Of(DiscreteCost cost, Lanes[] settings)
    {
        Grid grid = cost.Grid;
        int columns = settings.Length / grid.Mesh.Count;
        double[] errors = new double[grid.Mesh.Count];
        for (int step = 0; step < errors.Length; step++)
        {
            // What each row's polynomial leaves out, times what that row is worth. The final cost has no polynomial.
            Span<Lanes> rows = grid.RowsAt(step), multipliers = grid.MultipliersAt(step);
            double error = 0;
            for (int row = 0; row < rows.Length - 1; row++)
                error += Vector512.Sum(Vector512.Abs(multipliers[row])) * Tail(rows[row]);
            for (int at = step * columns; at < (step + 1) * columns; at++)
            {
                if (cost.IsLevel(at)) error += GainFromVarying(cost, settings, at, columns);
            }
            errors[step] = error / cost.Scale;
        }
        return errors;
    }

    /// <summary>
    /// What switches inside steps would save. A level control stays at its bound while the switch lies near the
    /// step's end, so halving the step need not reveal it.
    /// </summary>
    public static double OfHiddenSwitches(DiscreteCost cost, Lanes[] settings) => Enumerable.Range(0, settings.Length)
        .Where(at => cost.IsLevel(at) && (settings[at] == cost.Lower[at] || settings[at] == cost.Upper[at]))
        .Sum(at => GainFromVarying(cost, settings, at, settings.Length / cost.Grid.Mesh.Count));

    [MethodImpl(Inline)]
    private static double Tail(Lanes values) =>
        Math.Abs(Dot(Highest, values)) + (0.1 * Math.Abs(Dot(SecondHighest, values)));

    // What a level control would save if each node could follow its own gradient, as far as the neighbouring
    // steps' settings or, from a bound, across the range.
    private static double GainFromVarying(DiscreteCost cost, Lanes[] settings, int at, int stride)
    {
        double setting = settings[at][0], below = setting - cost.Lower[at][0], above = cost.Upper[at][0] - setting;
        double before = settings[at >= stride ? at - stride : at][0],
            after = settings[at + stride < settings.Length ? at + stride : at][0];
        double reach = below == 0 || above == 0
            ? below + above
            : Math.Max(Math.Abs(setting - before), Math.Abs(setting - after));
        Lanes gradient = cost.NodeGradient[at];
        return Vector512.Sum(Vector512.Max(gradient * Math.Min(below, reach), -gradient * Math.Min(above, reach)));
    }

    private static Lanes LegendreCoefficient(int degree) =>
        Radau.Weights * ((2 * degree) + 1) * Projection.LegendreAtNodes(degree);
}
