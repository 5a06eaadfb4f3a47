using System.Globalization;
using System.Text;
using FracEpi.Expressions;

namespace FracEpi.Tests.Analysis;

/// <summary>Models of many kinds from the literature, and the five papers'.</summary>
internal static class Zoo
{
    private static readonly string Folder = Repository.PathOf("tests/FracEpi.Tests/Analysis/Models");

    private static readonly string[] Papers =
        ["seir-constant-controls", "seair-saturating", "seir-clearance", "seir-vaccine-drug", "seir-general-incidence"];

    public static IEnumerable<string> Names =>
        Directory.GetFiles(Folder).Select(Path.GetFileNameWithoutExtension).Order().Concat(Papers);

    /// <summary>A model by name, with changes such as <c>"beta=0.1 gamma=2"</c>.</summary>
    public static Model Load(string name, string changes = "") =>
        changes.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(change => change.Split('='))
        .Aggregate(
            Papers.Contains(name) ? Examples.Load(name) : Model.Load(Path.Combine(Folder, name + ".epi")),
            (model, change) => model.With(change[0], double.Parse(change[1], CultureInfo.InvariantCulture)));

    /// <summary>The model with each rate multiplied by a seeded factor between 1/spread and spread.</summary>
    public static Model Shaken(this Model model, Random random, double spread)
    {
        foreach (string name in model.Parameters.Where(name =>
            model.QuantityOf(name).Kind is not FracEpi.Language.QuantityKind.Order))
        {
            if (model.Formulas[model.SlotOf(name)].Operands.Length > 0) continue;
            double value = model[name] * Math.Pow(spread, (2 * random.NextDouble()) - 1);
            // Shares stay shares.
            model = model.With(name, model[name] < 1 ? Math.Min(value, 0.95) : value);
        }
        return model;
    }

    /// <summary>The value of a formula, read by the model language's own parser.</summary>
    public static double ValueOf(this Model model, string formula, IReadOnlyDictionary<string, double> states = null) =>
        model.ValueOf(Model.Parse($"{model.Source}\nobserve checked = {formula}\n").Definition.Observables[^1].Value,
            states);

    public static double ValueOf(this Model model, Expr expression, IReadOnlyDictionary<string, double> states) =>
        expression.Evaluate(name =>
            name == "t" ? model.Start : states?.GetValueOrDefault(name, model[name]) ?? model[name]);

    public static Model Parse(string text) => Model.Parse($"time 0 to 10\n{text}");

    /// <summary>An SEIR model in age groups that all meet, with standard or mass-action incidence.</summary>
    public static Model AgeStructured(int groups, bool standard, double beta)
    {
        var text = new StringBuilder();
        void Line(FormattableString line) => text.AppendLine(line.ToString(CultureInfo.InvariantCulture));
        Line($"order alpha = 0.9\ntime 0 to 100\nparameter beta = {beta}, sigma = 0.2, gamma = 0.1, mu = 0.001");
        var all = Enumerable.Range(1, groups).ToArray();
        Line($"infected {string.Join(", ", all.Select(i => $"E{i}, I{i}"))}");
        foreach (int i in all)
        {
            Line($"parameter L{i} = {100 + (10 * i)}");
            Line($"state S{i} = {90_000 + (10_000 * i)}, E{i} = 0, I{i} = 10, R{i} = 0");
            Line($"let N{i} = {(standard ? $"S{i} + E{i} + I{i} + R{i}" : $"L{i}/mu")}");
            string force = string.Join(" + ", all.Select(j =>
                FormattableString.Invariant($"{Math.Round(1.0 / (1 + Math.Abs(i - j)), 3)}*I{j}/N{j}")));
            Line($"-> S{i} : L{i}");
            Line($"S{i} -> E{i} : beta*S{i}*({force})");
            Line($"E{i} -> I{i} : sigma*E{i}");
            Line($"I{i} -> R{i} : gamma*I{i}");
            foreach (char state in "SEIR") Line($"{state}{i} -> : mu*{state}{i}");
        }
        return Model.Parse(text.ToString());
    }
}
