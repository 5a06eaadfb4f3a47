namespace FracEpi.Typesetting;

/// <summary>The usual notation of the field, as markup.</summary>
internal static class Notation
{
    private static readonly Letters Differential = new("d", Upright: true);

    public static Markup R0 { get; } = Markup.Name("R0");

    /// <summary>A value at an equilibrium or optimum, such as S*.</summary>
    public static Markup Starred(string name) => Markup.Name(name + "*");

    /// <summary>
    /// The derivative of a kind and order, applied to an operand. It is right-sided if it has an
    /// <paramref name="end"/>. The ordinary kind is d/dt on either side, so a right-sided one needs its minus sign.
    /// </summary>
    public static Markup Derivative(DerivativeKind kind, Markup order, Markup operand, Markup? end = null) =>
        kind switch
        {
            DerivativeKind.Caputo => Operator("C", "D", order, operand, end),
            DerivativeKind.AtanganaBaleanu => Operator("ABC", "D", order, operand, end),
            DerivativeKind.CaputoFabrizio => Operator("CF", "D", order, operand, end),
            _ => new Fraction(new Row([Differential, operand]), new Row([Differential, new Letters("t")])),
        };

    /// <summary>Any fractional operator, such as <c>RL</c> and <c>D</c>, or no family and <c>I</c>.</summary>
    public static Markup Operator(string? family, string letter, Markup order, Markup operand, Markup? end = null)
    {
        Markup? side = end is null ? null : new Row([end, new Sign("−")]);
        Markup? before = family is null ? null : new Letters(family, Upright: true);
        return new Row([new Scripts(new Letters(letter), side, order, before), new Space(Thin: true), operand]);
    }

    public static Markup Partial(Markup of, Markup by) =>
        new Fraction(new Row([new Letters("∂"), of]), new Row([new Letters("∂"), by]));

    /// <summary>An integral. A body that is a sum is put in brackets.</summary>
    public static Markup Integral(Markup? from, Markup? to, Markup body, string variable = "t")
    {
        var gap = new Space(Thin: true);
        Markup sign = from is null && to is null ? new Sign("∫") : new Scripts(new Sign("∫"), from, to);
        return new Row([sign, gap, Factor(body), gap, Differential, Markup.Name(variable)]);
    }

    /// <summary>The markup, in brackets if it is a sum or starts with a sign.</summary>
    public static Markup Factor(Markup body) =>
        body.Flatten().Any(item => item is Sign { Text: "+" or "−" }) ? new Fenced(body) : body;

    public static Markup Matrix(int rows, int columns, Func<int, int, Markup> entry) => new Fenced(new Grid(
        [.. Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(j => entry(i, j)).ToArray())]));

    /// <summary>Values, each with the condition under which it holds. A null condition reads "otherwise".</summary>
    public static Markup Cases(params IEnumerable<(Markup Value, Markup? Condition)> branches)
    {
        IReadOnlyList<Markup>[] rows =
        [
            .. branches.Select(branch => new[]
            {
                branch.Value,
                branch.Condition is null
                    ? new Words("otherwise")
                    : (Markup)new Row([new Words("if "), branch.Condition]),
            }),
        ];
        return new Fenced(new Grid(rows, LeftAligned: true), "{", "");
    }
}
