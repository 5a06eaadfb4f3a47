using System.Text;
using FracEpi.Data;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Fitting;

/// <summary>Writes a fitted model as its own file with only the values changed, under a comment on the fit.</summary>
internal static class FittedText
{
    public static string Of(FitResult fit) => Lines(Heading(fit).Append(""), fit.Model) + WithValues(fit.Model);

    /// <summary>The model's source with its current values, order and derivative written in.</summary>
    public static string WithValues(Model model)
    {
        ModelDefinition definition = model.Definition;
        List<Token> tokens = Lexer.Read(definition.Source);
        var edits = new List<(TextSpan Span, string Text)>();
        var added = new List<string>();

        // Whatever a scenario or --set changed is written too, so that the file alone gives the fitted curves.
        foreach ((Quantity quantity, Expr formula) in definition.Quantities.Zip(model.Formulas))
        {
            if (formula.Equals(quantity.Value)) continue;
            string value = formula is Number number ? NumberText.Exact(number.Value) : formula.ToString();
            if (quantity.ValueSpan is { } span) edits.Add((span, value));
            else added.Add($"order {FreeName(tokens)} = {value}");
        }
        if (model.Derivative != definition.Derivative)
        {
            if (DerivativeSpan(tokens) is { } span) edits.Add((span, model.Derivative.Keyword()));
            else added.Add($"derivative {model.Derivative.Keyword()}");
        }

        var text = new StringBuilder(definition.Source);
        foreach ((TextSpan span, string value) in edits.OrderByDescending(edit => edit.Span.Start))
            text.Remove(span.Start, span.Length).Insert(span.Start, value);
        return Lines(added, model) + text;
    }

    private static string Lines(IEnumerable<string> lines, Model model)
    {
        string lineEnd = model.Source.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        return string.Concat(lines.Select(line => line + lineEnd));
    }

    private static IEnumerable<string> Heading(FitResult fit)
    {
        string file = CellText.Shown(Path.GetFileName(fit.Data.FileName).ReplaceLineEndings(" "));
        yield return $"# Fitted to {CellText.Counted(fit.Points, "value")} of {file} by {fit.Loss.Method()}.";
        if (fit.Start is { } start) yield return $"# Time {NumberText.Short(fit.Model.Start)} is {Days.Iso(start)}.";
        foreach (Estimate estimate in fit.Estimates)
        {
            yield return $"#   {estimate.Name}: " +
                $"95% interval {NumberText.Short(estimate.Lower, 4)} to {NumberText.Short(estimate.Upper, 4)}";
        }
    }

    private static string FreeName(List<Token> tokens)
    {
        string name = "alpha";
        while (tokens.Exists(token => token.Text == name)) name += "_";
        return name;
    }

    private static TextSpan? DerivativeSpan(List<Token> tokens)
    {
        List<Token>? statement = StatementSplitter.Split(tokens)
            .Select(all => all.FindAll(token => token.Kind is not TokenKind.Comment))
            .FirstOrDefault(
                words => words is [var first, { Kind: TokenKind.Name }, ..] && first.IsKeyword("derivative"));
        return statement is null
            ? null
            : new TextSpan(statement[1].Span.Start, statement[^1].Span.End - statement[1].Span.Start);
    }
}
