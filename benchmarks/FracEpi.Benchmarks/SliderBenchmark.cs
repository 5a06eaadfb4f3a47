using FracEpi.Web;
using Microsoft.Playwright;

namespace FracEpi.Benchmarks;

/// <summary>From a slider's move to the frame that shows its curves, R0 and verdict, in headless Chromium.</summary>
internal sealed class SliderBenchmark : Benchmark
{
    private const int WarmMoves = 5, Moves = 20;

    // Steps the first parameter, and waits for the end of the first frame in which no result is pending.
    // A curve that only scales keeps its path, and then it is the grid that moves.
    private const string Move = """
        async (move) => {
          const slider = document.querySelector("fieldset:nth-of-type(2) [type=range]");
          const curves = () => [...document.querySelectorAll(".js-line, .ygrid")]
            .map((path) => path.getAttribute("d") + path.style.translate).join();
          const before = curves(), start = performance.now();
          slider.stepUp(move % 20 < 10 ? 1 : -1);
          slider.dispatchEvent(new Event("input"));
          do await new Promise(requestAnimationFrame);
          while (document.querySelector("[aria-busy=true]") || curves() === before);
          await new Promise((painted) => setTimeout(painted));
          return performance.now() - start;
        }
        """;

    private static readonly string[] Quiet =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync",
    ];

    public override string Name => "slider";

    public override void Run() => Measure().GetAwaiter().GetResult();

    private static async Task Measure()
    {
        using IPlaywright driver = await Playwright.CreateAsync();
        string path = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium";
        await using IBrowser browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Quiet });
        Table($"Slider to screen, {Moves} moves", "Model", "Least (ms)", "Median (ms)", "90th percentile (ms)");
        foreach (string name in Examples.Names)
        {
            using var server = Server.Start(0, ServedModel.OfExample(name));
            IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 } });
            await page.GotoAsync(server.Address.AbsoluteUri);
            await page.Locator(".js-plotly-plot").First.WaitForAsync();
            List<double> times = [];
            for (int move = 0; move < WarmMoves + Moves; move++)
                times.Add(await page.EvaluateAsync<double>(Move, move).WaitAsync(TimeSpan.FromSeconds(30)));
            double[] warm = [.. times.Skip(WarmMoves).Order()];
            Row(name, $"{warm[0]:0}", $"{warm[Moves / 2]:0}", $"{warm[Moves * 9 / 10]:0}");
            await page.CloseAsync();
        }
    }
}
