namespace FracEpi.Numerics;

/// <summary>
/// A closed range of reals, possibly unbounded. Each operation encloses every result that it can have, up to
/// rounding to nearest. Where a result may be undefined, it is the whole line.
/// </summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    public double Magnitude => Math.Max(Math.Abs(Lower), Math.Abs(Upper));

    public static implicit operator Interval(double value) => Between(value, value);

    public static Interval operator +(Interval x, Interval y) => Between(x.Lower + y.Lower, x.Upper + y.Upper);

    public static Interval operator -(Interval x) => new(-x.Upper, -x.Lower);

    public static Interval operator -(Interval x, Interval y) => x + -y;

    public static Interval operator *(Interval x, Interval y) =>
        Between(Times(x.Lower, y.Lower), Times(x.Lower, y.Upper))
            .Hull(Between(Times(x.Upper, y.Lower), Times(x.Upper, y.Upper)));

    public static Interval operator /(Interval x, Interval y) => y switch
    {
        { Lower: > 0 } or { Upper: < 0 } => x * Between(1 / y.Lower, 1 / y.Upper),
        { Lower: 0, Upper: > 0 } => x * new Interval(1 / y.Upper, double.PositiveInfinity),
        { Lower: < 0, Upper: 0 } => x * new Interval(double.NegativeInfinity, 1 / y.Lower),
        _ => All,
    };

    /// <summary>The range between two ends in either order.</summary>
    public static Interval Between(double a, double b) =>
        double.IsNaN(a) || double.IsNaN(b) ? All : new(Math.Min(a, b), Math.Max(a, b));

    public bool Contains(double value) => Lower <= value && value <= Upper;

    public Interval Hull(Interval other) => new(Math.Min(Lower, other.Lower), Math.Max(Upper, other.Upper));

    /// <summary>The image under a function that only rises or only falls.</summary>
    public Interval Monotone(Func<double, double> function) => Between(function(Lower), function(Upper));

    public Interval Abs() => Contains(0) ? new(0, Magnitude) : Monotone(Math.Abs);

    public Interval Power(Interval exponent)
    {
        double p = exponent.Lower;
        if (p != exponent.Upper) return Lower < 0 ? All : (exponent * Monotone(Math.Log)).Monotone(Math.Exp);
        if (p < 0) return 1 / Power(-p);
        return (double.IsEvenInteger(p) ? Abs() : this).Monotone(x =>
            x < 0 && !double.IsInteger(p) ? double.NaN : Math.Pow(x, p));
    }

    public Interval Cos() => Wave(Math.Cos, crest: 0);

    public Interval Sin() => Wave(Math.Sin, crest: Math.PI / 2);

    private Interval Wave(Func<double, double> function, double crest)
    {
        if (!(Upper - Lower < Math.Tau)) return new(-1, 1);
        Interval ends = Monotone(function);
        return new(Reaches(crest + Math.PI) ? -1 : ends.Lower, Reaches(crest) ? 1 : ends.Upper);
    }

    private bool Reaches(double phase) => Math.Ceiling((Lower - phase) / Math.Tau) <= (Upper - phase) / Math.Tau;

    // An end at infinity is never reached, so zero times it is zero.
    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;
}
