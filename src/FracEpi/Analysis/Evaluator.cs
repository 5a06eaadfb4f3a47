using FracEpi.Expressions;

namespace FracEpi.Analysis;

internal sealed class Evaluator(IReadOnlyList<Expr> outputs, IReadOnlyDictionary<string, int> slots)
{
    public void Run(double[] values, Span<double> results)
    {
        Func<string, double> valueOf = name => values[slots[name]];
        for (int i = 0; i < outputs.Count; i++) results[i] = outputs[i].Evaluate(valueOf);
    }
}
