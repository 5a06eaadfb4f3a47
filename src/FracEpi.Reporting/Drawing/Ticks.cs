using System.Globalization;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>A position on an axis, as a power of ten if that is logarithmic. A minor tick has no label.</summary>
internal readonly record struct Tick(double Position, string? Label);

/// <summary>Round positions on an axis, with labels that are the same in every locale.</summary>
internal static class Ticks
{
    /// <summary>About <paramref name="most"/> labelled ticks or fewer, between two positions.</summary>
    public static Tick[] Of(Axis axis, double low, double high, int most) => [.. (axis.Scale switch
    {
        AxisScale.Category => axis.Categories.Select((name, i) => new Tick(i, name)),
        AxisScale.Log => Logarithmic(low, high, most),
        AxisScale.Date => Dates(low, high, Math.Max(2, most * 2 / 3)),
        _ => Linear(low, high, most),
    }).Where(tick => Math.Abs(tick.Position - ((low + high) / 2)) <= (high - low) * 0.500001)];

    private static IEnumerable<Tick> Linear(double low, double high, int most)
    {
        double step = RoundStep((high - low) / most), size = Math.Max(Math.Abs(low), Math.Abs(high));
        // Very large and very small labels share one power of ten.
        double power = size is >= 1e-3 and < 1e5 ? 0 : Math.Floor(Math.Log10(size)), unit = Math.Pow(10, power);
        string format = "0." + new string('#', Math.Clamp(2 - (int)Math.Log10(step / unit), 0, 18));
        return Multiples(step, low, high).Select(value => new Tick(value, value == 0 ? "0" :
            (value / unit).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−')
            + (power == 0 ? "" : "×" + PowerOfTen(power))));
    }

    private static IEnumerable<Tick> Logarithmic(double low, double high, int most)
    {
        if (high - low < 1.2)
            return Linear(Math.Pow(10, low), Math.Pow(10, high), most)
                .Select(tick => tick with { Position = Math.Log10(tick.Position) });
        double step = Math.Max(1, RoundStep((high - low) / (most + 1)));
        bool plain = low > -3.5 && high < 4.5;
        IEnumerable<Tick> major = Multiples(step, low, high).Select(power =>
            new Tick(power, plain ? NumberText.Short(Math.Pow(10, power)) : PowerOfTen(power)));
        if (step > 1) return major;
        return major.Concat(Multiples(1, low - 1, high).SelectMany(power =>
            Enumerable.Range(2, 8).Select(multiple => new Tick(power + Math.Log10(multiple), null))));
    }

    private static IEnumerable<Tick> Dates(double low, double high, int most)
    {
        double wanted = (high - low) / most;
        if (wanted <= 14)
        {
            // Day 4 was a Monday. The first label carries the year.
            int days = wanted <= 1 ? 1 : wanted <= 2 ? 2 : wanted <= 4 ? 4 : wanted <= 7 ? 7 : 14;
            return Multiples(days, low - 4, high - 4)
                .Select((day, i) => Dated(Axis.DateOf(day + 4), i == 0 ? "d MMM yyyy" : "d MMM"));
        }
        double months = wanted / 30.5;
        double step = months <= 3 ? Math.Ceiling(months) : months <= 6 ? 6 : 12 * Math.Max(1, RoundStep(months / 12));
        return Multiples(step, (low / 30.4375) - 1, (high / 30.4375) + 1)
            .Select(month => Dated(DateTime.UnixEpoch.AddMonths((int)month), step < 12 ? "MMM yyyy" : "yyyy"));

        static Tick Dated(DateTime date, string format) =>
            new(Axis.Day(date), date.ToString(format, CultureInfo.InvariantCulture));
    }

    private static string PowerOfTen(double power) => new Numeral("10").Sup(power).ToLabel();

    // The least of 1, 2 and 5 times a power of ten that is no smaller.
    private static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * ((least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
    }

    private static IEnumerable<double> Multiples(double step, double low, double high)
    {
        double first = Math.Ceiling((low / step) - 1e-9);
        return Enumerable.Range(0, (int)Math.Clamp((high / step) - first + 1.000001, 0, 1000))
            .Select(i => (first + i) * step);
    }
}
