using System.Collections.Immutable;

namespace FracEpi.Expressions;

/// <summary>
/// An immutable expression tree, compared by structure. Constructors keep the shape they are given;
/// the operators and <see cref="Build"/> drop zeros and ones and fold numbers.
/// </summary>
internal abstract class Expr : IEquatable<Expr>
{
    public static readonly Number Zero = new(0);
    public static readonly Number One = new(1);
    public static readonly Symbol Time = new("t");

    private readonly int hash;

    protected Expr(int labelHash, ImmutableArray<Expr> operands)
    {
        Operands = operands;
        long size = 1;
        hash = labelHash;
        foreach (Expr operand in operands)
        {
            size += operand.Size;
            Depth = Math.Max(Depth, operand.Depth + 1);
            hash = HashCode.Combine(hash, operand.hash);
            SymbolMask |= operand.SymbolMask;
        }
        Size = (int)Math.Min(size, int.MaxValue);
    }

    public ImmutableArray<Expr> Operands { get; }

    /// <summary>Nodes in the tree, with shared parts counted each time they occur.</summary>
    public int Size { get; }

    /// <summary>Zero for a number or a name.</summary>
    public int Depth { get; }

    /// <summary>One bit for each name inside, by hash: a clear bit proves that a name is absent.</summary>
    public ulong SymbolMask { get; protected init; }

    public bool IsZero => this is Number { Value: 0 };

    public bool IsOne => this is Number { Value: 1 };

    public static implicit operator Expr(double value) => new Number(value);

    public static Expr operator +(Expr left, Expr right) => Build.Sum([left, right]);

    public static Expr operator -(Expr left, Expr right) => Build.Sum([left, Build.Negation(right)]);

    public static Expr operator -(Expr operand) => Build.Negation(operand);

    public static Expr operator *(Expr left, Expr right) => Build.Product([left, right]);

    public static Expr operator /(Expr left, Expr right) => Build.Quotient(left, right);

    public bool Equals(Expr? other) =>
        ReferenceEquals(this, other)
        || (other is not null && hash == other.hash && HasSameLabel(other)
            && Operands.AsSpan().SequenceEqual(other.Operands.AsSpan()));

    public sealed override bool Equals(object? obj) => Equals(obj as Expr);

    public sealed override int GetHashCode() => hash;

    /// <summary>The expression in the model language.</summary>
    public sealed override string ToString() => TextPrinter.Print(this);

    /// <summary>The same kind of node over other operands, with nothing simplified.</summary>
    public abstract Expr WithOperands(ImmutableArray<Expr> operands);

    protected virtual bool HasSameLabel(Expr other) => GetType() == other.GetType();
}
