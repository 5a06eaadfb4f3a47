using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FracEpi.Browser.Tests;

public class SliderTests(Chromium chromium) : PageTest(chromium)
{
    [Fact]
    public async Task The_curves_R0_and_the_verdict_follow_a_slider()
    {
        await OpenModel(Sir);
        await Expect(Page.Locator("#headline")).ToContainTextAsync("Unstable");
        await Slider("beta").FillAsync("0.8");
        await Expect(R0).ToHaveTextAsync("8");
        await Expect(Box("beta")).ToHaveValueAsync("0.8");

        // The second curve is that of order 1, whose peak is known in closed form.
        double[] peaks = await Peaks(panel: 1);
        Assert.Equal(Model.Parse(Sir).With("beta", 0.8).Simulate().Peak("I").Value, peaks[0], tolerance: 0.5);
        Assert.Equal(1000 - (125 * (1 + Math.Log(999 / 125.0))), peaks[1], tolerance: 0.5);

        await Box("beta").FillAsync("0.05");
        await Expect(R0).ToHaveTextAsync("0.5");
        await Expect(Page.Locator("#headline")).Not.ToContainTextAsync("Unstable");
        await Button("Reset beta").ClickAsync();
        await Expect(R0).ToHaveTextAsync("4");
    }

    [Fact]
    public async Task A_quick_sketch_puts_curves_and_ticks_where_the_full_drawing_then_does()
    {
        const string Places = """
            plot => {
              const curve = plot.querySelector(".js-line").getBoundingClientRect();
              const label = [...plot.querySelectorAll(".ytick text")].find((text) => text.textContent === "200");
              const foot = plot.querySelector(".nsewdrag").getBoundingClientRect().bottom;
              return [foot - curve.top, foot - curve.bottom, foot - label.getBoundingClientRect().top];
            }
            """;
        await OpenModel(Sir);
        await Peaks(panel: 1);
        ILocator plot = Page.Locator("#trajectories .js-plotly-plot").Nth(1);
        double[] before = await plot.EvaluateAsync<double[]>(Places);
        await Page.Clock.PauseAtAsync(DateTime.UtcNow.AddHours(1));
        await Slider("beta").FillAsync("0.5");
        await Expect(Page.Locator(".sketched")).ToHaveCountAsync(1);
        double[] sketched = await plot.EvaluateAsync<double[]>(Places);
        await Page.Clock.ResumeAsync();
        await Peaks(panel: 1);
        double[] drawn = await plot.EvaluateAsync<double[]>(Places);
        Assert.NotEqual(before[2], drawn[2], tolerance: 5);
        Assert.Equal(drawn, sketched, (a, b) => Math.Abs(a - b) < 1);
    }

    [Fact]
    public async Task The_last_edit_wins_among_text_scenario_and_slider()
    {
        await OpenModel(Sir);
        await Slider("beta").FillAsync("0.8");
        await Box("N").FillAsync("500");
        await Expect(Box("S")).ToHaveValueAsync("499");
        await Menu("Scenario").SelectOptionAsync("masks");
        await Expect(R0).ToHaveTextAsync("2");
        await Slider("beta").FillAsync("0.6");
        await Expect(R0).ToHaveTextAsync("6");
        await Editor.FillAsync(Sir.Replace("beta = 0.2", "beta = 0.3"));
        await Expect(R0).ToHaveTextAsync("3");
        await Expect(Box("N")).ToHaveValueAsync("500");
    }

    [Fact]
    public async Task The_derivative_can_be_chosen_and_an_impossible_order_is_explained()
    {
        await OpenModel(Sir);
        await Menu("Derivative").SelectOptionAsync("CaputoFabrizio");
        await Expect(Panel).ToContainTextAsync("Caputo–Fabrizio derivative");
        await Menu("Derivative").SelectOptionAsync("Ordinary");
        await Expect(Box("alpha")).ToHaveValueAsync("1");
        await Slider("alpha").FillAsync("0.7");
        await Expect(Menu("Derivative")).ToHaveValueAsync("Caputo");
        await Box("alpha").FillAsync("1.5");
        await Expect(Panel).ToContainTextAsync("The order 1.5 is outside (0, 1]");
    }

    [Fact]
    public async Task Options_of_the_command_set_the_sliders()
    {
        await Open("sir", "--set", "beta=0.25", "--order", "0.6", "--until", "50");
        await Expect(R0).ToHaveTextAsync("2.5");
        await Expect(Box("alpha")).ToHaveValueAsync("0.6");
        await Expect(Panel).ToContainTextAsync("to 50 days");
    }

    [Fact]
    public async Task An_answer_that_comes_late_never_replaces_a_newer_one()
    {
        await OpenModel(Sir);
        await Expect(R0).ToHaveTextAsync("4");
        var held = new TaskCompletionSource<IRoute>();
        await Page.RouteAsync("**/api/headline", route => held.SetResult(route), new() { Times = 1 });
        await Slider("beta").FillAsync("0.7");
        IRoute late = await held.Task;
        await Slider("beta").FillAsync("0.9");
        await Expect(R0).ToHaveTextAsync("9");

        await late.ContinueAsync();
        await Server!.FallsIdle();
        await Expect(R0).ToHaveTextAsync("9");
    }

    [Fact]
    public async Task It_works_by_keyboard_on_a_narrow_screen()
    {
        await OpenModel(Sir);
        await Page.SetViewportSizeAsync(360, 740);
        await Expect(R0).ToHaveTextAsync("4");
        await Editor.FocusAsync();
        // The three menus, then the order's slider and box.
        for (int stop = 0; stop < 6; stop++) await Page.Keyboard.PressAsync("Tab");
        await Expect(Slider("beta")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("End");
        await Expect(R0).ToHaveTextAsync("10");

        await Page.GetByRole(AriaRole.Tab, new() { Selected = true }).FocusAsync();
        foreach (string shown in new[] { "Reproduction number", "minimize", "41 runs", "Case data", "Time of peak" })
        {
            await Page.Keyboard.PressAsync("ArrowRight");
            await Expect(Panel).ToContainTextAsync(shown);
            await Page.WaitForFunctionAsync("document.documentElement.scrollWidth <= 360");
        }
    }
}
