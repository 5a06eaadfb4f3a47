namespace FracEpi.Tests.Reporting;

/// <summary>Compiles LaTeX for tests, which are skipped where pdflatex is not installed.</summary>
internal static class PdfLatex
{
    /// <summary>Compiles a file in its own folder, and returns the log.</summary>
    public static string Compile(string path) => Programs.Succeeds(
        Path.GetDirectoryName(path),
        Programs.Require("pdflatex"),
        ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", Path.GetFileName(path)]);
}
