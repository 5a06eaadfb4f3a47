using System.Collections.Concurrent;
using System.Text.Json;
using FracEpi.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FracEpi.Browser.Tests;

/// <summary>
/// A test of the page, with its own server and browser profile. It also fails on any script error, breach of the
/// content policy or request to another address.
/// </summary>
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    protected const string Sir = """
        title "Village"
        order alpha = 0.9 in [0.5, 1]
        time 0 to 160 days
        parameter beta = 0.4 in [0.05, 1]
        parameter gamma = 0.1, N = 1000
        state S = N - 1, I = 1, R = 0
        infected I
        S -> I : beta*S*I/N
        I -> R : gamma*I
        scenario masks: beta = 0.2

        """;

    private readonly ConcurrentQueue<string> faults = [];
    private IBrowserContext? profile;

    protected IPage Page { get; private set; }

    protected ILocator Editor => Page.GetByLabel("Model text");

    protected ILocator R0 => Page.Locator("#headline .value").First;

    protected ILocator Panel => Page.GetByRole(AriaRole.Tabpanel);

    private protected ScratchFolder Folder { get; } = new();

    private protected ServeProcess? Server { get; set; }

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (profile is not null) await profile.CloseAsync();
        Server?.Dispose();
        Folder.Dispose();
        Assert.Empty(faults);
    }

    /// <summary>Serves the text as model.epi, and opens the page.</summary>
    protected Task OpenModel(string text)
    {
        Folder.Write("model.epi", text);
        return Open("model.epi");
    }

    protected async Task Open(params string[] arguments)
    {
        profile = await chromium.NewProfile();
        Server = new ServeProcess(Folder.Root, arguments);
        string home = Server.Address.AbsoluteUri;
        profile.WebError += (_, error) => faults.Enqueue(error.Error);
        profile.Console += (_, message) =>
        {
            // The page is meant to keep calling a server that has stopped.
            if (message.Type == "error" && !message.Text.Contains("net::ERR_")) faults.Enqueue(message.Text);
        };
        profile.Request += (_, request) =>
        {
            if (!request.Url.Contains(home, StringComparison.Ordinal)) faults.Enqueue(request.Url);
        };
        Page = await profile.NewPageAsync();
        await Page.GotoAsync(home);
        await Ready();
    }

    protected async Task Reload()
    {
        await Page.ReloadAsync();
        await Ready();
    }

    /// <summary>Stops the server, does something meanwhile, and starts another on the same port.</summary>
    protected async Task Restart(string model, Func<Task>? meanwhile = null)
    {
        int port = Server!.Address.Port;
        Server.Dispose();
        Server = null;
        await (meanwhile?.Invoke() ?? Task.CompletedTask);
        Server = new ServeProcess(Folder.Root, [model], port);
    }

    protected ILocator Slider(string name) => Page.GetByRole(AriaRole.Slider, new() { Name = name, Exact = true });

    protected ILocator Box(string name) => Page.GetByLabel($"Value of {name}", new() { Exact = true });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Menu(string name) => Page.GetByRole(AriaRole.Combobox, new() { Name = name });

    protected Task Choose(string tab) => Page.GetByRole(AriaRole.Tab, new() { Name = tab }).ClickAsync();

    /// <summary>The highest point of each curve that Plotly has drawn in one panel of the trajectories.</summary>
    protected async Task<double[]> Peaks(int panel)
    {
        await Expect(Page.Locator("#trajectories .pane")).ToHaveAttributeAsync("aria-busy", "false");
        await Expect(Page.Locator(".sketched")).ToHaveCountAsync(0);
        ILocator plot = Page.Locator("#trajectories .js-plotly-plot").Nth(panel);
        JsonElement peaks =
            await plot.EvaluateAsync<JsonElement>("plot => plot.data.map(curve => Math.max(...curve.y))");
        return [.. peaks.EnumerateArray().Select(peak => peak.GetDouble())];
    }

    /// <summary>Picks an entry of the download menu, and gives the file's name and text.</summary>
    protected async Task<(string Name, string Text)> Download(string entry)
    {
        await Button("Download").ClickAsync();
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button(entry).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllTextAsync(await download.PathAsync()));
    }

    private Task Ready() => Expect(Page.Locator("#sliders fieldset, #mistakes li").First).ToBeVisibleAsync();
}
