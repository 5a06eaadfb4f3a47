namespace FracEpi.Reporting;

/// <summary>Output formats, each named by its extension.</summary>
internal static class Formats
{
    public static IReadOnlyList<string> All { get; } = [".csv", ".json", ".svg", ".png", ".pdf", ".html", ".tex"];

    /// <summary>The format that a path asks for, if it is among those offered.</summary>
    public static string Of(string path, IReadOnlyList<string> offered)
    {
        string format = Path.GetExtension(path).ToLowerInvariant();
        return offered.Contains(format)
            ? format
            : throw new InputException(
                $"Cannot write {path}: the extension chooses the format. Use one of {string.Join(", ", offered)}.");
    }
}
