using System.Numerics;

namespace FracEpi.Numerics;

/// <summary>
/// Sobol's low-discrepancy points in the open unit cube, in any dimension, under Owen's nested scrambling.
/// </summary>
internal sealed class SobolSequence(int dimensions, SplitMix random)
{
    private readonly uint[][] directions = SobolDirections.Find(dimensions);

    public double this[int point, int dimension]
    {
        get
        {
            uint digits = 0, flips = 0;
            for (int rest = point; rest != 0; rest &= rest - 1)
                digits ^= directions[dimension][BitOperations.TrailingZeroCount(rest)];

            // Each digit is flipped by a coin that depends on all the digits before it.
            SplitMix coins = random.Branch(dimension);
            long marked = (1L << 32) | digits;
            for (int after = 32; after > 0; after--) flips = (flips << 1) | (uint)(coins.Bits(marked >> after) >> 63);
            return SplitMix.Fraction(digits ^ flips);
        }
    }
}
