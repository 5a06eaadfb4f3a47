using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// The next-generation matrix in the model's names, and its spectral radius where that has a closed form.
/// </summary>
internal sealed class R0Formula
{
    private const int MostCarriers = 12;
    private const int LongestFormula = 600;

    private readonly FrozenModel frozen;
    private readonly Ring ring;
    private readonly int[] receiving;
    private readonly Fraction[,] f, inverse;

    private R0Formula(FrozenModel frozen, double[] point, Func<string, Expr?> diseaseFree)
    {
        (this.frozen, ring) = (frozen, EquilibriumFormulas.NewRing(frozen, point));
        NextGeneration split = frozen.Structure.NextGeneration;
        receiving = split.Receiving;
        f = Read(split.F);
        Fraction[,] v = Read(split.V);
        (F, V) = (Written(f), Written(v));
        inverse = Invert(v);
        Value = Radius();

        Fraction[,] Read(Entry[] entries) => Matrices.Make(frozen.Structure.Carriers.Length, (i, j) =>
        {
            Expr entry = Array.Find(entries, e => e.Row == i && e.Column == j)?.Value ?? Expr.Zero;
            return ring.Read(frozen.Settled(entry).Collect(frozen.Structure.IsState).Substitute(diseaseFree));
        });

        static Expr[,] Written(Fraction[,] matrix) => Matrices.Make(matrix.Size(), (i, j) => matrix[i, j].Tidy());
    }

    public Expr[,] F { get; }

    public Expr[,] V { get; }

    /// <summary>R0, or null if it has no closed form of readable length.</summary>
    public Expr? Value { get; }

    /// <summary>Null for a model that is too large.</summary>
    public static R0Formula? Of(FrozenModel frozen, double[] point, Func<string, Expr?> diseaseFree) =>
        frozen.Structure.Carriers.Length > MostCarriers
            ? null
            : Budget.Try(() => new R0Formula(frozen, point, diseaseFree));

    /// <summary>The infections caused while in one carrier state. These add up to R0 when F V⁻¹ has rank one.</summary>
    public Expr? Route(int carrier) =>
        Budget.Try(() => Add(receiving.Select(i => f[i, carrier] * inverse[carrier, i])));

    /// <summary>The infections still to be caused by someone in each carrier state, relative to the first.</summary>
    public Expr[]? Infectivity() => Budget.Try(() =>
    {
        Fraction[] row = [.. Enumerable.Range(0, f.Size()).Select(j => Fraction.Sum([.. Paths(receiving[0], j)]))];
        return Array.ConvertAll(row, entry => (entry / row[0]).Tidy());
    });

    // With what the terms share taken out, unless adding them up is much shorter.
    private static Expr Add(IEnumerable<Fraction> terms)
    {
        Fraction[] parts = [.. terms.Where(term => !term.IsZero)];
        if (parts.Length < 2) return parts.Length == 0 ? Expr.Zero : parts[0].Tidy();
        Fraction shared = Fraction.Shared(parts);
        if (shared.ToExpr().Evaluate(shared.Unit.Ring.Typical!) < 0) shared = -shared;
        Expr rest = Writing.PositiveFirst(parts.Select(part => (part / shared).Tidy())), outside = shared.Tidy();
        Expr apart = rest.Nodes().Any(node => node is Quotient) && outside is not Quotient { Numerator.IsOne: true }
            ? outside * rest
            : Simplifier.Times(outside, rest);
        return parts.Length <= 4 && Fraction.Sum(parts).Tidy() is var whole && whole.Size < 0.7 * apart.Size
            ? whole
            : apart;
    }

