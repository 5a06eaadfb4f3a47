using System.Numerics;

namespace FracEpi.Numerics;

/// <summary>
/// Direction numbers for Sobol's sequence. Each dimension takes the next primitive polynomial over GF(2) and, of some
/// seeded choices for its free numbers, the one that fills the planes with the dimensions before it most evenly.
/// The search uses only whole numbers, so it finds the same on every machine.
/// </summary>
internal static class SobolDirections
{
    private const int Digits = 32, Candidates = 24, Neighbours = 256;

    /// <summary>For each dimension, the binary fraction that each bit of a point's index contributes.</summary>
    public static uint[][] Find(int dimensions)
    {
        List<uint[]> found = [[.. Enumerable.Range(1, Digits).Select(k => 1u << (Digits - k))]];
        List<uint[]> matrices = [RowsOf(found[0])];
        foreach (uint polynomial in PrimitivePolynomials().Take(dimensions - 1))
        {
            uint[][] before = [.. matrices.TakeLast(Neighbours).Reverse()];
            (uint[] best, long least) = ([], long.MaxValue);
            for (int candidate = 0; candidate < Candidates; candidate++)
            {
                uint[] directions = Directions(polynomial, new SplitMix(polynomial).Branch(candidate));
                long unevenness = Unevenness(RowsOf(directions), before, least);
                if (unevenness < least) (best, least) = (directions, unevenness);
            }
            found.Add(best);
            matrices.Add(RowsOf(best));
        }
        return [.. found];
    }

    /// <summary>
    /// By rising value, with each coefficient as a bit. In one that is primitive, x has the longest possible period.
    /// </summary>
    public static IEnumerable<uint> PrimitivePolynomials()
    {
        for (uint polynomial = 3; ; polynomial += 2)
        {
            uint size = 1u << BitOperations.Log2(polynomial), power = 1, period = 0;
            do
            {
                power <<= 1;
                if (power >= size) power ^= polynomial;
                period++;
            }
            while (power != 1);
            if (period == size - 1) yield return polynomial;
        }
    }

    private static uint[] Directions(uint polynomial, SplitMix random)
    {
        int degree = BitOperations.Log2(polynomial);
        uint[] directions = new uint[Digits];
        for (int k = 0; k < degree; k++) directions[k] = ((uint)random.Bits(k) | 1) << (Digits - 1 - k);
        for (int k = degree; k < Digits; k++)
        {
            directions[k] = directions[k - degree] >> degree;
            for (int back = 1; back <= degree; back++)
                directions[k] ^= ((polynomial >> (degree - back)) & 1) * directions[k - back];
        }
        return directions;
    }

    // Row r says which bits of the index decide the point's r-th digit.
    private static uint[] RowsOf(uint[] directions)
    {
        uint[] rows = new uint[Digits];
        for (int r = 0; r < Digits; r++)
        {
            for (int k = 0; k < Digits; k++) rows[r] |= ((directions[k] >> (Digits - 1 - r)) & 1) << k;
        }
        return rows;
    }

    // The plane with the dimension just before counts most, since callers put what belongs together side by side.
    private static long Unevenness(uint[] rows, uint[][] before, long enough)
    {
        long total = 0;
        for (int i = 0; i < before.Length && total < enough; i++)
        {
            for (int digits = 6; digits <= 12; digits += 3)
                total += (i == 0 ? before.Length : 1L) << (2 * (digits - Strength(rows, before[i], digits)));
        }
        return total;
    }

    // The greatest s for which every binary box of area 2^−s holds its fair share of the first 2^digits points.
    private static int Strength(uint[] first, uint[] second, int digits)
    {
        Span<uint> basis = stackalloc uint[digits];
        uint mask = (1u << digits) - 1;
        int strength = digits;
        for (int split = 0; split < strength; split++)
        {
            basis.Clear();
            int taken = 0;
            while (taken < strength && Extends(basis, mask & (taken < split ? first[taken] : second[taken - split])))
                taken++;
            strength = taken;
        }
        return strength;
    }

    private static bool Extends(Span<uint> basis, uint row)
    {
        while (row != 0 && basis[BitOperations.Log2(row)] is not 0 and uint pivot) row ^= pivot;
        if (row != 0) basis[BitOperations.Log2(row)] = row;
        return row != 0;
    }
}
