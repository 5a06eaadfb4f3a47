using FracEpi.Expressions;

namespace FracEpi.Algebra;

internal sealed record Raised(Expr Base, int Power);

/// <summary>Turns polynomials and fractions back into expressions, laid out as a person would write them.</summary>
internal static class Writing
{
    /// <summary>With the most frequent atoms taken out of brackets.</summary>
    public static Expr ToExpr(this Polynomial polynomial)
    {
        Ring ring = polynomial.Ring;
        var parts = new List<Expr>();
        for (Polynomial rest = polynomial; !rest.IsZero;)
        {
            Polynomial group = LargestFamily(rest);
            if (group.Terms.Count < 2) return PositiveFirst([.. parts, .. rest.Terms.Select(term => ring.Write(term))]);
            parts.Add(Bracketed(group));
            rest -= group;
        }
        return PositiveFirst(parts);
    }

    public static Expr ToExpr(this Fraction fraction) => fraction.ToExpr(factor => factor.ToExpr());

    /// <summary>The same, with a say in how each factor is spelled.</summary>
    public static Expr ToExpr(this Fraction fraction, Func<Polynomial, Expr> spell)
    {
        if (fraction.IsZero) return Expr.Zero;
        Term unit = fraction.Unit.Terms[0];
        var factors = new List<Raised>();
        foreach (Factor factor in fraction.Factors)
        {
            // A whole number that clears a decimal goes back outside: a + 0.01, not 100*a + 1.
            Rational usual = factor.Base.Terms.GroupBy(term => term.Coefficient.Abs())
                .MaxBy(alike => alike.Count())!.Key;
            if (usual < 5) usual = 1;
            Polynomial sum = (1 / usual) * factor.Base;
            unit = unit with { Coefficient = unit.Coefficient * usual.Pow(factor.Power) };

            // 1 - p reads better than p - 1, and b - a better than -(a - b).
            int constant = sum[Monomial.One].Sign;
            bool turn = !sum.HasOneSign
                && (IsNegative(sum)
                    ?? (constant != 0 ? constant < 0 : unit.Coefficient.Sign < 0 && factor.Power % 2 != 0));
            if (turn && factor.Power % 2 != 0) unit = unit with { Coefficient = -unit.Coefficient };
            factors.Add(new(spell(turn ? -sum : sum), factor.Power));
        }
        return fraction.Unit.Ring.Write(unit, factors);
    }

    /// <summary>One term times some factors, as a single quotient.</summary>
    public static Expr Write(this Ring ring, Term term, params IEnumerable<Raised> others)
    {
        Raised[] all = [.. term.Monomial.Factors.Select(f => new Raised(ring[f.Atom], f.Power))
            .OrderBy(factor => factor.Base is not Symbol).Concat(others)];
        Rational size = term.Coefficient;
        bool isDecimal = size.Bits > 53 || (1e15 % (double)size.Bottom == 0 && size.Bottom > 4);
        (double top, double bottom) = isDecimal ? (size.ToDouble(), 1) : ((double)size.Top, (double)size.Bottom);
        return Side(top, 1) / Side(bottom, -1);

        Expr Side(double number, int sign) => Build.Product(
            [number, .. all.Where(f => f.Power * sign > 0).Select(f => Build.Power(f.Base, f.Power * sign))]);
    }

    /// <summary>A sum that starts with the terms that are added.</summary>
    public static Expr PositiveFirst(IEnumerable<Expr> terms) =>
        Build.Sum(terms.OrderBy(term => term.WithoutMinus() is not null));

    // At the ring's typical values, if it has any.
    private static bool? IsNegative(Polynomial polynomial) => polynomial.Ring.Typical is { } valueOf
        ? polynomial.Terms.Sum(term => polynomial.Ring.Write(term).Evaluate(valueOf)) < 0
        : null;

    private static Expr Bracketed(Polynomial group)
    {
        Term content = group.Content();
        // Only what every term has comes out: a denominator of one term stays with it.
        Monomial shared = content.Monomial.Only(atom => group.Terms.All(term => term.Monomial[atom] != 0));
        bool sameSize = group.Terms.All(term => term.Coefficient.Abs() == content.Coefficient.Abs());
        int sign = group.HasOneSign ? content.Coefficient.Sign : IsNegative(group) == true ? -1 : 1;
        var outside = new Term((sameSize ? content.Coefficient.Abs() : 1) * sign, shared);
        return group.Ring.Write(outside, new Raised(group.Over(outside).ToExpr(), 1));
    }

    // The most terms that have one atom on the same side of the bar.
    private static Polynomial LargestFamily(Polynomial polynomial) => new(polynomial.Ring, polynomial.Terms
        .SelectMany(term => term.Monomial.Factors.Select(f => new { term, Side = (f.Atom + 1) * Math.Sign(f.Power) }))
        .GroupBy(use => use.Side, use => use.term).MaxBy(family => family.Count())?.ToArray() ?? []);
}
