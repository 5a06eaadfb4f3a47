using System.CommandLine;
using FracEpi.Language;
using FracEpi.Reporting;

namespace FracEpi.Cli;

internal sealed class ExamplesCommand : Subcommand
{
    private readonly Argument<string> name =
        new("NAME") { Description = "The example to print.", Arity = ArgumentArity.ZeroOrOne };

    public ExamplesCommand() : base("examples", "List the built-in models, or print one.") => Add(name);

    public override IReadOnlyList<string> Examples => ["fracepi examples", "fracepi examples sir > my-model.epi"];

    public override ExitCode Run(Invocation call)
    {
        call.Terminal.Print(call.Get(name) is { } chosen ? FracEpi.Examples.Text(chosen) : TextRenderer.Render(List()));
        return ExitCode.Success;
    }

    private static Document List() => new Document()
        .Add(new Table(["Name", "Derivative", "Title"], FracEpi.Examples.Names.Select(Row)))
        .Paragraph($"Run one by its name, or save it as the start of your own model:")
        .Code("fracepi simulate sir\nfracepi examples sir > my-model.epi");

    private static Cell[] Row(string example)
    {
        Model model = FracEpi.Examples.Load(example);
        return [example, model.Derivative.Title(), model.Title];
    }
}
