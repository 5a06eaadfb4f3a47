using System.Diagnostics;
using System.Globalization;
using FracEpi.Tests;

namespace FracEpi.Browser.Tests;

/// <summary><c>fracepi serve</c> as a process of its own, started in a folder outside the checkout.</summary>
internal sealed class ServeProcess : IDisposable
{
    private readonly Process process;

    public ServeProcess(string folder, string[] arguments, int port = 0)
    {
        string[] line = ["serve", .. arguments, "--port", port.ToString(CultureInfo.InvariantCulture)];
        process = Process.Start(new ProcessStartInfo(Programs.Tool, line)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        string greeting = process.StandardOutput.ReadLine() ?? throw new IOException(process.StandardError.ReadToEnd());
        Address = new Uri(greeting.Split(' ')[^1]);
    }

    public Uri Address { get; }

    /// <summary>Waits for half a second in which the server computes nothing.</summary>
    public async Task FallsIdle()
    {
        for (int attempt = 0; attempt < 40; attempt++)
        {
            TimeSpan before = process.TotalProcessorTime;
            await Task.Delay(500);
            process.Refresh();
            if (process.TotalProcessorTime == before) return;
        }
        Assert.Fail("The server is still computing.");
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
