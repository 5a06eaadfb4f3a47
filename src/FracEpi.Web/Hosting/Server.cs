using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace FracEpi.Web;

/// <summary>
/// The workbench on a loopback port. Kestrel runs here without ASP.NET's host, so no settings file or environment
/// variable can add an address or a folder to serve.
/// </summary>
internal sealed class Server : IDisposable
{
    private readonly KestrelServer kestrel;

    private Server(int port)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = Submission.MostBytes;
        options.Listen(IPAddress.Loopback, port, listener => listener.Protocols = HttpProtocols.Http1);
        var transport = new SocketTransportFactory(
            Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        kestrel = new KestrelServer(Options.Create(options), transport, NullLoggerFactory.Instance);
    }

    public Uri Address => new(kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single());

    /// <summary>Starts to listen. Port 0 takes any that is free.</summary>
    /// <exception cref="InputException">The port cannot be used.</exception>
    public static Server Start(int port, ServedModel? served = null)
    {
        var server = new Server(port);
        try
        {
            server.kestrel.StartAsync(new Application(new Routes(served)), default).GetAwaiter().GetResult();
            return server;
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            server.Dispose();
            string number = port.ToString(CultureInfo.InvariantCulture);
            string problem = e.InnerException is AddressInUseException
                ? $"Port {number} is in use, perhaps by another fracepi serve."
                : $"Port {number} cannot be used: {e.Message}.";
            throw new InputException($"{problem} Choose another with --port N, or any free one with --port 0.");
        }
    }

    /// <summary>Drops every connection, which cancels its work.</summary>
    public void Dispose() => kestrel.Dispose();

    private sealed class Application(Routes routes) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) => routes.Handle(context);

        public void DisposeContext(HttpContext context, Exception? exception)
        {
        }
    }
}
