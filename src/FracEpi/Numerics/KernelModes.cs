using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>
/// The kernel t^(g−1)/Γ(g) on (0, 1] as a sum of exponentials wⱼ·exp(−λⱼt), to about 1e-12. It is the trapezoid rule
/// in log λ for (sin πg/π)∫exp(−λt)·λ^(−g)dλ, with two rates to an octave. The rates do not depend on g.
/// Modes come in blocks of eight. The first block stands for the endless slow tail, interpolated in λ.
/// </summary>
internal static class KernelModes
{
    /// <summary>Enough for steps down to 2⁻¹¹⁰ of the span.</summary>
    public const int MostBlocks = 32;

    private const double SlowLimit = 0.25;
    private const int TailTerms = 100;
    private static readonly double Spacing = Math.Log(2) / 2;

    // Chebyshev points from 0 to the limit.
    private static readonly double[] SlowRates =
        [.. Enumerable.Range(0, LaneArray.Width).Select(k => SlowLimit * (1 - double.CosPi(k / 7.0)) / 2)];

    private static readonly LaneArray TailShares = ShareTail();

    public static LaneArray Rates { get; } = AllRates();

    /// <summary>How many blocks still matter at the first node of a step of this width.</summary>
    public static int BlocksFor(double width)
    {
        double fastest = 30 / (Radau.Node(0) * width);
        return Math.Min(MostBlocks, 1 + (int)Math.Ceiling(Math.Log2(fastest / SlowLimit) / 4));
    }

    /// <summary>The weights for an order below 1, each multiplied by <paramref name="scale"/>.</summary>
    [MethodImpl(Hot)]
    public static void Weights(double order, double scale, Span<Lanes> weights)
    {
        double rest = 1 - order, common = scale * Spacing * double.SinPi(Math.Min(order, rest)) / Math.PI;
        for (int block = 1; block < weights.Length; block++)
            weights[block] = common * Vector512.Exp(rest * Vector512.Log(Rates[block]));

        double ratio = Math.Exp(-rest * Spacing), weight = common * Math.Pow(SlowLimit, rest);
        Lanes slow = Lanes.Zero;
        foreach (Lanes share in TailShares.Span)
        {
            slow = Fma(share, Broadcast(weight), slow);
            weight *= ratio;
        }
        // The remaining rates are zero to rounding. The divisor is 1 − ratio without its cancellation near order 1.
        weights[0] = slow + (Radau.Identity[0] * (weight / (2 * Math.Sqrt(ratio) * Math.Sinh(rest * Spacing / 2))));
    }

    private static LaneArray AllRates()
    {
        var rates = new LaneArray(MostBlocks);
        for (int j = 0; j < rates.Numbers.Length; j++)
        {
            rates.Numbers[j] = j < SlowRates.Length
                ? SlowRates[j]
                : SlowLimit * Math.Pow(2, (j + 1 - SlowRates.Length) / 2.0);
        }
        return rates;
    }

    // Element j: the Lagrange polynomials of the slow rates, at the j-th rate down from the limit.
    private static LaneArray ShareTail()
    {
        var shares = new LaneArray(TailTerms);
        for (int entry = 0; entry < shares.Numbers.Length; entry++)
        {
            (int j, int m) = Math.DivRem(entry, LaneArray.Width);
            double rate = SlowLimit * Math.Pow(2, -j / 2.0), product = 1;
            for (int k = 0; k < SlowRates.Length; k++)
                product *= k == m ? 1 : (rate - SlowRates[k]) / (SlowRates[m] - SlowRates[k]);
            shares.Numbers[entry] = product;
        }
        return shares;
    }
}
