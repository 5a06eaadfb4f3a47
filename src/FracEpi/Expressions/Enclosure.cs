using FracEpi.Numerics;

namespace FracEpi.Expressions;

/// <summary>Bounds on an expression over a box, by interval arithmetic. They hold, but may be wide.</summary>
internal static class Enclosure
{
    public static Interval Enclose(this Expr root, Func<string, Interval> rangeOf)
    {
        if (root is Symbol symbol) return rangeOf(symbol.Name);
        Interval[] x = [.. root.Operands.Select(operand => operand.Enclose(rangeOf))];
        return root switch
        {
            Number number => number.Value,
            Sum => x.Aggregate((a, b) => a + b),
            Product => x.Aggregate((a, b) => a * b),
            Negation => -x[0],
            Quotient => x[0] / x[1],
            Power => x[0].Power(x[1]),
            Comparison comparison => Truth(comparison.Relation, x[0] - x[1]),
            _ => OfCall(((Call)root).Name, x),
        };
    }

    private static Interval Truth(Relation relation, Interval difference)
    {
        Interval atEnds = difference.Monotone(d => Comparison.Holds(relation, d, 0) ? 1 : 0);
        return difference.Contains(0) ? atEnds.Hull(Comparison.Holds(relation, 0, 0) ? 1 : 0) : atEnds;
    }

    private static Interval OfCall(string name, Interval[] x) => name switch
    {
        _ when Array.TrueForAll(x, a => a.Lower == a.Upper) => Functions.Get(name).Apply([.. x.Select(a => a.Lower)]),
        "if" => !x[0].Contains(0) ? x[1] : x[0].Magnitude == 0 ? x[2] : x[1].Hull(x[2]),
        "exp" or "log" or "sqrt" or "tanh" => x[0].Monotone(end => Functions.Get(name).Apply([end])),
        "sin" => x[0].Sin(),
        "cos" => x[0].Cos(),
        "tan" => x[0].Sin() / x[0].Cos(),
        "abs" => x[0].Abs(),
        "min" => new Interval(x.Min(a => a.Lower), x.Min(a => a.Upper)),
        "max" => new Interval(x.Max(a => a.Lower), x.Max(a => a.Upper)),
        // Gamma falls to its least value at 1.46163…, and rises after it.
        "Gamma" when x[0].Lower > 0 =>
            x[0].Monotone(GammaFunction.Of)
                .Hull(GammaFunction.Of(Math.Clamp(1.4616321449683623, x[0].Lower, x[0].Upper))),
        "mittag_leffler" => OfMittagLeffler(x[0], x.Length == 2 ? 1 : x[1], x[^1]),
        _ => Interval.All,
    };

    // For fixed 0 < a ≤ 1 and b ≥ a the function rises on the whole line.
    private static Interval OfMittagLeffler(Interval a, Interval b, Interval z) =>
        a.Lower == a.Upper && b.Lower == b.Upper && a.Lower is > 0 and <= 1 && b.Lower >= a.Lower
            ? z.Monotone(end => MittagLeffler.ValueOrNaN(a.Lower, b.Lower, end))
            : Interval.All;
}
