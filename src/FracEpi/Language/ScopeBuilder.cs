using FracEpi.Expressions;
using FracEpi.Support;

namespace FracEpi.Language;

/// <summary>Enters a file's declarations and <c>let</c> names into a scope, whatever order they come in.</summary>
internal static class ScopeBuilder
{
    public static void Fill(Scope scope, Syntax syntax, SourceFile source, Resolver resolver)
    {
        scope.Broken.UnionWith(syntax.Unread);
        RefuseRepeats(syntax.Declarations.Select(d => d.Name).Concat(syntax.Lets.Select(let => let.Name)), source);
        foreach (Declaration declaration in syntax.Declarations)
        {
            Uses uses = declaration.Kind switch
            {
                QuantityKind.State => Uses.State,
                QuantityKind.Control => Uses.Control,
                _ => Uses.None,
            };
            scope.Names.TryAdd(declaration.Name.Text, new Meaning(new Symbol(declaration.Name.Text), uses));
        }

        var lets =
            syntax.Lets.DistinctBy(let => let.Name.Text).Where(let => !scope.Names.ContainsKey(let.Name.Text)).ToList();
        var indexOf = Enumerable.Range(0, lets.Count).ToDictionary(i => lets[i].Name.Text);
        (List<int> order, List<int> circle) = DependencyOrder.Of(lets.Count, Needs);
        if (circle.Count > 0)
        {
            ReportCircle([.. circle.Select(i => lets[i].Name)], source);
            scope.Broken.UnionWith(Enumerable.Range(0, lets.Count).Except(order).Select(i => lets[i].Name.Text));
        }
        foreach ((Token name, List<Token> arguments, Written body) in order.Select(i => lets[i]))
        {
            RefuseRepeats(
                arguments.Where(argument => argument.Text != "t" || arguments.Count(a => a.Text == "t") > 1), source);
            scope.Names[name.Text] = resolver.Resolve(body, Uses.Anything, "", [.. arguments.Select(a => a.Text)]);
        }

        IEnumerable<int> Needs(int let) => lets[let].Body.Places.Keys
            .Select(node => (Name: node is Call call ? call.Name : ((Symbol)node).Name, IsCall: node is Call))
            .Where(use => indexOf.ContainsKey(use.Name) && (use.IsCall
                ? lets[indexOf[use.Name]].Arguments.Count > 0 || Functions.Find(use.Name) is null
                : !lets[let].Arguments.Exists(argument => argument.Text == use.Name)))
            .Select(use => indexOf[use.Name]);
    }

    public static void ReportCircle(IReadOnlyList<Token> circle, SourceFile source) => source.Report(
        circle[0].Span,
        $"This definition goes in a circle: {DependencyOrder.Describe([.. circle.Select(name => name.Text)])}.",
        "Write one of them without the other.");

    /// <summary>Reports each name that is given twice, and <c>t</c>.</summary>
    public static void RefuseRepeats(IEnumerable<Token> names, SourceFile source)
    {
        var first = new Dictionary<string, Token>();
        foreach (Token name in names.OrderBy(name => name.Span.Start))
        {
            if (name.Text == "t")
                source.Report(name.Span, "t is reserved for time.", "Choose another name.");
            else if (!first.TryAdd(name.Text, name))
                source.Report(
                    name.Span,
                    $"{name.Text} is already given on line {source.LineOf(first[name.Text].Span)}.",
                    "Remove one, or rename it.");
        }
    }
}
