using System.Collections.Immutable;
using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>Turns statements into a <see cref="ModelDefinition"/>, reporting all that does not fit together.</summary>
internal sealed class Binder
{
    private readonly SourceFile source;
    private readonly Syntax syntax;
    private readonly Scope scope = new();
    private readonly Resolver resolver;
    private readonly List<Declaration> declarations;
    private readonly Dictionary<string, Token> states;

    private Binder(SourceFile source, Syntax syntax)
    {
        (this.source, this.syntax) = (source, syntax);
        resolver = new Resolver(source, scope);
        declarations = [.. syntax.Declarations.DistinctBy(d => d.Name.Text).OrderBy(d => d.Kind)];
        states = declarations.Where(d => d.Kind is QuantityKind.State).ToDictionary(d => d.Name.Text, d => d.Name);
    }

    public static ModelDefinition Bind(SourceFile source, Syntax syntax) => new Binder(source, syntax).Bind();

    private ModelDefinition Bind()
    {
        CheckEssentials();
        ScopeBuilder.Fill(scope, syntax, source, resolver);
        List<Quantity> quantities = [.. declarations.Select(BindQuantity)];
        string modelOrder = ModelOrder(quantities);
        ImmutableArray<Flow> flows = [.. syntax.Flows.Select(flow => new Flow(
            flow.From is { } from ? StateName(from) : null,
            flow.To is { } to ? StateName(to) : null,
            Rate(flow.Rate),
            flow.Rate.Tree))];
        ScopeBuilder.RefuseRepeats(syntax.Infected, source);
        ScopeBuilder.RefuseRepeats(syntax.Observables.Select(observable => observable.Name), source);
        ScopeBuilder.RefuseRepeats(syntax.Scenarios.Select(scenario => scenario.Name), source);

        var definition = new ModelDefinition
        {
            Source = source.Text,
            FileName = source.Name,
            Scope = scope,
            Title = syntax.Title,
            Derivative = syntax.Derivative,
            Normalization = syntax.Normalization is { } scale
                ? resolver.Resolve(scale, Uses.None, "The normalization")
                : null,
            Start = syntax.Time is { } first ? resolver.Resolve(first.Start, Uses.None, "The start time") : 0,
            End = syntax.Time is { } last ? resolver.Resolve(last.End, Uses.None, "The end time") : 1,
            TimeUnit = syntax.Time?.Unit,
            Quantities = [.. quantities],
            ModelOrder = modelOrder,
            Flows = flows,
            Equations = Equations(flows, modelOrder),
            Infected = [.. syntax.Infected.Select(StateName)],
            Lets = [.. syntax.Lets.Select(let =>
                new Let(let.Name.Text, [.. let.Arguments.Select(a => a.Text)], let.Body.Tree))],
            Objective = syntax.Objective is { } cost ? ObjectiveBinder.Bind(cost, source, resolver, scope) : null,
            Observables = [.. syntax.Observables.Select(o =>
                new Observable(o.Name.Text, resolver.Resolve(o.Value, Uses.Dynamics | Uses.Count, ""), o.Value.Tree))],
            Scenarios = [.. syntax.Scenarios.Select(s => new Scenario(s.Name.Text, Assignments(s.Assignments)))],
        };
        source.ThrowIfMistaken();
        ValueChecks.Run(definition, syntax, source);
        source.ThrowIfMistaken();
        return definition;
    }

    private void CheckEssentials()
    {
        if (states.Count == 0 && source.MistakeCount == 0)
        {
            source.Report(
                new TextSpan(0, 0),
                "The model has no state.",
                "Declare each with its initial value: state S = 999, I = 1");
        }
        if (syntax.Time is null && !syntax.Unread.Contains("time") && !syntax.Unread.Contains("to"))
            source.Report(new TextSpan(0, 0), "The model has no time span.", "Add a line such as: time 0 to 100 days");
        if (states.Count <= Limits.States) return;
        source.Report(
            states.Values.ElementAt(Limits.States).Span,
            $"The model has {NumberText.Count(states.Count)} states, "
            + $"and the limit is {NumberText.Count(Limits.States)}.",
            "Merge some of them.");
        source.ThrowIfMistaken();
    }

    private Quantity BindQuantity(Declaration declaration)
    {
        (Uses allowed, string role) = declaration.Kind is QuantityKind.Control
            ? (Uses.Time, "A control's bound")
            : (Uses.None, "A range");
        return new Quantity(declaration.Name.Text, declaration.Kind, Value(declaration.Value, declaration.Kind))
        {
            Lower = declaration.Range is { Lower: var lower } ? resolver.Resolve(lower, allowed, role) : null,
            Upper = declaration.Range is { Upper: var upper } ? resolver.Resolve(upper, allowed, role) : null,
            Description = declaration.Comment,
            ValueSpan = declaration.Value.Span,
        };
    }

    private Expr Value(Written value, QuantityKind kind) => kind switch
    {
        QuantityKind.State => resolver.Resolve(value, Uses.State | Uses.Control, "An initial value"),
        QuantityKind.Control => resolver.Resolve(value, Uses.None, "A control's declared value"),
        QuantityKind.Order => resolver.Resolve(value, Uses.None, "An order"),
        _ => resolver.Resolve(value, Uses.None, "A parameter"),
    };

