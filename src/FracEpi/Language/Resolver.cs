using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>
/// Looks up the names of written expressions, expands each <c>let</c>, and checks what may stand where.
/// </summary>
internal sealed class Resolver(SourceFile source, Scope scope)
{
    private static readonly Dictionary<string, Uses> Operators = new()
    {
        ["total"] = Uses.Count,
        ["new"] = Uses.Count,
        ["integral"] = Uses.Cost,
        ["fractional_integral"] = Uses.Cost,
        ["final"] = Uses.Cost,
    };

    private long modelSize;

    /// <summary>The expanded expression. After a reported mistake it is NaN.</summary>
    /// <param name="written">The expression as typed.</param>
    /// <param name="allowed">What it may depend on.</param>
    /// <param name="role">What it is, for messages: "A parameter".</param>
    public Expr Resolve(Written written, Uses allowed, string role) => Resolve(written, allowed, role, []).Body;

    public Meaning Resolve(Written written, Uses allowed, string role, IReadOnlyList<string> arguments)
    {
        Uses uses = Uses.None;
        try
        {
            Expr body = Expand(written.Tree, allowed);
            if ((modelSize += body.Size) <= Limits.ModelSize) return new Meaning(body, uses, arguments.Count);
            source.Report(
                written.Span,
                $"With its 'let' names expanded, the model has over {NumberText.Count(Limits.ModelSize)} terms.",
                "Make it smaller.");
            source.ThrowIfMistaken();
        }
        catch (AbandonedException)
        {
            // The mistake is reported; the caller goes on to find others.
        }
        return new Meaning(double.NaN, Uses.None, arguments.Count);

        Expr Expand(Expr node, Uses permitted)
        {
            if (node is Symbol symbol && arguments.ToList().IndexOf(symbol.Name) is >= 0 and int index)
                return Placeholder(index);
            if (node is not (Symbol or Call))
                return Small(node.WithOperands([.. node.Operands.Select(o => Expand(o, permitted))]), written.Span);

            TextSpan place = written.Places[node];
            Meaning meaning = node is Call call
                ? LookUp(call, place, arguments)
                : LookUp((Symbol)node, place, arguments);
            if ((meaning.Uses & ~permitted) is not Uses.None and var barred) Refuse(barred, place, role);
            uses |= meaning.Uses;
            if (node is Symbol) return meaning.Body;

            // Counts and costs do not nest.
            Uses inner = (meaning.Uses & (Uses.Count | Uses.Cost)) == Uses.None ? permitted : permitted & Uses.Dynamics;
            ImmutableArray<Expr> values = [.. node.Operands.Select(operand => Expand(operand, inner))];
            return Small(
                meaning.Arguments == 0 ? meaning.Body.WithOperands(values) : Apply(meaning.Body, values, []), place);
        }
    }

    private static Symbol Placeholder(int index) => new($"#{index}");

    private static Expr Apply(Expr body, ImmutableArray<Expr> values, Dictionary<Expr, Expr> done)
    {
        if (body is Symbol { Name: ['#', .. var index] }) return values[int.Parse(index, provider: null)];
        if (done.TryGetValue(body, out Expr? applied)) return applied;
        return done[body] = body.WithOperands([.. body.Operands.Select(operand => Apply(operand, values, done))]);
    }

    private Expr Small(Expr node, TextSpan place) => node switch
    {
        { Size: > Limits.ExpressionSize } =>
            throw TooLarge(place, $"has over {NumberText.Count(Limits.ExpressionSize)} terms"),
        { Depth: > Limits.Nesting } => throw TooLarge(place, $"is nested more than {Limits.Nesting} levels deep"),
        _ => node,
    };

    private AbandonedException TooLarge(TextSpan place, string how) =>
        source.Abandon(
            place,
            $"With its 'let' names expanded, this expression {how}.",
            "Make constant parts parameters, which do not expand.");

    private Meaning LookUp(Symbol symbol, TextSpan place, IReadOnlyList<string> arguments)
    {
        string name = symbol.Name;
        if (scope.Names.TryGetValue(name, out Meaning? meaning))
        {
            if (meaning.Arguments == 0) return meaning;
            source.Report(place, $"{name} is a function of {Counted(meaning.Arguments)}.", $"Write {name}(…).");
        }
        else if (name == "t")
        {
            return new Meaning(Expr.Time, Uses.Time);
        }
        else if (name is "pi" or "π")
        {
            return new Meaning(Math.PI, Uses.None);
        }
        else if (!scope.Broken.Contains(name))
        {
            source.Report(place, $"'{source.Quote(place)}' is not declared.", FixFor(name, arguments));
        }
        return new Meaning(double.NaN, Uses.None);
    }

