using System.CommandLine;

namespace FracEpi.Cli;

internal sealed class DataCommand : Subcommand
{
    private readonly Argument<string> file = DataFileOptions.FileArgument();
    private readonly DataFileOptions reading;
    private readonly OutputOptions outputs;

    public DataCommand() : base("data", "Show how a file of case data is read.")
    {
        Add(file);
        reading = new(this);
        outputs = new(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi data cases.csv",
        "fracepi data world.csv --where country=Italy --column cases=total --differences cases -o italy.csv",
    ];

    public override ExitCode Run(Invocation call)
    {
        string path = call.Get(file)!;
        Output output = outputs.Read(call, path);
        output.Show(CaseData.Load(path, reading.Read(call), call.Cancellation).Present());
        return ExitCode.Success;
    }
}
