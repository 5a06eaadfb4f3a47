using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using FracEpi.Web;

namespace FracEpi.Tests.Web;

public sealed class GuardTests : IDisposable
{
    private readonly Client client = new();

    public void Dispose() => client.Dispose();

    [Fact]
    public void It_listens_on_loopback_only()
    {
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(
            IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == client.Address.Port).Address);
    }

    [Theory]
    [InlineData("Host", "other.example", false)]
    [InlineData("Host", "localhost.other.example:PORT", false)]
    [InlineData("Host", "127.0.0.1.other.example:PORT", false)]
    [InlineData("Host", "localhost:PORT", true)]
    [InlineData("Host", "localhost:9", true)]
    [InlineData("Origin", "http://other.example", false)]
    [InlineData("Origin", "http://127.0.0.1:9", false)]
    [InlineData("Origin", "null", false)]
    [InlineData("Origin", "http://127.0.0.1:PORT", true)]
    [InlineData("Sec-Fetch-Site", "cross-site", false)]
    [InlineData("Sec-Fetch-Site", "same-site", false)]
    [InlineData("Sec-Fetch-Site", "same-origin", true)]
    public async Task Only_its_own_page_is_answered(string header, string value, bool answered)
    {
        (HttpMethod, string)[] calls = [(HttpMethod.Get, "api/catalog"), (HttpMethod.Post, "api/outline")];
        foreach ((HttpMethod method, string path) in calls)
        {
            using var request = new HttpRequestMessage(method, path);
            request.Headers.Add(
                header, value.Replace("PORT", client.Address.Port.ToString(CultureInfo.InvariantCulture)));
            using HttpResponseMessage response = await client.Http.SendAsync(request);
            Assert.Equal(answered ? HttpStatusCode.OK : HttpStatusCode.Forbidden, response.StatusCode);
        }
    }

    [Fact]
    public async Task The_page_may_load_nothing_from_elsewhere_and_may_not_be_framed()
    {
        using HttpResponseMessage response = await client.Http.GetAsync("/");
        string[] policy = response.Headers.GetValues("Content-Security-Policy").Single().Split("; ");
        string[] wanted = ["default-src 'none'", "script-src 'self'", "connect-src 'self'", "frame-ancestors 'none'"];
        Assert.Empty(wanted.Except(policy));
    }

    [Fact]
    public async Task No_address_or_name_reaches_a_file_but_the_one_served()
    {
        using var folder = new ScratchFolder();
        string other = folder.Write("other.epi", Examples.Text("sir"));
        using var serving = new Client(ServedModel.OfFile(folder.Write("model.epi", "state x = 1")));
        foreach (string path in new[] { "other.epi", "model.epi", Uri.EscapeDataString(other), "FracEpi.dll" })
            Assert.Equal(HttpStatusCode.NotFound, (await serving.Http.GetAsync(path)).StatusCode);
        Assert.True((await serving.Ask("outline", new { name = other })).TryGetProperty("error", out _));
        string data = folder.Write("cases.csv", "t,I\n1,2\n2,3\n");
        var preview = await serving.Ask("data", new { text = Examples.Text("sir"), data = new { fileName = data } });
        Assert.True(preview.TryGetProperty("error", out _));
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/data") { Content = new ByteArrayContent([]) };
        request.Headers.ExpectContinue = true;
        request.Content.Headers.ContentLength = Submission.MostBytes + 1;
        using var patient = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
        {
            BaseAddress = client.Address,
        };
        using HttpResponseMessage response = await patient.SendAsync(request);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("up to 128 MB", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Deep_huge_and_garbled_questions_are_refused_and_the_server_goes_on()
    {
        string deep = $"state x = 1\nD(x) = {new string('(', 100_000)}x{new string(')', 100_000)}";
        string doubling = "time 0 to 1\nstate x = 1\nlet f0(a) = a*a + a\nD(x) = f60(x)\n"
            + string.Concat(Enumerable.Range(1, 60).Select(i => $"let f{i}(a) = f{i - 1}(f{i - 1}(a))\n"));
        foreach (string text in new[] { deep, doubling, new string('#', Submission.MostModelCharacters + 1), "\0", "" })
        {
            Assert.DoesNotContain("fault of its own", await client.Error("trajectories", new { text }));
        }
        string[] garbled = ["", "null", "[", """{"text":null}""", """{"settings":{"derivative":{"value":"x"}}}"""];
        foreach (string body in garbled)
            Assert.Contains("cannot be read", (await client.Post("outline", body)).GetProperty("error").GetString());
        Assert.Contains("fracepi-chart", await client.Html("trajectories", new { text = Examples.Text("sir") }));
    }

    [Fact]
    public void A_port_in_use_is_explained()
    {
        string port = client.Address.Port.ToString(CultureInfo.InvariantCulture);
        Assert.StartsWith($"Port {port} is in use", CommandLine.Refuses("serve", "--port", port));
    }

    [Theory]
    [InlineData("There is no file", "absent.epi")]
    [InlineData("needs a MODEL", "--order", "0.5")]
    [InlineData("from 0 to 65,535", "--port", "70000")]
    [InlineData("Did you mean beta?", "sir", "--set", "bta=1")]
    public void A_mistake_on_the_command_line_stops_it_before_it_listens(string message, params string[] arguments) =>
        Assert.Contains(message, CommandLine.Refuses(["serve", .. arguments]));

    [Fact]
    public void It_prints_its_address_and_ends_cleanly_when_asked_to_stop()
    {
        var stopped = CommandLine.Run(new CancellationToken(canceled: true), "serve", "sir", "--port", "0");
        Assert.Equal(0, stopped.ExitCode);
        Assert.StartsWith("The workbench is at http://127.0.0.1:", stopped.Output);
    }
}
