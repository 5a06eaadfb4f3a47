using FracEpi.Language;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>A model with one thing changed. It is made on demand, since the change may not be valid.</summary>
internal sealed record Variant(Prose Label, Func<Model> Make)
{
    /// <summary>The results of the variants that can be worked out, and a warning for each of the others.</summary>
    /// <exception cref="ComputationException">None can.</exception>
    public static (List<(Prose Label, T Result)> Done, List<Warning> Failures) Try<T>(
        IEnumerable<Variant> variants, Func<Model, T> work)
    {
        (List<(Prose, T)> done, List<Warning> failures, string? first) = ([], [], null);
        foreach (Variant variant in variants)
        {
            try
            {
                done.Add((variant.Label, work(variant.Make())));
            }
            catch (Exception e) when (e is ComputationException or InputException)
            {
                failures.Add(new("run-failed", $"The run for {variant.Label.ToLabel()} is left out. {e.Message}"));
                first ??= $"For {variant.Label.ToLabel()}: {e.Message}";
            }
        }
        return done.Count > 0 ? (done, failures) : throw new ComputationException($"No run succeeds. {first}");
    }

    /// <summary>
    /// The first warning of each code, with the variants that have one. Where the model itself jumps at the start,
    /// the findings have said so already.
    /// </summary>
    public static IEnumerable<Warning> Gather(
        Model model, IEnumerable<(Prose Label, IReadOnlyList<Warning> Warnings)> results) =>
        from result in results
        from warning in result.Warnings
        where warning.Code != "initial-jump" || model.Kernels.All(kernel => kernel.Instant == 0)
        group (Label: result.Label.ToLabel(), warning.Message) by warning.Code into same
        let others = same.Select(item => item.Label).Distinct().Skip(1).ToArray()
        let likewise = others.Length == 0 ? "" : $" The same warning applies to {string.Join("; ", others)}."
        select new Warning(same.Key, $"For {same.First().Label}: {same.First().Message}{likewise}");
}

/// <summary>The orders, scenarios and derivatives that a report sets side by side.</summary>
internal sealed class Variants
{
    private const int MostOrders = 8;
    private const double NearOrder = 0.051, StandInOrder = 0.9;

    private static readonly double[] Fractional = [0.5, 0.7, 0.9];

    private readonly Model model;

    public Variants(Model model, IReadOnlyList<double>? orders)
    {
        if (orders is { Count: > MostOrders } || orders?.Any(order => order is not (> 0 and <= 1)) is true)
            throw new InputException($"A report compares up to {MostOrders} orders, each above 0 and at most 1.");
        this.model = model;
        double[] own = model.Derivative is DerivativeKind.Ordinary
            ? [1]
            : [.. model.Definition.Equations.Select(equation => model[equation.Order]).Distinct()];
        Orders = own is [var only]
            ? [.. (orders ?? Usual(only)).Append(only).Distinct().Order().Select(AtOrder)]
            : [new($"the declared orders", () => model), .. (orders ?? Usual(1)).Distinct().Order().Select(AtOrder)];

        // On top of another scenario, a scenario would no longer be what the file describes.
        Scenarios = model.Scenario is not null ? [] :
        [
            new($"{RunLabels.NoScenario}", () => model),
            .. model.Scenarios.Select(name => new Variant($"{name}", () => model.WithScenario(name))),
        ];

        // At order 1 every kind is the ordinary derivative, and there would be nothing to compare.
        Derivatives = [.. Enum.GetValues<DerivativeKind>().Select(kind => new Variant(
            $"{kind.Title()}", () => (own is [1] ? model.WithOrder(StandInOrder) : model).WithDerivative(kind)))];
    }

    public IReadOnlyList<Variant> Orders { get; }

    public IReadOnlyList<Variant> Scenarios { get; }

    public IReadOnlyList<Variant> Derivatives { get; }

    // The model's own order takes the place of one that is close to it.
    private static IEnumerable<double> Usual(double own) =>
        Fractional.Where(order => Math.Abs(order - own) > NearOrder).Append(1);

    private Variant AtOrder(double order) =>
        new($"{Markup.Of($"{model.Definition.ModelOrder} = {order:4}")}", () => model.WithOrder(order));
}
