namespace FracEpi.Algebra;

/// <summary>A product of numbered atoms to whole powers, which may be negative. Ordered lexicographically.</summary>
internal sealed class Monomial : IEquatable<Monomial>
{
    public static readonly Monomial One = new([]);

    // By rising atom, with no zero power.
    private readonly (int Atom, int Power)[] factors;
    private readonly int hash;

    private Monomial((int Atom, int Power)[] factors)
    {
        this.factors = factors;
        foreach ((int atom, int power) in factors) hash = (hash * 1_000_003) + (atom * 131) + power;
    }

    public IReadOnlyList<(int Atom, int Power)> Factors => factors;

    public bool IsOne => factors.Length == 0;

    public int Degree => factors.Sum(factor => factor.Power);

    /// <summary>The power of an atom.</summary>
    public int this[int atom]
    {
        get
        {
            foreach ((int own, int power) in factors)
            {
                if (own == atom) return power;
            }
            return 0;
        }
    }

    public static Monomial operator *(Monomial a, Monomial b) =>
        a.IsOne ? b : b.IsOne ? a : Merge(a, b, (x, y) => x + y);

    public static Monomial operator /(Monomial a, Monomial b) => b.IsOne ? a : Merge(a, b, (x, y) => x - y);

    public static Monomial Of(int atom, int power = 1) => power == 0 ? One : new([(atom, power)]);

    /// <summary>The lower power of each atom.</summary>
    public static Monomial Gcd(Monomial a, Monomial b) => Merge(a, b, Math.Min);

    public static int Compare(Monomial a, Monomial b)
    {
        for (int i = 0; i < a.factors.Length || i < b.factors.Length; i++)
        {
            (int atomA, int powerA) = a.At(i);
            (int atomB, int powerB) = b.At(i);
            if (atomA != atomB) return atomA < atomB ? powerA : -powerB;
            if (powerA != powerB) return powerA - powerB;
        }
        return 0;
    }

    public Monomial Pow(int power) => Merge(this, One, (x, _) => x * power);

    /// <summary>The part made of the chosen atoms.</summary>
    public Monomial Only(Func<int, bool> chosen) => new(Array.FindAll(factors, factor => chosen(factor.Atom)));

    public bool Equals(Monomial? other) => other is not null && hash == other.hash && Compare(this, other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => hash;

    /// <summary>Combines the two powers of each atom.</summary>
    public static Monomial Merge(Monomial a, Monomial b, Func<int, int, int> combine)
    {
        var merged = new (int, int)[a.factors.Length + b.factors.Length];
        int count = 0;
        for (int i = 0, j = 0; i < a.factors.Length || j < b.factors.Length;)
        {
            int atom = Math.Min(a.At(i).Atom, b.At(j).Atom);
            int power = combine(a.At(i).Atom == atom ? a.At(i++).Power : 0, b.At(j).Atom == atom ? b.At(j++).Power : 0);
            if (Math.Abs(power) > 1_000) throw new IntractableException();
            if (power != 0) merged[count++] = (atom, power);
        }
        Array.Resize(ref merged, count);
        return new(merged);
    }

    private (int Atom, int Power) At(int i) => i < factors.Length ? factors[i] : (int.MaxValue, 0);
}
