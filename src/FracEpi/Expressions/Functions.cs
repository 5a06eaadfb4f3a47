using FracEpi.Numerics;
using MathNet.Numerics;

namespace FracEpi.Expressions;

/// <summary>A built-in function and how many arguments it takes.</summary>
internal sealed record Function(string Name, int Fewest, int Most, Func<ReadOnlySpan<double>, double> Apply);

/// <summary>The built-in functions of the model language.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Function> Table = new Function[]
    {
        new("if", 3, 3, x => x[0] != 0 ? x[1] : x[2]),
        new("exp", 1, 1, x => Math.Exp(x[0])),
        new("log", 1, 1, x => Math.Log(x[0])),
        new("sqrt", 1, 1, x => Math.Sqrt(x[0])),
        new("sin", 1, 1, x => Math.Sin(x[0])),
        new("cos", 1, 1, x => Math.Cos(x[0])),
        new("tan", 1, 1, x => Math.Tan(x[0])),
        new("tanh", 1, 1, x => Math.Tanh(x[0])),
        new("abs", 1, 1, x => Math.Abs(x[0])),
        new("min", 2, int.MaxValue, x => Fold(x, Math.Min)),
        new("max", 2, int.MaxValue, x => Fold(x, Math.Max)),
        new("Gamma", 1, 1, x => GammaFunction.Of(x[0])),
        new("digamma", 1, 1, x => SpecialFunctions.DiGamma(x[0])),
        new("mittag_leffler", 2, 3, x => MittagLeffler.ValueOrNaN(x[0], x.Length == 2 ? 1 : x[1], x[^1])),
    }.ToDictionary(function => function.Name);

    public static IEnumerable<string> Names => Table.Keys;

    public static Function Get(string name) =>
        Find(name) ?? throw new InvalidOperationException($"{name} is not a built-in function.");

    public static Function? Find(string name)
    {
        if (Table.TryGetValue(name, out Function? function)) return function;
        if (name is not [.., '\'', >= '0' and <= '2'] || Find(name[..^2]) is not { } parent) return null;
        return parent with { Name = name, Apply = x => Slope(parent, x, name[^1] - '0') };
    }

    /// <summary>
    /// The name of a function's slope in one argument, for slopes with no closed form.
    /// It is found numerically, to about nine digits, and cannot be typed in a model.
    /// </summary>
    public static string SlopeName(string name, int argument) => $"{name}'{(char)('0' + argument)}";

    private static double Slope(Function function, ReadOnlySpan<double> at, int argument)
    {
        double[] point = at.ToArray();
        double centre = point[argument], step = 2e-4 * Math.Max(Math.Abs(centre), 0.1);
        return ((8 * (Moved(1) - Moved(-1))) - (Moved(2) - Moved(-2))) / (12 * step);

        double Moved(int steps)
        {
            point[argument] = centre + (steps * step);
            return function.Apply(point);
        }
    }

    private static double Fold(ReadOnlySpan<double> values, Func<double, double, double> combine)
    {
        double result = values[0];
        foreach (double value in values[1..]) result = combine(result, value);
        return result;
    }
}
