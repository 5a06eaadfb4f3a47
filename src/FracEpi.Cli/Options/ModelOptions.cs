using System.CommandLine;
using FracEpi.Language;
using FracEpi.Reporting;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>
/// MODEL and the options that change it: the scenario first, then the order, --set, the derivative and the horizon.
/// </summary>
internal sealed class ModelOptions
{
    private const int MostRuns = 1000;
    private const string SetName = "--set", OrderName = "--order";

    private readonly Argument<string> source =
        new("MODEL") { Description = "A model file, or the name of a built-in example." };
    private readonly Option<string[]> scenario = new("--scenario") { HelpName = "NAME" };
    private readonly Option<string[]> order = new(OrderName) { HelpName = "X" };
    private readonly Option<string[]> derivative = new("--derivative") { HelpName = "KIND" };

    private readonly Option<string[]> set = new(SetName)
    {
        HelpName = "NAME=VALUE",
        Description = "Set a parameter, order, control or initial state. Repeatable.",
    };

    private readonly Described<string> until = new("--until", "T", "The end time.");

    /// <summary>Adds the options to a command. With <paramref name="lists"/>, its help offers comma lists.</summary>
    public ModelOptions(Command command, bool lists = false, bool optional = false)
    {
        string several = lists ? " A comma list gives a run for each." : "";
        scenario.Description = $"A scenario of the model, or {RunLabels.NoScenario} for none.{several}";
        order.Description = $"The order of every state, in (0, 1].{several}";
        derivative.Description = $"One of {string.Join(", ", DerivativeNames.Keywords)}.{several}";
        if (optional) source.Arity = ArgumentArity.ZeroOrOne;
        command.Add(source);
        foreach (Option option in new Option[] { set, scenario, order, derivative, until }) command.Add(option);
    }

    /// <summary>The names given a value by --set or --order, which no default may then estimate or vary.</summary>
    public static string[] Fixed(Invocation call, Model model)
    {
        bool setsOrders = call.Parsed.GetValue<string[]>(OrderName) is [_, ..];
        string[] settings = call.Parsed.GetValue<string[]>(SetName) ?? [];
        return
        [
            .. settings.Select(text => model.QuantityOf(ReadSet(text).Name).Name),
            .. model.Parameters.Where(name => setsOrders && model.QuantityOf(name).Kind is QuantityKind.Order),
        ];
    }

    /// <summary>MODEL as typed. Null only where it is optional.</summary>
    public string? Source(Invocation call) => call.Get(source);

    /// <summary>The model, for a command that works on one.</summary>
    public Model Read(Invocation call)
    {
        foreach (Option<string[]> option in new[] { scenario, order, derivative })
        {
            if (call.List(option) is not { Length: > 1 } items) continue;
            string hint = option == order ? " Write decimals with a point." : "";
            throw new InputException($"This command takes one {option.Name}, not {string.Join(',', items)}.{hint}");
        }
        return ReadAll(call)[0];
    }

    /// <summary>One model for each combination of scenario, derivative and order. The order varies fastest.</summary>
    public IReadOnlyList<Model> ReadAll(Invocation call)
    {
        Model model = Load(Source(call)!);
        string?[] scenarios = Choices(scenario), kinds = Choices(derivative), orders = Choices(order);
        if (orders is ["0", [not '-', ..], ..])
            throw new InputException(
                $"--order {call.All(order)[0]} is a list that starts with 0. Write decimals with a point, as in 0.9.");
        if ((long)scenarios.Length * kinds.Length * orders.Length > MostRuns)
            throw new InputException(
                $"These lists give more than {NumberText.Count(MostRuns)} runs. Use fracepi sweep for so many.");

        // The ordinary derivative has only one order, so it runs once however many are listed.
        return
        [
            .. from name in scenarios
               from kind in kinds
               from value in IsOrdinary(kind) && kinds.Length > 1 ? orders[..1] : orders
               select Changed(call, model, name, value, kind, isOnlyKind: kinds.Length == 1),
        ];

        string?[] Choices(Option<string[]> option) =>
            call.List(option) is { Length: > 0 } items ? [.. items.Distinct()] : [null];
    }

    private static (string Name, string Value) ReadSet(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is [_, _, ..] parts && parts.All(part => part.Contains('='))
            ? throw new InputException($"--set takes one value. Write --set {string.Join(" --set ", parts)}.")
            : Invocation.ReadPair(text, SetName, "beta=0.4");

    private static bool IsOrdinary(string? kind) =>
        kind is not null && DerivativeNames.Parse(kind) is DerivativeKind.Ordinary;

    private static Model Load(string name)
    {
        if (File.Exists(name)) return Model.Load(name);
        if (Examples.Names.Contains(name, StringComparer.OrdinalIgnoreCase)) return Examples.Load(name);
        string bare = Path.GetFileNameWithoutExtension(name);
        if (name == bare + ".epi" && Examples.Names.Contains(bare))
            throw new InputException($"There is no file {name}. For the built-in example, write {bare}.");
        if (name != bare || Directory.Exists(name) || File.Exists(name + ".epi")) return Model.Load(name);
        throw new InputException(
            $"There is no file or built-in example '{name}'. {Suggestion.Hint(name, Examples.Names)}");
    }

    private Model Changed(Invocation call, Model model, string? name, string? value, string? kind, bool isOnlyKind)
    {
        if (name is not null && (name != RunLabels.NoScenario || model.Scenarios.Contains(name)))
            model = model.WithScenario(name);
        if (value is not null) model = model.WithOrder(Invocation.ReadNumber(value, order.Name));
        bool asksForMemory = value is not null && model.Order < 1;
        foreach (string text in call.All(set))
        {
            (string target, string written) = ReadSet(text);
            double number = Invocation.ReadNumber(written, $"--set {target}");
            model = model.With(target, number);
            asksForMemory |= model.QuantityOf(target).Kind is QuantityKind.Order && number < 1;
        }
        if (IsOrdinary(kind) && isOnlyKind && asksForMemory)
            throw new InputException(
                "The ordinary derivative has order 1. Leave out the order, or use --derivative caputo.");
        if (kind is not null) model = model.WithDerivative(DerivativeNames.Parse(kind));
        return call.Number(until) is { } end ? model.Until(end) : model;
    }
}
