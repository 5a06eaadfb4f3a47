using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using FracEpi.Web;

namespace FracEpi.Cli;

// No field has a type of FracEpi.Web, so that the other commands never load it.
internal sealed class ServeCommand : Subcommand
{
    // Fixed, because the browser keeps edits for each address apart.
    private const int DefaultPort = 8370;

    private readonly ModelOptions models;

    private readonly Described<string> port =
        new("--port", "N", $"The port on 127.0.0.1, or 0 for any free one. Default {DefaultPort}.");

    private readonly Option<bool> noBrowser =
        new("--no-browser") { Description = "Print the address without opening it." };

    public ServeCommand() : base("serve", "Open the workbench in a browser.")
    {
        Add(port);
        Add(noBrowser);
        models = new(this, optional: true);
    }

    public override IReadOnlyList<string> Examples =>
        ["fracepi serve", "fracepi serve model.epi --port 8400", "fracepi serve seir-clearance --order 0.6"];

    public override ExitCode Run(Invocation call)
    {
        using var server = Server.Start(call.Integer(port, least: 0, most: 65535) ?? DefaultPort, Served(call));
        call.Terminal.Print($"The workbench is at {server.Address}\nPress Ctrl-C to stop.\n");
        if (call.Terminal.IsInteractive && !call.Get(noBrowser)) OpenBrowser(server.Address);
        call.Cancellation.WaitHandle.WaitOne();
        return ExitCode.Success;
    }

    private static void OpenBrowser(Uri address)
    {
        // With no screen, a text browser would take over the terminal.
        string[] screens = ["DISPLAY", "WAYLAND_DISPLAY"];
        if (OperatingSystem.IsLinux() && screens.Select(Environment.GetEnvironmentVariable).All(string.IsNullOrEmpty))
            return;
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address has been printed.
        }
    }

    private ServedModel? Served(Invocation call)
    {
        if (models.Source(call) is not { } source)
        {
            Option? stray = Options.Except([port, noBrowser])
                .FirstOrDefault(option => call.Parsed.GetResult(option) is { Implicit: false });
            return stray is null ? null : throw new InputException($"{stray.Name} needs a MODEL to change.");
        }
        ServedModel served = File.Exists(source) ? ServedModel.OfFile(source) : ServedModel.OfExample(source);
        try
        {
            return served with { Settings = Settings.Of(models.Read(call)) };
        }
        catch (InputException e) when (e.Diagnostics.Count > 0)
        {
            call.Terminal.Note($"{source} has mistakes, which the page marks.");
            return served;
        }
    }
}
