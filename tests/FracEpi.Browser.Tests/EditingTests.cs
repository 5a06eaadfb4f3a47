using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FracEpi.Browser.Tests;

public class EditingTests(Chromium chromium) : PageTest(chromium)
{
    [Fact]
    public async Task An_edit_changes_the_results_and_a_mistake_is_marked_where_it_is()
    {
        await OpenModel(Sir);
        await Expect(R0).ToHaveTextAsync("4");
        await Editor.FillAsync(Sir.Replace("gamma = 0.1", "gamma = 0.5"));
        await Expect(R0).ToHaveTextAsync("0.8");

        await Editor.FillAsync(Sir.Replace("beta*S", "bta*S"));
        await Expect(Page.Locator(".mirror .wrong")).ToHaveTextAsync("bta");
        ILocator mistake = Page.Locator("#mistakes button");
        await Expect(mistake).ToContainTextAsync("Line 8");
        await Expect(mistake).ToContainTextAsync("Did you mean beta?");
        await Expect(Page.Locator("#trajectories .pane")).ToContainClassAsync("stale");

        // The entry selects the fault, so typing replaces it.
        await mistake.ClickAsync();
        await Page.Keyboard.TypeAsync("beta");
        await Expect(R0).ToHaveTextAsync("4");
        await Expect(mistake).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_file_with_mistakes_opens_so_that_they_can_be_mended()
    {
        await OpenModel(Sir.Replace("gamma*I", "gamma I"));
        await Expect(Page.Locator("#mistakes")).ToContainTextAsync("Line 9");
    }

    [Fact]
    public async Task Every_example_draws_and_keeps_its_own_edits()
    {
        await Open();
        await Editor.FillAsync(Sir);
        foreach (string name in Examples.Names.Skip(1))
        {
            await Menu("Models and examples").SelectOptionAsync($"example:{name}");
            await Expect(Editor).ToHaveValueAsync(Examples.Text(name));
            await Expect(Page.Locator("#trajectories .js-plotly-plot"))
                .ToHaveCountAsync(Examples.Load(name).States.Count);
        }
        await Menu("Models and examples").SelectOptionAsync($"example:{Examples.Names[0]}");
        await Expect(Editor).ToHaveValueAsync(Sir);
    }

    [Fact]
    public async Task A_model_saved_by_Notepad_opens_from_the_users_computer()
    {
        await Open();
        string text = Sir.Replace("beta", "β");
        byte[] saved = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))];
        IFileChooser chooser = await Page.RunAndWaitForFileChooserAsync(() => Button("Open…").ClickAsync());
        await chooser.SetFilesAsync(new FilePayload { Name = "mine.epi", MimeType = "text/plain", Buffer = saved });
        await Expect(Editor).ToHaveValueAsync(text);
        await Expect(Box("β")).ToHaveValueAsync("0.4");
    }

    [Fact]
    public async Task Markup_in_a_model_or_a_data_file_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        await OpenModel(
            $"{Sir.Replace("Village", Markup).Replace("[0.05, 1]", $"[0.05, 1] # {Markup}")}observe ill = I");
        await Expect(Page.Locator("#sliders")).ToContainTextAsync(Markup);
        await Expect(Page).ToHaveTitleAsync($"{Markup} · FracEpi");

        await Choose("Fit");
        byte[] table = Encoding.UTF8.GetBytes($"day,{Markup}\n1,2\n2,3\n3,5\n");
        await Page.GetByLabel("Data file")
            .SetInputFilesAsync(new FilePayload { Name = Markup, MimeType = "text/csv", Buffer = table });
        await Expect(Page.Locator("#preview table").First).ToContainTextAsync(Markup);
        await Expect(Page.Locator("main img")).ToHaveCountAsync(0);
    }
}
