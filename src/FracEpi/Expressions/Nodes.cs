using System.Collections.Immutable;

namespace FracEpi.Expressions;

internal sealed class Number(double value) : Expr(value.GetHashCode(), [])
{
    public double Value => value;

    public override Expr WithOperands(ImmutableArray<Expr> operands) => this;

    protected override bool HasSameLabel(Expr other) => other is Number number && number.Value.Equals(Value);
}

internal sealed class Symbol : Expr
{
    public Symbol(string name) : base(name.GetHashCode(StringComparison.Ordinal), [])
    {
        Name = name;
        SymbolMask = 1UL << (GetHashCode() & 63);
    }

    public string Name { get; }

    public override Expr WithOperands(ImmutableArray<Expr> operands) => this;

    protected override bool HasSameLabel(Expr other) => other is Symbol symbol && symbol.Name == Name;
}

/// <summary>Two or more terms. <c>a - b</c> is the sum of <c>a</c> and the negation of <c>b</c>.</summary>
internal sealed class Sum(ImmutableArray<Expr> terms) : Expr(1, terms)
{
    public ImmutableArray<Expr> Terms => Operands;

    public override Expr WithOperands(ImmutableArray<Expr> operands) => new Sum(operands);
}

/// <summary>Two or more factors.</summary>
internal sealed class Product(ImmutableArray<Expr> factors) : Expr(2, factors)
{
    public ImmutableArray<Expr> Factors => Operands;

    public override Expr WithOperands(ImmutableArray<Expr> operands) => new Product(operands);
}

/// <summary>A minus sign. It covers a whole term: <c>-a*b/c</c> is the negation of a quotient.</summary>
internal sealed class Negation(Expr operand) : Expr(3, [operand])
{
    public Expr Operand => Operands[0];

    public override Expr WithOperands(ImmutableArray<Expr> operands) => new Negation(operands[0]);
}

internal sealed class Quotient(Expr numerator, Expr denominator) : Expr(4, [numerator, denominator])
{
    public Expr Numerator => Operands[0];

    public Expr Denominator => Operands[1];

    public override Expr WithOperands(ImmutableArray<Expr> operands) => new Quotient(operands[0], operands[1]);
}

internal sealed class Power(Expr @base, Expr exponent) : Expr(5, [@base, exponent])
{
    public Expr Base => Operands[0];

    public Expr Exponent => Operands[1];

    public override Expr WithOperands(ImmutableArray<Expr> operands) => new Power(operands[0], operands[1]);
}

internal enum Relation { Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual }

/// <summary>1 where the relation holds, else 0.</summary>
internal sealed class Comparison(Relation relation, Expr left, Expr right) : Expr(6 + (int)relation, [left, right])
{
    public Relation Relation => relation;

    public Expr Left => Operands[0];

    public Expr Right => Operands[1];

    public static bool Holds(Relation relation, double left, double right) => relation switch
    {
        Relation.Less => left < right,
        Relation.LessOrEqual => left <= right,
        Relation.Greater => left > right,
        Relation.GreaterOrEqual => left >= right,
        Relation.Equal => left == right,
        _ => left != right,
    };

    public override Expr WithOperands(ImmutableArray<Expr> operands) =>
        new Comparison(Relation, operands[0], operands[1]);

    protected override bool HasSameLabel(Expr other) => other is Comparison that && that.Relation == Relation;
}

/// <summary>
/// A function of <see cref="Functions"/>. Before a model's names are resolved it may also be a <c>let</c>
/// function, or an operator such as <c>integral</c>.
/// </summary>
internal sealed class Call(string name, ImmutableArray<Expr> arguments)
    : Expr(name.GetHashCode(StringComparison.Ordinal), arguments)
{
    public string Name => name;

    public ImmutableArray<Expr> Arguments => Operands;

    public override Expr WithOperands(ImmutableArray<Expr> operands) => new Call(Name, operands);

    protected override bool HasSameLabel(Expr other) => other is Call call && call.Name == Name;
}
