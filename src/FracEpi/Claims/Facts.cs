using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Claims;

/// <summary>
/// Reads expressions that may also name R0 and the states at equilibrium, unless the model has those names.
/// </summary>
internal sealed class ClaimLanguage
{
    public const string R0 = "R0", Star = "_star";

    private readonly ModelDefinition widened;

    public ClaimLanguage(Model model)
    {
        var scope = new Scope();
        foreach (string name in model.States.Select(state => state + Star).Append(R0))
            scope.Names[name] = new Meaning(new Symbol(name), Uses.None);
        foreach ((string name, Meaning meaning) in model.Definition.Scope.Names) scope.Names[name] = meaning;
        (Model, widened) = (model, model.Definition with { Scope = scope });
    }

    public Model Model { get; }

    public Expr Read(string text, string origin) => ModelReader.Expression(widened, text, origin);
}

/// <summary>What is true of a model at one set of values.</summary>
/// <param name="Model">The model.</param>
/// <param name="R0">NaN if it has none.</param>
/// <param name="Points">Its equilibria, by rising total infected.</param>
internal sealed record Facts(Model Model, double R0, IReadOnlyList<Equilibrium> Points)
{
    /// <summary>The equilibrium that claims refer to.</summary>
    public Equilibrium? Point => Points.Count == 0 ? null : Points[^1];

    public string Place => Point?.Kind switch
    {
        EquilibriumKind.Endemic => "the endemic equilibrium",
        EquilibriumKind.DiseaseFree => "the disease-free equilibrium",
        _ => "the equilibrium",
    };

    public static Facts Of(Model model, CancellationToken cancellation) => new(
        model,
        model.Infected.Count == 0 ? double.NaN : new QuickR0(model).Evaluate(model.Values),
        Equilibria.Of(model, cancellation).Points);

    public static string Describe(IReadOnlyDictionary<string, double> values) =>
        string.Join(", ", values.Take(12).Select(pair => $"{pair.Key} = {NumberText.Short(pair.Value, 4)}"))
        + (values.Count > 12 ? ", …" : "");

    /// <summary>NaN if there is no equilibrium, or the state only accumulates.</summary>
    public double AtEquilibrium(string state) => Point?.State.GetValueOrDefault(state, double.NaN) ?? double.NaN;

    /// <summary>The value of an expression with the states at a point, by default the equilibrium.</summary>
    public double Evaluate(Expr expression, double[]? point = null)
    {
        Structure structure = Structure.Of(Model);
        return expression.Evaluate(name =>
            structure.IsState(name) ? point?[structure.IndexOf(name)] ?? AtEquilibrium(name)
            : structure.Slots.ContainsKey(name) ? Model[name]
            : name == Expr.Time.Name ? Model.Start
            : name == ClaimLanguage.R0 ? R0
            : AtEquilibrium(name[..^ClaimLanguage.Star.Length]));
    }
}
