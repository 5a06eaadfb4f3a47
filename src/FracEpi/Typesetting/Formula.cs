using FracEpi.Expressions;
using FracEpi.Typesetting;

namespace FracEpi;

/// <summary>A derived expression, such as R0 in terms of a model's parameters.</summary>
public sealed record Formula
{
    internal Formula(Expr expression) => Expression = expression;

    /// <summary>The formula in the model language.</summary>
    public string Text => Expression.ToString();

    /// <summary>The formula for LaTeX's math mode, with the amsmath package.</summary>
    public string Latex => ExpressionLayout.Of(Expression).ToLatex();

    /// <summary>The formula as one MathML <c>math</c> element.</summary>
    public string MathML => ExpressionLayout.Of(Expression).ToMathML();

    internal Expr Expression { get; }

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
