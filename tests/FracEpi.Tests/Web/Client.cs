using System.Text;
using System.Text.Json;
using FracEpi.Web;

namespace FracEpi.Tests.Web;

/// <summary>A workbench on a free port, and the calls that its page makes.</summary>
internal sealed class Client : IDisposable
{
    private readonly Server server;

    public Client(ServedModel? served = null)
    {
        server = Server.Start(0, served);
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
    }

    public HttpClient Http { get; }

    public Uri Address => server.Address;

    public async Task<JsonElement> Catalog() => JsonElement.Parse(await Http.GetStringAsync("api/catalog"));

    public Task<JsonElement> Ask(string view, object question, string upload = "") =>
        Post(view, $"{JsonSerializer.Serialize(question)}\n{upload}");

    /// <summary>The last line of the reply, after any progress.</summary>
    public async Task<JsonElement> Post(string view, string body)
    {
        using var content = new StringContent(body, Encoding.UTF8);
        using HttpResponseMessage response = await Http.PostAsync($"api/{view}", content);
        return JsonElement.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]);
    }

    public async Task<string> Html(string view, object question, string upload = "") =>
        (await Ask(view, question, upload)).GetProperty("html").GetString()!;

    public async Task<string> Error(string view, object question) =>
        (await Ask(view, question)).GetProperty("error").GetString()!;

    public void Dispose()
    {
        Http.Dispose();
        server.Dispose();
    }
}
