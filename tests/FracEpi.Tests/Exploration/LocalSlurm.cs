using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FracEpi.Tests.Exploration;

/// <summary>
/// A real Slurm cluster of one node, on loopback, with its own key and ports. It goes away with the test.
/// </summary>
internal sealed class LocalSlurm : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Stack<Process> daemons = [];

    private string Configuration => scratch.PathOf("slurm.conf");

    /// <summary>Skips the test where the cluster cannot run.</summary>
    public void Start()
    {
        foreach (string program in new[] { "sbatch", "slurmctld", "slurmd", "munged" }) Programs.Require(program);
        // The daemons listen on the address of the host's name.
        if (!IsLoopback(Dns.GetHostName())) Programs.Unavailable("The host's name does not resolve to loopback.");
        Run(scratch.Root, "chmod", "go+x", ".");
        WriteConfiguration();

        string[] files = ["key-file", "socket", "pid-file", "seed-file"];
        Run(scratch.Root, Programs.Require("mungekey"), "--create", $"--keyfile={scratch.PathOf("key-file")}");
        Launch("munged",
            ["--foreground", "--origin=127.0.0.1", .. files.Select(file => $"--{file}={scratch.PathOf(file)}")]);
        if (!Eventually(() => File.Exists(scratch.PathOf("socket")))) Programs.Unavailable("munged did not start.");
        Launch("slurmctld", "-D", "-c");
        Launch("slurmd", "-D", "-N", "localhost");
        if (!Eventually(() => Run(scratch.Root, "sinfo", "--noheader", "--format=%T").Output.Trim() == "idle"))
            Programs.Unavailable("Slurm did not start.");
    }

    /// <summary>Runs a program that sees this cluster and no other.</summary>
    public CommandLine Run(string folder, string program, params string[] arguments)
    {
        using Process process = Begin(folder, program, arguments);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public string Queue() => Run(scratch.Root, "squeue", "--noheader", "--array", "--format=%i %T %r").Output;

    public void AwaitEmptyQueue() =>
        Assert.True(Eventually(() => Queue().Length == 0, seconds: 180), $"Jobs are stuck:\n{Queue()}");

    public void Dispose()
    {
        if (daemons.Count == 3 && !daemons.Any(daemon => daemon.HasExited))
        {
            Run(scratch.Root, "scancel", "--partition=p");
            Eventually(() => Queue().Length == 0);
        }
        foreach (Process daemon in daemons)
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }
        scratch.Dispose();
    }

    private static bool IsLoopback(string host)
    {
        try
        {
            return Dns.GetHostAddresses(host, AddressFamily.InterNetwork) is [var first, ..]
                && IPAddress.IsLoopback(first);
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private void WriteConfiguration()
    {
        using TcpListener controller = new(IPAddress.Loopback, 0), node = new(IPAddress.Loopback, 0);
        controller.Start();
        node.Start();
        File.WriteAllText(Configuration, $"""
            ClusterName=local
            SlurmctldHost=localhost(127.0.0.1)
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmctldPort={((IPEndPoint)controller.LocalEndpoint).Port}
            SlurmdPort={((IPEndPoint)node.LocalEndpoint).Port}
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={scratch.PathOf("socket")}
            StateSaveLocation={scratch.PathOf("state")}
            SlurmdSpoolDir={scratch.PathOf("spool")}
            SlurmctldPidFile={scratch.PathOf("slurmctld.pid")}
            SlurmdPidFile={scratch.PathOf("slurmd.pid")}
            SlurmdParameters=config_overrides
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            ReturnToService=2
            MailProg=/bin/true
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
            PartitionName=p Nodes=localhost Default=YES State=UP

            """);
    }

    private void Launch(string program, params string[] arguments)
    {
        Process daemon = Begin(scratch.Root, Programs.Require(program), arguments);
        daemons.Push(daemon);
        daemon.BeginOutputReadLine();
        daemon.BeginErrorReadLine();
    }

    private Process Begin(string folder, string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string name in start.Environment.Keys.Where(
            name => name.Split('_')[0] is "SLURM" or "SBATCH" or "SQUEUE" or "SINFO" or "SCANCEL").ToArray())
            start.Environment.Remove(name);
        start.Environment["SLURM_CONF"] = Configuration;
        return Process.Start(start);
    }

    private bool Eventually(Func<bool> condition, int seconds = 30)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds; Thread.Sleep(100))
        {
            if (daemons.Any(daemon => daemon.HasExited)) return false;
            if (condition()) return true;
        }
        return false;
    }
}
