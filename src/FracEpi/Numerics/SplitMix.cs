namespace FracEpi.Numerics;

/// <summary>
/// Random numbers by position, from the SplitMix64 generator of Steele, Lea and Flood. Any thread or machine can ask
/// for any draw, and no version of the runtime changes it.
/// </summary>
internal readonly record struct SplitMix(ulong Seed)
{
    public ulong Bits(long position)
    {
        ulong z = Seed + (((ulong)position + 1) * 0x9E3779B97F4A7C15);
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>An independent stream.</summary>
    public SplitMix Branch(long position) => new(Bits(position));

    /// <summary>From 0 to one less than the bound.</summary>
    public int Below(int bound, long position) => (int)Math.BigMul(Bits(position), (ulong)bound, out _);

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform(long position) => Fraction((uint)(Bits(position) >> 32));

    /// <summary>The middle of the interval that 32 binary digits name, so never 0 or 1.</summary>
    public static double Fraction(uint digits) => (digits + 0.5) / (1L << 32);
}
