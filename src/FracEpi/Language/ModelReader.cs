using System.Text;
using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>The ways in: a file, a text, or one expression typed in an option.</summary>
internal static class ModelReader
{
    public static ModelDefinition Load(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".XLSX" or ".XLS")
            throw new InputException($"{path} is a data file, not a model. Name the model first, then the data.");
        return Parse(ReadText(path), path);
    }

    /// <summary>A model file's text, in whatever encoding it was saved.</summary>
    public static string ReadText(string path)
    {
        using FileStream file = InputFile.Open(path);
        // A pipe has no length, so the limit is checked while reading.
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = file.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, read);
            if (bytes.Length > Limits.ModelBytes) throw TooLong(path);
        }
        byte[] content = bytes.ToArray();
        Encoding encoding = InputFile.DetectEncoding(content, isWholeFile: true);
        return encoding.GetString(content).TrimStart('\uFEFF');
    }

    public static ModelDefinition Parse(string text, string fileName)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length > Limits.ModelBytes) throw TooLong(fileName);
        if (text.Contains('\0', StringComparison.Ordinal) || text.StartsWith(@"{\rtf", StringComparison.Ordinal))
            throw new InputException($"{fileName} is not plain text. Save the model as a text file, in UTF-8.");
        var source = new SourceFile(text, fileName);
        return Binder.Bind(source, StatementParser.Parse(source));
    }

    /// <summary>An expression over a model's names and <c>t</c>, with each <c>let</c> expanded.</summary>
    /// <param name="model">Whose names it may use.</param>
    /// <param name="text">The expression.</param>
    /// <param name="origin">Where it was typed, for messages: "--measure".</param>
    /// <param name="allowed">What it may depend on.</param>
    public static Expr Expression(ModelDefinition model, string text, string origin, Uses allowed = Uses.Dynamics) =>
        Expression(model.Scope, text, origin, allowed);

    /// <summary>The value of an expression with no names in it, such as 1/5.3.</summary>
    public static double Constant(string text, string origin)
    {
        if (NumberText.TryParse(text, out double plain)) return plain;
        double value = Expression(new Scope(), text, origin, Uses.None).Evaluate(_ => double.NaN);
        return double.IsFinite(value) ? value : throw new InputException($"{origin}: '{text}' is not a finite number.");
    }

    private static Expr Expression(Scope scope, string text, string origin, Uses allowed)
    {
        var source = new SourceFile(text, origin);
        var tokens = new TokenCursor(source, Lexer.Read(text));
        Expr expression = Expr.Zero;
        try
        {
            Written written = ExpressionParser.Parse(tokens);
            tokens.ExpectEnd("0.3, or 1/5.3");
            expression = new Resolver(source, scope).Resolve(written, allowed, "This value");
        }
        catch (AbandonedException)
        {
            // Thrown below, with its place.
        }
        source.ThrowIfMistaken();
        return expression;
    }

    private static InputException TooLong(string name) =>
        new(
            $"{name} is larger than {Limits.ModelBytes >> 20} MB, the limit for a model. "
            + "Check that it is the right file.");
}
