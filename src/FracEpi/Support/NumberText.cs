using System.Globalization;

namespace FracEpi.Support;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class NumberText
{
    /// <summary>The shortest text that reads back as the same number: for files.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Rounded for people. Counts below a thousand million keep all their digits.</summary>
    public static string Short(double value, int digits = 6)
    {
        double size = Math.Abs(value);
        bool count = size >= Math.Pow(10, digits) - 0.5 && size < 1e9;
        return Tidy((value + 0.0).ToString(count ? "F0" : $"G{digits}", CultureInfo.InvariantCulture));
    }

    /// <summary>A whole number with thousands marks, as limits are stated.</summary>
    public static string Count(double value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Reads a finite number with a decimal point.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    // 1E-05 becomes 1e-5.
    private static string Tidy(string text)
    {
        int at = text.IndexOf('E', StringComparison.Ordinal);
        return at < 0 ? text : $"{text[..at]}e{(text[at + 1] == '-' ? "-" : "")}{text[(at + 2)..].TrimStart('0')}";
    }
}