    // Gauss–Jordan without exchanges, which an M-matrix never needs.
    private Fraction[,] Invert(Fraction[,] matrix)
    {
        int n = matrix.Size();
        Fraction[,] a = (Fraction[,])matrix.Clone();
        Fraction[,] result = Matrices.Make(n, (i, j) => ring.Read(i == j ? Expr.One : Expr.Zero));
        for (int k = 0; k < n; k++)
        {
            foreach (int i in Enumerable.Range(0, n).Where(i => i != k && !a[i, k].IsZero))
            {
                Fraction multiple = a[i, k] / a[k, k];
                for (int j = 0; j < n; j++)
                {
                    a[i, j] -= multiple * a[k, j];
                    result[i, j] -= multiple * result[k, j];
                }
            }
        }
        return Matrices.Make(n, (i, j) => result[i, j] / a[i, i]);
    }

    // The terms of one entry of F V⁻¹.
    private IEnumerable<Fraction> Paths(int row, int column) =>
        Enumerable.Range(0, f.Size()).Select(via => f[row, via] * inverse[via, column]).Where(path => !path.IsZero)
            .DefaultIfEmpty(ring.Read(Expr.Zero));

    private Expr? Radius()
    {
        Expr[,] entries = Matrices.Make(receiving.Length, (a, b) => Add(Paths(receiving[a], receiving[b])));
        List<Expr> radii = [];
        foreach (int[] block in Matrices.Make(receiving.Length, (a, b) => entries[a, b].IsZero ? 0.0 : 1).Blocks())
        {
            Expr[,] part = Matrices.Make(block.Length, (a, b) => entries[block[a], block[b]]);
            Expr? radius = block.Length == 1
                ? part[0, 0]
                : Candidates([.. block.Select(a => receiving[a])], part).FirstOrDefault(c => IsRadius(c, part));
            if (radius is null) return null;
            if (!radius.IsZero && !radii.Contains(radius)) radii.Add(radius);
        }
        Expr whole = radii.Count switch { 0 => Expr.Zero, 1 => radii[0], _ => Build.Call("max", [.. radii]) };
        return whole.Size <= LongestFormula ? whole : null;
    }

    // The radius if the block has rank one, is a single cycle, or has rank two.
    private IEnumerable<Expr> Candidates(int[] block, Expr[,] k)
    {
        Expr trace = Add(block.SelectMany(i => Paths(i, i)));
        yield return trace;
        Fraction[,] sums = Matrices.Make(block.Length, (a, b) => Fraction.Sum([.. Paths(block[a], block[b])]));
        Fraction[] links = [.. sums.Cast<Fraction>().Where(entry => !entry.IsZero)];
        if (links.Length == block.Length && block.Length > 2)
            yield return Build.Power(links.Aggregate((a, b) => a * b).Tidy(), Expr.One / block.Length);
        (int A, int B)[] pairs =
            [.. Enumerable.Range(0, block.Length).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b)))];
        Expr loops = Add(pairs.Select(p => sums[p.A, p.B] * sums[p.B, p.A]));
        yield return Build.Call("sqrt", loops);
        Expr spread = block.Length == 2
            ? Build.Power(k[0, 0].IsZero ? k[1, 1] : k[0, 0] - k[1, 1], 2)
            : Build.Power(trace, 2) - (4 * Add(pairs.Select(p => sums[p.A, p.A] * sums[p.B, p.B])));
        yield return (trace + Build.Call("sqrt", spread + Simplifier.Times(4, loops))) / 2;
    }

    // An identity that holds at several unrelated values of all the names holds, in practice, everywhere.
    private bool IsRadius(Expr candidate, Expr[,] block)
    {
        var random = new Random(1);
        return Enumerable.Range(0, 3).All(_ =>
        {
            var values = block.Cast<Expr>().SelectMany(entry => entry.Names()).Union(candidate.Names()).ToDictionary(
                name => name,
                name => (frozen.Model[name] is not 0 and var value ? value : 0.1) * (1 - (0.2 * random.NextDouble())));
            double radius = Matrices.Make(block.Size(), (a, b) => block[a, b].Evaluate(name => values[name]))
                .SpectralRadius();
            return Math.Abs(candidate.Evaluate(name => values[name]) - radius) <= 1e-12 * radius;
        });
    }
}
