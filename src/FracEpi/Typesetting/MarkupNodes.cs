namespace FracEpi.Typesetting;

/// <summary>One letter in italics, or several upright.</summary>
internal sealed record Letters(string Text, bool Upright = false) : Markup
{
    public bool IsWord => Text.EnumerateRunes().Count() > 1;

    public override int Width => Text.Length;
}

internal sealed record Numeral(string Text) : Markup
{
    public override int Width => Text.Length;
}

/// <summary>An operator, relation or punctuation mark, as a Unicode character.</summary>
internal sealed record Sign(string Text) : Markup
{
    public bool IsRelation => Text is "=" or "<" or ">" or "≤" or "≥" or "≠" or "≈" or "∈" or "→";

    public override int Width => 2;

    public override bool IsTall => Text is "∫" or "∑" or "∏";
}

/// <summary>Ordinary words inside a formula.</summary>
internal sealed record Words(string Text) : Markup
{
    public override int Width => Text.Length;
}

/// <summary>A space in plain text. When typeset it is thin, or absent because signs bring their own.</summary>
internal sealed record Space(bool Thin = false) : Markup
{
    public override int Width => 0;
}

internal sealed record Row(IReadOnlyList<Markup> Items) : Markup
{
    public override int Width { get; } = Items.Sum(item => item.Width);

    public override bool IsTall { get; } = Items.Any(item => item.IsTall);
}

/// <summary>A subscript, a superscript, and a superscript on the left.</summary>
internal sealed record Scripts(Markup Base, Markup? Below = null, Markup? Above = null, Markup? Before = null) : Markup
{
    public override int Width => Base.Width + Math.Max(Below?.Width ?? 0, Above?.Width ?? 0) + (Before?.Width ?? 0);

    public override bool IsTall => Base.IsTall;
}

internal sealed record Fraction(Markup Top, Markup Bottom) : Markup
{
    public override int Width { get; } = Math.Max(Top.Width, Bottom.Width) + 1;

    public override bool IsTall => true;
}

internal sealed record Root(Markup Body) : Markup
{
    public override int Width => Body.Width + 2;

    public override bool IsTall => Body.IsTall;
}

/// <summary>Brackets that grow with what they hold. Either may be empty.</summary>
internal sealed record Fenced(Markup Body, string Open = "(", string Close = ")") : Markup
{
    public override int Width => Body.Width + 2;

    public override bool IsTall => Body.IsTall;
}

/// <summary>
/// The entries of a matrix, or with <paramref name="LeftAligned"/> the branches of a case distinction.
/// </summary>
internal sealed record Grid(IReadOnlyList<IReadOnlyList<Markup>> Rows, bool LeftAligned = false) : Markup
{
    public int Columns => Rows.Count == 0 ? 0 : Rows[0].Count;

    public override int Width => Enumerable.Range(0, Columns).Sum(column => Rows.Max(row => row[column].Width) + 2);

    public override bool IsTall => true;
}

/// <summary>Markup with its own spelling for the terminal.</summary>
internal sealed record Spelled(Markup Look, string Text) : Markup
{
    public override int Width => Look.Width;

    public override bool IsTall => Look.IsTall;
}
