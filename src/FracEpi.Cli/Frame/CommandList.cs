namespace FracEpi.Cli;

/// <summary>The commands of <c>fracepi</c>, in the order of its help.</summary>
internal static class CommandList
{
    private static readonly OrderedDictionary<string, Func<Subcommand>> All = new()
    {
        ["report"] = () => new ReportCommand(),
        ["serve"] = () => new ServeCommand(),
        ["simulate"] = () => new SimulateCommand(),
        ["analyze"] = () => new AnalyzeCommand(),
        ["check"] = () => new CheckCommand(),
        ["control"] = () => new ControlCommand(),
        ["sweep"] = () => new SweepCommand(),
        ["sensitivity"] = () => new SensitivityCommand(),
        ["data"] = () => new DataCommand(),
        ["fit"] = () => new FitCommand(),
        ["examples"] = () => new ExamplesCommand(),
    };

    /// <summary>Only the command that is named, if one is: setting up the others would delay its start.</summary>
    public static IEnumerable<Subcommand> For(string[] arguments) =>
        arguments is [var name, ..] && All.TryGetValue(name, out var named)
            ? [named()]
            : All.Values.Select(make => make());
}
