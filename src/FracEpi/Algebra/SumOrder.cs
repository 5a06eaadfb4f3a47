using FracEpi.Expressions;

namespace FracEpi.Algebra;

/// <summary>
/// Gives each short sum one order of terms wherever it appears: the order in which its author first wrote it or,
/// for a new sum of names, the order in which those names were first written.
/// </summary>
internal sealed class SumOrder
{
    private const int LongestSum = 40;

    private readonly Dictionary<string, Expr> sums = [];
    private readonly Dictionary<Expr, int> places = [];

    public SumOrder(IEnumerable<Expr> written)
    {
        foreach (Expr node in written.Nodes())
        {
            if (node is Symbol) places.TryAdd(node, places.Count);
            if (node is Sum { Size: <= LongestSum }) sums.TryAdd(Key(node), node);
        }
    }

    public Expr Of(Expr root) => root.Rewrite(node => node is not Sum { Size: <= LongestSum } sum ? node
        : sums.GetValueOrDefault(Key(sum))
            ?? (sum.Terms.All(places.ContainsKey) ? Build.Sum(sum.Terms.OrderBy(term => places[term])) : sum));

    // The same for every order of the terms and of their factors.
    private static string Key(Expr node) => node is Sum or Product
        ? $"({string.Join(node is Sum ? '+' : '*', node.Operands.Select(Key).Order(StringComparer.Ordinal))})"
        : $"({node})";
}
