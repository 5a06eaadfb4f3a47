using System.Diagnostics;

namespace FracEpi.Tests.Reporting;

/// <summary>Compiles LaTeX for tests, which are skipped where pdflatex is not installed.</summary>
internal static class PdfLatex
{
    /// <summary>Compiles a file in its own folder, and returns the log.</summary>
    public static string Compile(string path)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        Assert.SkipUnless(
            folders.Any(folder => File.Exists(Path.Combine(folder, "pdflatex"))), "pdflatex is not installed.");
        string[] arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", Path.GetFileName(path)];
        using var process = Process.Start(new ProcessStartInfo("pdflatex", arguments)
        {
            WorkingDirectory = Path.GetDirectoryName(path),
            RedirectStandardOutput = true,
        });
        string log = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, log);
        return log;
    }
}
