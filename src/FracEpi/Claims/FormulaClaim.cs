using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Support;

namespace FracEpi.Claims;

/// <summary>
/// A formula for R0 or for a state at equilibrium, tried at the model's values and at others near them.
/// </summary>
internal sealed class FormulaClaim
{
    private const int Trials = 20;
    private const double Agreement = 1e-7;

    private readonly string text, subject;
    private readonly Expr formula;
    private readonly bool isOfState;

    public FormulaClaim(string text, ClaimLanguage language)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } left, { Length: > 0 } right])
            throw new InputException($"A claim is a name, = and a formula, as in R0=beta/gamma, not '{text}'.");
        IReadOnlyList<string> states = language.Model.States;
        string name = Spelling.Canonical(left);
        subject = states.FirstOrDefault(state => name == state || name == state + "*") ?? name;
        isOfState = states.Contains(subject);
        if (!isOfState && subject != ClaimLanguage.R0)
        {
            string hint = Suggestion.Hint(left, [.. states, ClaimLanguage.R0]);
            throw new InputException($"A claim is about R0 or a state, not '{left}'. {hint}");
        }
        (this.text, formula) = (text, language.Read(right, $"the claim for {subject}"));
    }

    public ClaimResult Try(Facts own, CancellationToken cancellation)
    {
        if (double.IsNaN(Truth(own)))
        {
            return new(text, Verdict.Unknown,
                isOfState ? $"No equilibrium value of {subject} was found." : "The model has no R0.");
        }
        return Search(own, cancellation) with { Claimed = own.Evaluate(formula), Derived = Truth(own) };
    }

    private ClaimResult Search(Facts own, CancellationToken cancellation)
    {
        if (!Holds(own)) return new(text, Verdict.Refuted, $"{Difference(own)}.");
        var random = new Random(1);
        int tried = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            Dictionary<string, double> values = Nearby(own.Model, random);
            if (At(own.Model, values, cancellation) is not { } other || double.IsNaN(Truth(other))) continue;
            if (isOfState && other.Point?.Kind != own.Point?.Kind) continue;
            tried++;
            if (Holds(other)) continue;
            string reason =
                $"It holds at the model's own values, but not at {Facts.Describe(values)}. {Difference(other)}.";
            return new(text, Verdict.Refuted, reason) { Witness = values };
        }
        return new(text, Verdict.Supported,
            $"It gives {Subject(own)}, {NumberText.Short(Truth(own))}, and is right at {NumberText.Count(tried)} other "
            + "sets of values.");
    }

    private double Truth(Facts facts) => isOfState ? facts.AtEquilibrium(subject) : facts.R0;

    private string Subject(Facts facts) => isOfState ? $"{subject} at {facts.Place}" : subject;

    private bool Holds(Facts facts) =>
        Math.Abs(facts.Evaluate(formula) - Truth(facts)) <= Agreement * Math.Abs(Truth(facts));

    private string Difference(Facts facts)
    {
        (double claimed, double truth) = (facts.Evaluate(formula), Truth(facts));
        int digits = NumberText.Short(claimed) == NumberText.Short(truth) ? 10 : 6;
        return $"It gives {NumberText.Short(claimed, digits)}, where {Subject(facts)} is "
            + $"{NumberText.Short(truth, digits)}";
    }

    private static Facts? At(Model model, Dictionary<string, double> values, CancellationToken cancellation)
    {
        try
        {
            return Facts.Of(
                values.Aggregate(model, (changed, pair) => changed.With(pair.Key, pair.Value)), cancellation);
        }
        catch (InputException)
        {
            // The model does not allow these values.
            return null;
        }
    }

    // A value of zero is raised a little, since it would hide every mistake in its own terms.
    private static Dictionary<string, double> Nearby(Model model, Random random) => model.Definition.Quantities
        .Where((quantity, slot) =>
            quantity.Kind is QuantityKind.Parameter or QuantityKind.Control && !model.Formulas[slot].Names().Any())
        .ToDictionary(quantity => quantity.Name, quantity => model[quantity.Name] is not 0 and double value
            ? value * double.Lerp(0.8, 1.2, random.NextDouble())
            : Math.Pow(10, -1 - (3 * random.NextDouble())));
}
