using System.Globalization;
using FracEpi.Support;

namespace FracEpi.Data;

/// <summary>Dates as days since 1 January 1970, so that dated and numeric times share their arithmetic.</summary>
internal static class Days
{
    public static double Of(DateTime date) => (date - DateTime.UnixEpoch).TotalDays;

    public static DateTime ToDate(double days) =>
        new DateTime(1970, 1, 1).AddSeconds(Math.Round(days * TimeSpan.SecondsPerDay));

    public static string Label(double time, bool isDated) => isDated ? Iso(ToDate(time)) : NumberText.Short(time);

    public static string Iso(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
}
