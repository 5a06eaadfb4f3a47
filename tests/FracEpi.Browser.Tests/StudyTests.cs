using System.Globalization;
using System.Text;
using System.Text.Json;
using FracEpi.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FracEpi.Browser.Tests;

public class StudyTests(Chromium chromium) : PageTest(chromium)
{
    [Fact]
    public async Task The_control_tab_finds_the_optimum_of_the_ticked_controls()
    {
        await Open("seir-vaccine-drug");
        await Choose("Control");
        await Page.GetByLabel("Optimise v").UncheckAsync();
        await Expect(Panel.Locator(".pane")).ToHaveAttributeAsync("aria-busy", "false");
        await Expect(Panel.Locator(".js-plotly-plot").First).ToBeVisibleAsync();
        JsonElement run = JsonElement.Parse((await Download("All the numbers .json")).Text).GetProperty("runs")[0];
        double cost = Examples.Load("seir-vaccine-drug").Optimize(new() { Only = ["u"] }).Cost;
        Assert.Equal(cost, run.GetProperty("cost").GetDouble(), tolerance: 1e-6 * cost);
    }

    [Fact]
    public async Task The_sweep_tab_draws_curves_a_heat_map_and_a_bifurcation()
    {
        await Open("seir-clearance");
        await Choose("Sweep");
        await Expect(Panel).ToContainTextAsync("41 runs");
        await Menu("Against").SelectOptionAsync("gamma");
        await Expect(Panel).ToContainTextAsync("1,681 runs");
        await Expect(Panel.Locator(".heatmaplayer image").First).ToBeVisibleAsync();
        await Menu("Show").SelectOptionAsync("equilibria");
        // R0 = βΛδ/((γ + μ)(δ + μ)(τ + ω + μ)) is 1 at this β.
        await Expect(Panel.GetByRole(AriaRole.Row, new() { Name = "Branch point" })).ToContainTextAsync("0.1395");
    }

    [Fact]
    public async Task An_uploaded_file_is_previewed_fitted_and_still_there_after_a_reload()
    {
        await Open("boarding-school");
        await Choose("Fit");
        string path = Repository.PathOf("examples/boarding-school.csv");
        await Page.GetByLabel("Data file").SetInputFilesAsync(path);
        await Expect(Page.Locator("#preview")).ToContainTextAsync("14 rows from 1978-01-22");

        await Reload();
        await Page.GetByLabel("Estimate alpha").UncheckAsync();
        await Button("Fit the model").ClickAsync();
        await Expect(Page.Locator("#fitted .js-plotly-plot").First).ToBeVisibleAsync();
        Model model = Examples.Load("boarding-school");
        double beta = model.Fit(model.LoadData(path), new() { Estimate = ["beta", "gamma"] }).Model["beta"];
        Assert.Equal(beta, Model.Parse((await Download("Fitted model .epi")).Text)["beta"], tolerance: 1e-5);

        Assert.Contains("boarding-school.csv", (await Download("Report, with the fit .html")).Text);

        await Button("Set the sliders to the estimates").ClickAsync();
        Assert.Equal(
            beta, double.Parse(await Box("beta").InputValueAsync(), CultureInfo.InvariantCulture), tolerance: 1e-5);
    }

    [Fact]
    public async Task What_a_data_file_leaves_open_is_asked_and_can_be_answered()
    {
        await Open("boarding-school");
        await Choose("Fit");
        byte[] table = Encoding.UTF8.GetBytes("date;ill\n01/02/2020;3\n01/03/2020;8\n01/04/2020;26\n");
        await Page.GetByLabel("Data file")
            .SetInputFilesAsync(new FilePayload { Name = "ward.csv", MimeType = "text/csv", Buffer = table });
        ILocator preview = Page.Locator("#preview");
        await Expect(preview).ToContainTextAsync("--column in_bed=ill");
        await Page.GetByLabel("Column for in_bed").FillAsync("ill");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(preview).ToContainTextAsync("--dates");
        await Menu("Dates").SelectOptionAsync("MonthFirst");
        await Expect(preview).ToContainTextAsync("3 rows from 2020-01-02 to 2020-01-04");
    }

    [Fact]
    public async Task Downloads_hold_what_the_page_shows()
    {
        await OpenModel(Sir);
        await Box("N").FillAsync("500");
        await Page.GetByLabel("Compare with order 1").UncheckAsync();
        await Expect(Box("S")).ToHaveValueAsync("499");
        Assert.Single(await Peaks(panel: 0));

        Assert.Equal(("model.epi", Sir), await Download("Model text .epi"));
        Assert.Equal(Sir.Replace("N = 1000", "N = 500"), (await Download("Model with the sliders' values .epi")).Text);
        (string name, string table) = await Download("Table .csv");
        Assert.Equal("model-trajectories.csv", name);
        Assert.Equal(["time,S,I,R", "0,499,1,0"], table.ReplaceLineEndings("\n").Split('\n')[..2]);
        Assert.Contains("<svg", (await Download("Figure .svg")).Text);
        Assert.StartsWith("%PDF", (await Download("Figure .pdf")).Text);
        Assert.Contains("<h1>Village</h1>", (await Download("Report .html")).Text);
    }

    [Fact]
    public async Task A_runaway_model_can_be_cancelled_and_leaves_the_server_idle_and_usable()
    {
        await OpenModel(Sir);
        IEnumerable<string> springs = Enumerable.Range(1, 40).Select(i =>
            FormattableString.Invariant($"state x{i} = 1, v{i} = 0\nD(x{i}) = v{i}\nD(v{i}) = -x{i}"));
        await Editor.FillAsync(
            $"order alpha = 0.99\ntime 0 to 1e7\nstate z = 0\nD(z) = cos(t) - z\n{string.Join('\n', springs)}");
        await Expect(Panel.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Panel.GetByRole(AriaRole.Button, new() { Name = "Cancel" }).ClickAsync();
        await Expect(Button("Run again")).ToBeVisibleAsync();
        await Server!.FallsIdle();

        await Editor.FillAsync(Sir.Replace("beta = 0.4", "beta = 0.7"));
        await Expect(R0).ToHaveTextAsync("7");
        Assert.Equal(2, (await Peaks(panel: 2)).Length);
    }
}
