using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Typesetting;

/// <summary>
/// Mathematics described once and printed as terminal text, a figure label, LaTeX or MathML.
/// An <see cref="Expr"/> or a number converts to it; <see cref="Notation"/> has the usual operators.
/// </summary>
internal abstract record Markup
{
    /// <summary>Roughly how many characters wide it is when typeset.</summary>
    public abstract int Width { get; }

    /// <summary>Whether it is taller than a line of text, so that brackets round it must grow.</summary>
    public virtual bool IsTall => false;

    public static implicit operator Markup(Expr expression) =>
        new Spelled(ExpressionLayout.Of(expression), expression.ToString());

    public static implicit operator Markup(double value) => Number(value);

    /// <summary>
    /// Reads a template such as <c>$"{lhs} ≤ {rhs} 'for all' t ∈ [0, T]"</c>. It holds names as in a model, numbers,
    /// Unicode signs, brackets and 'quoted words'; <c>^</c> and <c>_</c> attach the next item, as in <c>{name}^*</c>.
    /// A hole takes markup, an expression, a number (<c>{x:3}</c> for three digits) or a string, which is a name.
    /// An expression is never put in brackets for you. Spaces count only in plain text.
    /// </summary>
    public static Markup Of(FormattableString template) => new MarkupTemplate(template).Read();

    /// <summary>A name of the model: <c>beta_1</c> is β₁ when typeset, and stays as typed in the terminal.</summary>
    public static Markup Name(string name) => new Spelled(NameStyle.Of(name), name);

    public static Markup Number(double value, int digits = 6)
    {
        string text = NumberText.Short(value, digits);
        string[] parts = text.TrimStart('-').Split('e');
        Markup size = double.IsInfinity(value) ? new Sign("∞") : new Numeral(parts[0]);
        if (parts.Length == 2)
        {
            Markup power =
                new Scripts(new Numeral("10"), Above: Signed(parts[1], new Numeral(parts[1].TrimStart('-'))));
            size = parts[0] == "1" ? power : new Row([size, new Sign("×"), power]);
        }
        return new Spelled(Signed(text, size), text);

        static Markup Signed(string text, Markup size) => text[0] == '-' ? new Row([new Sign("−"), size]) : size;
    }

    /// <summary>The items with a sign between each two, such as <c>,</c> or <c>+</c>.</summary>
    public static Markup Join(string sign, IEnumerable<Markup> items)
    {
        List<Markup> row = [];
        foreach (Markup item in items)
        {
            if (row.Count > 0 && sign is not ("," or ";")) row.Add(new Space());
            if (row.Count > 0) row.AddRange(new Sign(sign), new Space());
            row.Add(item);
        }
        return new Row(row);
    }

    public Markup Sub(Markup below) =>
        this is Scripts { Below: null } s ? s with { Below = below } : new Scripts(this, below);

    public Markup Sup(Markup above) =>
        this is Scripts { Above: null } s ? s with { Above = above } : new Scripts(this, Above: above);

    /// <summary>
    /// For the terminal. An expression appears in the model language, so it can be pasted into a model.
    /// </summary>
    public sealed override string ToString() => PlainPrinter.Print(this, asTyped: true);

    /// <summary>
    /// One line of Unicode for a figure or diagram, such as βSI/N, or S_{H} where Unicode has no such subscript.
    /// </summary>
    public string ToLabel() => PlainPrinter.Print(this, asTyped: false);

    /// <summary>For LaTeX's math mode, with amsmath and amssymb.</summary>
    public string ToLatex() => LatexPrinter.Print(this);

    /// <summary>One <c>math</c> element.</summary>
    public string ToMathML(bool display = false) => MathMLPrinter.Print(this, display);

    /// <summary>The items that stand side by side at the top level, between which a line may break.</summary>
    public IEnumerable<Markup> Flatten() => this switch
    {
        Row row => row.Items.SelectMany(item => item.Flatten()),
        Spelled spelled => spelled.Look.Flatten(),
        _ => [this],
    };
}
