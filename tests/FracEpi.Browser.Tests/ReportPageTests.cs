using System.Collections.Concurrent;
using FracEpi.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FracEpi.Browser.Tests;

/// <summary>Opens each paper's report from a file, as its reader would.</summary>
public class ReportPageTests(Chromium chromium)
{
    [Theory]
    [InlineData("seir-constant-controls")]
    [InlineData("seir-clearance")]
    [InlineData("seir-vaccine-drug")]
    [InlineData("seir-general-incidence")]
    [InlineData("seair-saturating")]
    public async Task A_report_works_offline_on_any_screen(string example)
    {
        await using IBrowserContext profile = await chromium.NewProfile();
        using var folder = new ScratchFolder();
        Programs.Succeeds(folder.Root, Programs.Tool, "report", example);
        string address = new Uri(folder.PathOf($"{example}.html")).AbsoluteUri;
        ConcurrentQueue<string> faults = [], requests = [];
        profile.WebError += (_, error) => faults.Enqueue(error.Error);
        profile.Console += (_, message) => faults.Enqueue($"{message.Type}: {message.Text}");
        profile.Request += (_, request) => requests.Enqueue(request.Url);

        IPage page = await profile.NewPageAsync();
        await page.GotoAsync(address, new() { Timeout = 120_000 });
        ILocator charts = page.Locator("fracepi-chart");
        await Expect(charts.Filter(new() { HasNot = page.Locator(".main-svg") })).ToHaveCountAsync(0);
        Assert.True(await charts.CountAsync() >= 5);
        Assert.StartsWith("panel,series,x,y", await Download(page, page.GetByText("Download data").Last));
        Assert.Equal(Examples.Load(example).Source, await Download(page, page.GetByText($"Download {example}.epi")));

        await page.SetViewportSizeAsync(360, 740);
        await page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= innerWidth");
        Assert.Empty(faults);
        Assert.Equal([address], requests);
    }

    private static async Task<string> Download(IPage page, ILocator link) =>
        await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).PathAsync());
}
