using System.Globalization;
using FracEpi.Exploration;
using FracEpi.Support;

namespace FracEpi;

/// <summary>The values that one parameter, order, control or initial state takes in turn.</summary>
public sealed class SweepAxis
{
    // A rule and not a list, so that a long axis costs no memory.
    private readonly Func<int, double> valueAt;

    private SweepAxis(string name, int count, Func<int, double> valueAt)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Name, Count, this.valueAt) = (name, Design.CheckCount(count), valueAt);
    }

    /// <summary>What is varied.</summary>
    public string Name { get; }

    /// <summary>How many values it takes.</summary>
    public int Count { get; }

    /// <summary>The values, in order.</summary>
    public IEnumerable<double> Values => Enumerable.Range(0, Count).Select(valueAt);

    internal bool IsLogarithmic { get; private init; }

    internal double this[int position] => valueAt(position);

    /// <summary>The values listed.</summary>
    public static SweepAxis Of(string name, params IEnumerable<double> values) => values.ToArray() is [_, ..] all
        ? new(name, all.Length, position => all[position])
        : throw new InputException($"{name} is given no values. List at least one.");

    /// <summary>Evenly spaced values, both ends included.</summary>
    public static SweepAxis Linear(string name, double from, double to, int count)
    {
        // Whole numbers and one division give 0.3, where adding up steps gives 0.30000000000000004.
        double scale = 1;
        while (scale < 1e15 && (Math.Round(from * scale) / scale != from || Math.Round(to * scale) / scale != to))
            scale *= 10;
        (double first, double last, double divisor) = scale < 1e15
            ? (Math.Round(from * scale), Math.Round(to * scale), scale)
            : (from, to, 1);
        return new(name, count, Between(name, from, to, count, i =>
            ((first * (count - 1 - i)) + (last * i)) / (divisor * (count - 1))));
    }

    /// <summary>Values in a constant ratio, both ends included.</summary>
    public static SweepAxis Logarithmic(string name, double from, double to, int count)
    {
        if (!(from > 0 && to > 0)) throw new InputException($"Logarithmic steps of {name} need both ends above zero.");
        (double first, double last) = (Math.Log10(from), Math.Log10(to));
        // Rounding hides the last digit of a power, on which machines differ.
        Func<int, double> inside = i => Rounded(Math.Pow(10, first + ((last - first) * i / (count - 1))));
        return new(name, count, Between(name, from, to, count, inside)) { IsLogarithmic = true };

        static double Rounded(double value) =>
            double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>Refuses a name that the model lacks, or a value that it cannot take.</summary>
    internal void Check(Model model)
    {
        var quantity = model.QuantityOf(Name);
        // 0,1,0,2 is how 0.1 and 0.2 are written with decimal commas.
        if (Count > 2 && this[0] == 0 && this[1] != 0 && Values.Skip(2).Contains(0))
            throw new InputException($"The values of {Name} list 0 twice. Write decimals with a point, as in 0.1,0.2.");
        foreach (double value in Values)
        {
            if (quantity.Objection(value) is var (message, fix))
                throw new InputException($"Cannot vary {Name} so. {message} {fix}");
        }
    }

    private static Func<int, double> Between(
        string name, double from, double to, int count, Func<int, double> inside) =>
        count >= 2 || (count == 1 && from == to)
            ? i => i == 0 ? from : i == count - 1 ? to : inside(i)
            : throw new InputException(
                $"{name} needs at least 2 values to go from {NumberText.Short(from)} to {NumberText.Short(to)}.");
}
