using FracEpi.Browser.Tests;
using FracEpi.Tests;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Chromium))]
// Each test has a server and a renderer of its own, which is enough for a small machine.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace FracEpi.Browser.Tests;

/// <summary>The machine's own Chromium, started once for all the tests that need it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // Milliseconds, and enough for a busy machine. No test measures speed.
    private const int Patience = 90_000;

    private static readonly string[] Quiet =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync",
    ];

    private Task<IBrowser>? launch;
    private IPlaywright? driver;

    /// <summary>A browser profile with nothing in it. Skips the test where there is no Chromium.</summary>
    public async Task<IBrowserContext> NewProfile()
    {
        string path = Programs.Require("chromium", "chromium-browser", "google-chrome");
        lock (Quiet) launch ??= Launch(path);
        IBrowserContext profile =
            await (await launch).NewContextAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 } });
        profile.SetDefaultTimeout(Patience);
        return profile;
    }

    public async ValueTask DisposeAsync()
    {
        if (launch is { IsCompletedSuccessfully: true }) await launch.Result.CloseAsync();
        driver?.Dispose();
    }

    private async Task<IBrowser> Launch(string path)
    {
        driver = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(Patience);
        return await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Quiet });
    }
}
