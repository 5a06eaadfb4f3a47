using System.Diagnostics;

namespace FracEpi.Tests;

/// <summary>The programs that tests start: FracEpi's own tool, and others that a machine may lack.</summary>
internal static class Programs
{
    /// <summary>The installed tool that FRACEPI_TOOL names, or else the one built beside the tests.</summary>
    public static string Tool { get; } = Environment.GetEnvironmentVariable("FRACEPI_TOOL")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "FracEpi.Cli.exe" : "FracEpi.Cli");

    /// <summary>
    /// The path of the first of these programs to be found. With none, see <see cref="Unavailable"/>.
    /// </summary>
    public static string Require(params string[] names)
    {
        string[] folders =
            [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];
        string? found = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .SelectMany(path => new[] { path, path + ".exe" }).FirstOrDefault(File.Exists);
        if (found is null) Unavailable($"{names[0]} is not installed.");
        return found!;
    }

    /// <summary>Skips the test, or fails it where FRACEPI_REQUIRE_ALL is set, as it is in CI.</summary>
    public static void Unavailable(string reason)
    {
        Assert.False(Environment.GetEnvironmentVariable("FRACEPI_REQUIRE_ALL") == "1", reason);
        Assert.Skip(reason);
    }

    /// <summary>Runs a program that must succeed, and returns its standard output.</summary>
    public static string Succeeds(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10))) process.Kill(entireProcessTree: true);
        process.WaitForExit();
        Assert.True(
            process.ExitCode == 0,
            $"{program} {string.Join(' ', arguments)}\nexited with {process.ExitCode}: {error.Result}{output.Result}");
        return output.Result;
    }
}