    private string ModelOrder(List<Quantity> quantities)
    {
        Token[] general =
            [.. declarations.Where(d => d.Kind is QuantityKind.Order && d.States.Count == 0).Select(d => d.Name)];
        foreach (Token extra in general.Skip(1))
        {
            source.Report(
                extra.Span,
                $"{general[0].Text} is already the model's order.",
                $"Name the states that {extra.Text} is for: add 'for E, I'.");
        }
        if (general.Length > 0) return general[0].Text;

        string name = "order";
        while (scope.Names.ContainsKey(name)) name += "_";
        quantities.Insert(0, new Quantity(name, QuantityKind.Order, Expr.One));
        return name;
    }

    private ImmutableArray<Equation> Equations(ImmutableArray<Flow> flows, string modelOrder)
    {
        ScopeBuilder.RefuseRepeats(declarations.SelectMany(order => order.States), source);
        var orders = new Dictionary<string, string>();
        foreach (Declaration order in declarations)
        {
            foreach (Token state in order.States) orders[StateName(state)] = order.Name.Text;
        }
        var equations = ByState(syntax.Equations);
        var infections = ByState(syntax.Infections);
        foreach (Token name in syntax.Infections.Select(i => i.Name).Where(name => states.ContainsKey(name.Text)))
        {
            if (!syntax.Infected.Exists(state => state.Text == name.Text) && !syntax.Unread.Contains("infected"))
            {
                source.Report(
                    name.Span, $"{name.Text} is not an infected state.", $"Add it to the list: infected {name.Text}");
            }
        }
        ILookup<string?, Flow> inflows = flows.ToLookup(flow => flow.To), outflows = flows.ToLookup(flow => flow.From);
        return [.. states.Values.Select(state =>
        {
            (Expr rate, Expr written) = RateOf(
                state, equations.GetValueOrDefault(state.Text), [.. inflows[state.Text], .. outflows[state.Text]]);
            return new Equation(state.Text, orders.GetValueOrDefault(state.Text, modelOrder), rate, written)
            {
                Infection = infections.TryGetValue(state.Text, out Assignment? infection)
                    ? Rate(infection.Value)
                    : null,
            };
        })];
    }

    private (Expr Rate, Expr Written) RateOf(Token state, Assignment? equation, Flow[] flows)
    {
        string name = state.Text;
        if (equation is not null && flows.Length > 0)
        {
            source.Report(
                equation.Name.Span,
                $"{name} has both an equation and flows.",
                $"Write the terms of D({name}) as flows too, or remove its flows.");
        }
        if (equation is not null) return (Rate(equation.Value), equation.Value.Tree);
        if (flows.Length > 0) return (Balance(flow => flow.Rate), Balance(flow => flow.Written));
        if (!syntax.Unread.Contains(name))
        {
            source.Report(
                state.Span,
                $"The state {name} has no equation and no flow.",
                $"Add D({name}) = …, or a flow such as '{name} -> : mu*{name}'.");
        }
        return (Expr.Zero, Expr.Zero);

        Expr Balance(Func<Flow, Expr> rate)
        {
            ImmutableArray<Expr> terms =
                [.. flows.Select(flow => flow.From == name ? new Negation(rate(flow)) : rate(flow))];
            return terms.Length == 1 ? terms[0] : new Sum(terms);
        }
    }

    private Dictionary<string, Assignment> ByState(List<Assignment> assignments)
    {
        ScopeBuilder.RefuseRepeats(assignments.Select(assignment => assignment.Name), source);
        return assignments.DistinctBy(assignment => assignment.Name.Text)
            .ToDictionary(assignment => StateName(assignment.Name));
    }

    private ImmutableArray<Setting> Assignments(List<Assignment> assignments)
    {
        ScopeBuilder.RefuseRepeats(assignments.Select(assignment => assignment.Name), source);
        return [.. assignments.Select(assignment =>
        {
            string name = assignment.Name.Text;
            if (declarations.Find(d => d.Name.Text == name) is { } target)
                return new Setting(name, Value(assignment.Value, target.Kind));
            if (!scope.Broken.Contains(name))
            {
                source.Report(
                    assignment.Name.Span,
                    $"'{name}' is not a parameter, order, control or state.",
                    Suggestion.Hint(name, declarations.Select(d => d.Name.Text)));
            }
            return new Setting(name, Expr.Zero);
        })];
    }

    private Expr Rate(Written rate) => resolver.Resolve(rate, Uses.Dynamics, "A rate");

    private string StateName(Token name)
    {
        if (!states.ContainsKey(name.Text) && !scope.Broken.Contains(name.Text))
        {
            string fix = Suggestion.Closest(name.Text, states.Keys) is { } closest
                ? $"Did you mean {closest}?"
                : $"Declare it with its initial value: state {name.Text} = 0";
            source.Report(name.Span, $"'{name.Text}' is not a state.", fix);
        }
        return name.Text;
    }
}
