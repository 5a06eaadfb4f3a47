using System.Text;
using FracEpi.Reporting;

namespace FracEpi.Cli;

/// <summary>
/// Standard output and standard error, in UTF-8. Commands use nothing else of the console, so tests can run them.
/// </summary>
internal sealed class Terminal(Stream output, Stream error)
{
    private bool isProcess;

    public Stream Output => output;

    /// <summary>Whether standard error is a screen, on which a line can be redrawn.</summary>
    public bool IsInteractive => isProcess && !Console.IsErrorRedirected;

    /// <summary>The column at which prose wraps.</summary>
    public int Width => isProcess && !Console.IsOutputRedirected && Console.WindowWidth is > 40 and var columns
        ? Math.Min(columns - 1, TextRenderer.DefaultWidth)
        : TextRenderer.DefaultWidth;

    // The console's streams ignore a closed pipe, so "fracepi … | head" is no error.
    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows()) Console.OutputEncoding = new UTF8Encoding(false);
        return new(Console.OpenStandardOutput(), Console.OpenStandardError()) { isProcess = true };
    }

    /// <summary>Writes text to standard output, as it is.</summary>
    public void Print(string text) => output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a line to standard error.</summary>
    public void Note(string line) => WriteError(TextRenderer.Harmless(line) + "\n");

    public void WriteError(string text) => error.Write(Encoding.UTF8.GetBytes(text));
}
