using System.Numerics;

namespace FracEpi.Algebra;

/// <summary>
/// Every positive root of a polynomial in one variable, counted by Sturm's theorem in exact arithmetic.
/// </summary>
internal static class RealRoots
{
    /// <summary>The relative accuracy of a root that is not found exactly, in binary digits.</summary>
    public const int Precision = 120;

    /// <summary>The distinct positive roots, rising.</summary>
    public static List<Rational> Positive(Polynomial polynomial, int atom)
    {
        Polynomial p = polynomial.Over(polynomial.Content());
        if (p.HasOneSign) return [];
        if (p.DegreeIn(atom) == 1) return [-p.Terms[1].Coefficient / p.Terms[0].Coefficient];
        List<Polynomial> chain = SturmChain(p, atom);
        if (!chain[^1].IsConstant) return Positive(p.DividedBy(chain[^1])!, atom);

        // By Cauchy's bound the roots lie between 2^-reach and 2^reach. Points are whole multiples of 2^-scale.
        int reach = 2 + (int)p.Terms.Max(term => term.Coefficient.Top.GetBitLength()), scale = reach + Precision;
        var roots = new List<Rational>();
        BigInteger least = BigInteger.One << Precision, most = BigInteger.One << (scale + reach);
        Isolate(least, Changes(least), most, Changes(most));
        return roots;

        void Isolate(BigInteger low, int atLow, BigInteger high, int atHigh)
        {
            if (atLow == atHigh) return;
            if (atLow - atHigh > 1 && !IsNarrow(low, high))
            {
                BigInteger middle = Middle(low, high);
                int atMiddle = Changes(middle);
                Isolate(low, atLow, middle, atMiddle);
                Isolate(middle, atMiddle, high, atHigh);
                return;
            }
            for (int sign = SignAt(p, high); sign != 0 && !IsNarrow(low, high);)
            {
                BigInteger middle = Middle(low, high);
                if (SignAt(p, middle) == -sign) low = middle;
                else high = middle;
            }
            roots.Add(Rational.Of(high, BigInteger.One << scale));
        }

        int Changes(BigInteger point)
        {
            int[] signs = [.. chain.Select(link => SignAt(link, point)).Where(sign => sign != 0)];
            return Enumerable.Range(1, signs.Length - 1).Count(i => signs[i] != signs[i - 1]);
        }

        int SignAt(Polynomial q, BigInteger point)
        {
            int degree = q.Terms[0].Monomial[atom], power = degree;
            q.Ring.Budget.Spend(1 + (degree * (long)degree * scale / 4_000));
            BigInteger value = 0;
            foreach (Term term in q.Terms)
            {
                for (; power > term.Monomial[atom]; power--) value *= point;
                value += term.Coefficient.Top << (scale * (degree - power));
            }
            return value.Sign;
        }
    }

    private static bool IsNarrow(BigInteger low, BigInteger high) => (high - low) << Precision <= high;

    // Geometric while the ends are far apart, since a root may have any size.
    private static BigInteger Middle(BigInteger low, BigInteger high) => high.GetBitLength() - low.GetBitLength() > 2
        ? BigInteger.One << (int)((high.GetBitLength() + low.GetBitLength()) / 2)
        : (low + high) >> 1;

    private static List<Polynomial> SturmChain(Polynomial p, int atom)
    {
        List<Polynomial> chain = [p];
        Polynomial next = new(p.Ring,
            p.Terms.Select(t => new Term(t.Coefficient * t.Monomial[atom], t.Monomial / Monomial.Of(atom))));
        while (!next.IsZero)
        {
            chain.Add((1 / next.Content().Coefficient.Abs()) * next);
            // A monic divisor makes the pseudo-remainder the true one, sign included.
            next = next.IsConstant ? next - next : -chain[^2].ReducedBy((1 / next.Terms[0].Coefficient) * next, atom);
        }
        return chain;
    }
}
