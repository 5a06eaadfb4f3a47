using FracEpi.Control;

namespace FracEpi.Cli;

internal sealed class ControlCommand : Subcommand
{
    private readonly ModelOptions models;
    private readonly TimeOptions times;
    private readonly ToleranceOption tolerance;
    private readonly OutputOptions outputs;
    private readonly Choice<ControlMethod> method =
        new("--method", "NAME", "The quasi-Newton default, or the forward–backward sweep");

    private readonly Described<string[]> only =
        new("--only", "CONTROL,…", "The controls to optimise. The others keep their declared values.");

    private readonly Described<string[]> constant =
        new("--constant", "CONTROL=LEVEL,…", "Compare with these constant levels too. Repeatable.");

    public ControlCommand() : base("control", "Find the controls over time that minimise a model's cost.")
    {
        models = new(this, lists: true);
        Add(only);
        Add(constant);
        Add(method);
        times = new(this);
        tolerance = new(this);
        outputs = new(this, hasDetails: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "fracepi control seir-vaccine-drug -o strategies.svg -o schedule.csv",
        "fracepi control seir-vaccine-drug --only u --order 0.7,0.85,1 -o orders.svg",
        "fracepi control seir-general-incidence --constant v=0.1 --constant v=0.4 -o control.tex",
    ];

    public override ExitCode Run(Invocation call)
    {
        Output output = outputs.Read(call, models.Source(call));
        IReadOnlyList<Model> variants = models.ReadAll(call);
        Dictionary<string, double>[] levels = [.. call.All(constant).Select(text => Levels(text, variants[0]))];
        var options = new ControlOptions
        {
            Only = call.List(only),
            Method = method.Read(call) ?? ControlMethod.Auto,
            Tolerance = tolerance.Read(call),
            At = times.At(call),
            Every = times.Every(call),
        };
        IReadOnlyList<ControlComparison> comparisons = call.ForEach("Optimising", variants, (model, progress) =>
            model.Optimize(options, progress.Part(0, 2), call.Cancellation)
                .Compare(levels, progress.Part(1, 2), call.Cancellation));
        output.Show(comparisons.Present());
        if (comparisons.All(comparison => comparison.Optimum.Converged)) return ExitCode.Success;
        call.Terminal.Note(
            "The search has not converged. The output holds the best control found, and its warnings say what to try.");
        return ExitCode.ComputationFailed;
    }

    private Dictionary<string, double> Levels(string text, Model model)
    {
        Dictionary<string, double> levels = [];
        foreach (string item in text.Split(','))
        {
            (string name, string value) = Invocation.ReadPair(item, constant.Name, "u=0.1,v=0.4");
            double level = Invocation.ReadNumber(value, $"--constant {name}");
            if (!levels.TryAdd(ControlProblem.ControlNamed(model, name), level))
                throw new InputException($"--constant {text} gives {name} twice. Repeat the option for each strategy.");
        }
        return levels;
    }
}
