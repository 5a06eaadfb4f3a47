using System.Numerics;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>For three states: all eigenvalues have negative real part exactly when these three are negative.</summary>
internal sealed record SecondCompound(double[,] Matrix, double Trace, double Determinant, double CompoundDeterminant)
{
    public bool Holds => Trace < 0 && Determinant < 0 && CompoundDeterminant < 0;
}

/// <summary>The classical tests that every eigenvalue of a subsystem has negative real part.</summary>
/// <param name="States">The subsystem.</param>
/// <param name="Coefficients">a₁ … aₙ of the characteristic polynomial λⁿ + a₁λⁿ⁻¹ + … + aₙ.</param>
/// <param name="Minors">The Hurwitz determinants, which must all be positive.</param>
/// <param name="Compound">The second-compound test, if there are three states.</param>
internal sealed record RouthHurwitz(string[] States, double[] Coefficients, double[] Minors, SecondCompound? Compound)
{
    /// <summary>Past this the determinants lose their digits, and nobody reads them.</summary>
    private const int MostStates = 10;

    public bool Holds => Array.TrueForAll(Minors, minor => minor > 0);

    /// <summary>
    /// The test on all free states and, where it is smaller, on the part that the others merely follow.
    /// </summary>
    public static List<RouthHurwitz> At(FrozenModel frozen, LocalStability local)
    {
        int[] all = [.. Enumerable.Range(0, local.Values.Length)];
        int[] core = frozen.Structure.WithoutEnds(
            all, i => frozen.Structure.Carriers.Contains(frozen.Free[i]), i => Drivers(frozen, i));
        int[][] parts = core.Length < all.Length ? [all, core] : [all];
        return [.. parts.Where(part => part.Length is > 0 and <= MostStates)
            .Select(part =>
                Of([.. part.Select(i => frozen.Structure.Names[frozen.Free[i]])], local.Jacobian.Part(part)))];
    }

    // The other free states on which a free state's rate depends, directly or through a conserved total.
    private static IEnumerable<int> Drivers(FrozenModel frozen, int place)
    {
        int[] reads = frozen.Structure.Reads[frozen.Free[place]];
        return reads.Concat(frozen.Constraints.Where(total => reads.Contains(total.Dependent))
            .SelectMany(total => total.Sum.Atoms))
            .Select(state => Array.IndexOf(frozen.Free, state)).Where(other => other != place);
    }

    private static RouthHurwitz Of(string[] states, double[,] j)
    {
        int n = states.Length;
        var product = new Complex[n + 1];
        product[0] = 1;
        foreach (Complex root in LocalStability.Eigenvalues(j))
        {
            for (int k = n; k > 0; k--) product[k] -= root * product[k - 1];
        }
        double[] a = [.. product.Select(coefficient => coefficient.Real)];
        double[] minors = [.. Enumerable.Range(1, n)
            .Select(size => Matrices.Make(size, (r, c) => a.ElementAtOrDefault((2 * c) - r + 1)).Determinant())];
        if (n != 3) return new(states, a[1..], minors, null);
        double[,] compound =
        {
            { j[0, 0] + j[1, 1], j[1, 2], -j[0, 2] },
            { j[2, 1], j[0, 0] + j[2, 2], j[0, 1] },
            { -j[2, 0], j[1, 0], j[1, 1] + j[2, 2] },
        };
        return new(states, a[1..], minors, new(compound, -a[1], -a[3], compound.Determinant()));
    }
}