    private string FixFor(string name, IReadOnlyList<string> arguments)
    {
        if (Functions.Find(name) is not null) return $"{name} is a function: write {name}(…).";
        if (name == "e") return "For Euler's number write exp(1), and exp(x) for e^x. Or declare e.";
        for (int cut = 1; cut < Math.Min(name.Length, 40); cut++)
        {
            if (scope.Names.ContainsKey(name[..cut]) && scope.Names.ContainsKey(name[cut..]))
                return $"Did you mean {name[..cut]}*{name[cut..]}?";
        }
        return Suggestion.Closest(name, scope.Names.Keys.Concat(arguments)) is { } closest
            ? $"Did you mean {closest}?"
            : $"Declare it, for instance: parameter {name} = 1";
    }

    private Meaning LookUp(Call call, TextSpan place, IReadOnlyList<string> arguments)
    {
        bool declared = scope.Names.TryGetValue(call.Name, out Meaning? meaning) || arguments.Contains(call.Name)
            || call.Name == "t";
        if (meaning is { Arguments: > 0 }) return WithCount(meaning, meaning.Arguments, meaning.Arguments);

        // Function names ignore case, as keywords do. But gamma is too common a parameter to stand for Gamma.
        string name = declared ? call.Name : call.Name switch
        {
            "Γ" or "Gamma" => "Gamma",
            _ when call.Name.Equals("ln", StringComparison.OrdinalIgnoreCase) => "log",
            _ => call.Name.ToLowerInvariant(),
        };
        var head = new Call(name, []);
        if (Functions.Find(name) is { } function)
            return WithCount(new Meaning(head, Uses.None), function.Fewest, function.Most);
        if (Operators.TryGetValue(name, out Uses uses)) return WithCount(new Meaning(head, uses), 1, 1);
        if (scope.Broken.Contains(call.Name)) throw new AbandonedException();
        if (!declared)
        {
            var functions = Functions.Names.Concat(Operators.Keys)
                .Concat(scope.Names.Where(n => n.Value.Arguments > 0).Select(n => n.Key));
            throw source.Abandon(place, $"There is no function '{call.Name}'.", Suggestion.Hint(call.Name, functions));
        }
        string inside = call.Arguments[0].Size < 20 ? call.Arguments[0].ToString() : "…";
        throw inside == "t"
            ? source.Abandon(place, $"{name} is not a function.", $"Write {name} with no (t), or {name}*t to multiply.")
            : source.Abandon(
                place, $"{name} is not a function, and multiplication needs a '*'.", $"Write {name}*({inside}).");

        Meaning WithCount(Meaning found, int fewest, int most)
        {
            if (call.Arguments.Length >= fewest && call.Arguments.Length <= most) return found;
            string wanted = fewest == most ? Counted(fewest)
                : most == int.MaxValue ? $"{fewest} or more arguments"
                : $"{fewest} or {most} arguments";
            throw source.Abandon(
                place,
                $"{call.Name} takes {wanted}, and has {call.Arguments.Length} here.",
                "Commas part the arguments; a decimal takes a point.");
        }
    }

    private void Refuse(Uses barred, TextSpan place, string role)
    {
        string found = source.Quote(place);
        string what = barred.HasFlag(Uses.State) ? "a state" : barred.HasFlag(Uses.Control) ? "a control" : "time";
        (string message, string fix) = barred switch
        {
            >= Uses.Cost =>
                ($"'{found}' cannot stand here.", "Cost terms belong in 'minimize', and not inside each other."),
            >= Uses.Count =>
                ($"'{found}' cannot stand here.", "'total' and 'new' belong in 'observe', and not inside each other."),
            _ => (
                $"{role} cannot depend on {what}, as '{found}' does.",
                "Use numbers and parameters here. What changes with time is declared with 'let'."),
        };
        throw source.Abandon(place, message, fix);
    }

    private static string Counted(int arguments) => arguments == 1 ? "1 argument" : $"{arguments} arguments";
}
