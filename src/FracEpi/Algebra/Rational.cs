using System.Globalization;
using System.Numerics;

namespace FracEpi.Algebra;

/// <summary>An exact fraction in lowest terms, with a positive denominator.</summary>
internal sealed record Rational : IComparable<Rational>
{
    public static readonly Rational Zero = 0;
    public static readonly Rational One = 1;

    private Rational(BigInteger top, BigInteger bottom) => (Top, Bottom) = (top, bottom);

    public BigInteger Top { get; }

    public BigInteger Bottom { get; }

    public int Sign => Top.Sign;

    public long Bits => Top.GetBitLength() + Bottom.GetBitLength();

    public static implicit operator Rational(int value) => new(value, BigInteger.One);

    public static Rational operator -(Rational a) => new(-a.Top, a.Bottom);

    public static Rational operator +(Rational a, Rational b) => a.Bottom == b.Bottom
        ? Of(a.Top + b.Top, a.Bottom)
        : Of((a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => Of(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Rational operator /(Rational a, Rational b) => Of(a.Top * b.Bottom, a.Bottom * b.Top);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Of(BigInteger top, BigInteger bottom)
    {
        if (bottom.IsOne) return new(top, bottom);
        if (bottom.IsZero) throw new IntractableException();
        BigInteger common = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        return new(top / common, bottom / common);
    }

    /// <summary>The shortest decimal that reads as the value, so that 0.1 + 0.2 is exactly 0.3.</summary>
    public static Rational Of(double value)
    {
        if (!double.IsFinite(value)) throw new IntractableException();
        if (double.IsInteger(value) && Math.Abs(value) < 1e15) return new((long)value, BigInteger.One);
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        long digits = long.Parse(point < 0 ? parts[0] : parts[0].Remove(point, 1), CultureInfo.InvariantCulture);
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        return Of(digits, BigInteger.One) * ((Rational)10).Pow(exponent - decimals);
    }

    /// <summary>The largest fraction of which both are whole multiples.</summary>
    public static Rational Gcd(Rational a, Rational b) => new(
        BigInteger.GreatestCommonDivisor(a.Top, b.Top),
        a.Bottom / BigInteger.GreatestCommonDivisor(a.Bottom, b.Bottom) * b.Bottom);

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Pow(int power)
    {
        if (Bits * Math.Abs((long)power) > 1 << 20) throw new IntractableException();
        return power < 0 ? (One / this).Pow(-power) : new(BigInteger.Pow(Top, power), BigInteger.Pow(Bottom, power));
    }

    public int CompareTo(Rational? other) => other is null ? 1 : (Top * other.Bottom).CompareTo(other.Top * Bottom);

    public double ToDouble()
    {
        if (Top.GetBitLength() <= 53 && Bottom.GetBitLength() <= 53) return (double)Top / (double)Bottom;
        int shift = (int)(61 - Top.GetBitLength() + Bottom.GetBitLength());
        return Math.ScaleB((long)(shift >= 0 ? (Top << shift) / Bottom : Top / (Bottom << -shift)), -shift);
    }
}
