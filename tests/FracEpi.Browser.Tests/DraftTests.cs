using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FracEpi.Browser.Tests;

public class DraftTests(Chromium chromium) : PageTest(chromium)
{
    private static readonly string Edited = Sir.Replace("gamma = 0.1", "gamma = 0.2");
    private static readonly string Changed = Sir.Replace("gamma = 0.1", "gamma = 0.05");

    private ILocator Notices => Page.Locator("#notices");

    [Fact]
    public async Task Edits_survive_a_reload_and_a_restart_and_the_file_is_untouched()
    {
        await OpenModel(Sir);
        await Editor.FillAsync(Edited);
        await Slider("beta").FillAsync("0.6");
        await Reload();
        await Expect(Editor).ToHaveValueAsync(Edited);
        await Expect(R0).ToHaveTextAsync("3");

        await Restart("model.epi", meanwhile: async () =>
        {
            await Slider("beta").FillAsync("1");
            await Expect(Notices).ToContainTextAsync("The server has stopped");
        });
        await Expect(R0).ToHaveTextAsync("5");
        await Expect(Notices).ToBeEmptyAsync();
        Assert.Equal(Sir, await File.ReadAllTextAsync(Folder.PathOf("model.epi")));

        await Button("Revert").ClickAsync();
        await Expect(Editor).ToHaveValueAsync(Sir);
        await Button("Undo").ClickAsync();
        await Expect(Editor).ToHaveValueAsync(Edited);
    }

    [Fact]
    public async Task A_changed_file_is_followed_unless_that_would_lose_edits()
    {
        await OpenModel(Sir);
        await Expect(R0).ToHaveTextAsync("4");
        Folder.Write("model.epi", Changed);
        await Page.EvaluateAsync("dispatchEvent(new Event('focus'))");
        await Expect(R0).ToHaveTextAsync("8");

        await Editor.FillAsync(Edited);
        Folder.Write("model.epi", Sir);
        await Reload();
        await Expect(Notices).ToContainTextAsync("model.epi has changed on disk");
        await Expect(Editor).ToHaveValueAsync(Edited);
        await Button("Load the file, and keep my edits as a copy").ClickAsync();
        await Expect(Editor).ToHaveValueAsync(Sir);
        await Menu("Models and examples").SelectOptionAsync("my edits of model.epi");
        await Expect(Editor).ToHaveValueAsync(Edited);
    }

    [Fact]
    public async Task Another_file_of_the_same_name_on_the_same_port_has_its_own_edits()
    {
        await OpenModel(Sir);
        await Editor.FillAsync(Edited);
        Directory.CreateDirectory(Folder.PathOf("other"));
        await Restart(Folder.Write("other/model.epi", Changed));
        await Reload();
        await Expect(Editor).ToHaveValueAsync(Changed);
        await Menu("Models and examples").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await Expect(Editor).ToHaveValueAsync(Edited);
    }

    [Fact]
    public async Task A_second_tab_follows_the_first_and_so_cannot_overwrite_it()
    {
        await OpenModel(Sir);
        IPage second = await Page.Context.NewPageAsync();
        await second.GotoAsync(Page.Url);
        await Expect(second.GetByLabel("Model text")).ToHaveValueAsync(Sir);
        await Editor.FillAsync(Edited);
        await Expect(second.GetByLabel("Model text")).ToHaveValueAsync(Edited);
    }
}
