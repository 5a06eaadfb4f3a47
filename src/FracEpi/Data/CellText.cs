using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FracEpi.Data;

/// <summary>The words that tables use, and ways to compare texts as a person would.</summary>
internal static partial class CellText
{
    private const string Accented = "àáâãäåāăąçćčďèéêëēėęěğìíîïīıİłñńňòóôõöøőřśşšșţťțùúûüūůűýÿźżžйё";
    private const string Unaccented = "aaaaaaaaacccdeeeeeeeegiiiiiiilnnnooooooorsssstttuuuuuuuyyzzzие";

    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "NA", "N/A", "n.a.", "#N/A", "#NV", "<NA>", "NaN", "null", "none", "missing", "unknown", "ND", "n.d.",
        "NR", "k.A.", "\\N", ".", "..", "...", "…", "-", "--", "–", "—", "?", ":",
    };

    private static readonly string[] DateWords =
        "date datum data fecha дата 日付 日期".Split(' ');

    private static readonly string[] WeekWords =
        "week weeks wk epiweek isoweek yearweek woche meldewoche kw semaine semana settimana".Split(' ');

    private static readonly string[] MonthWords = "month monat mois mes mese".Split(' ');

    private static readonly string[] OtherTimeWords =
        "t time times timestamp day days hour hours quarter year years zeit tag jour dia giorno".Split(' ');

    private static readonly string[] SummaryWords =
        "total totals subtotal sum mean average summe gesamt insgesamt totale totaal".Split(' ');

    public static bool IsMissing(string text) => MissingMarks.Contains(text);

    public static bool IsSpreadsheetError(string text) =>
        text is ['#', >= 'A' and <= 'Z', .., '!' or '?'] or "#N/A" or "#NV"
            && !text.Contains(' ', StringComparison.Ordinal);

    public static bool NamesDate(string header) => Words(header).Any(DateWords.Contains);

    public static bool NamesWeek(string header) => Words(header).Any(WeekWords.Contains);

    public static bool NamesMonth(string header) => Words(header).Any(MonthWords.Contains);

    /// <summary>
    /// Whether a header is a word for time and little else: "Day" or "time (h)", but not "cases per day".
    /// </summary>
    public static bool NamesTime(string header) => Words(header) is [var first, ..]
        && (OtherTimeWords.Contains(first) || NamesDate(first) || NamesWeek(first) || NamesMonth(first));

    public static bool NamesSummary(string text) => Words(text).Any(SummaryWords.Contains);

    /// <summary>Whether a label, such as "Total" or "All ages", stands for the other rows together.</summary>
    public static bool NamesWhole(string label) => NamesSummary(label) || Words(label) is ["all" or "alle", ..];

    /// <summary>Without the spaces and invisible characters at its ends.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsInvisible(text[0])) text = text[1..];
        while (!text.IsEmpty && IsInvisible(text[^1])) text = text[..^1];
        return text;
    }

    /// <summary>
    /// In lower case, without accents, and with one form of each digit, space and dash. Unicode normalisation would
    /// do most of this, but it is absent under invariant globalization.
    /// </summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text)) return text.ToLowerInvariant();
        var folded = new StringBuilder(text.Length);
        foreach (char c in text.ToLowerInvariant())
        {
            if (char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format) continue;
            folded.Append(c switch
            {
                >= '！' and <= '～' => (char)(c - '！' + '!'),
                '−' or '–' or '‐' or '‑' => '-',
                '’' => '\'',
                _ when char.IsWhiteSpace(c) => ' ',
                _ when char.IsDigit(c) => (char)('0' + char.GetNumericValue(c)),
                _ => Accented.IndexOf(c, StringComparison.Ordinal) is >= 0 and var at ? Unaccented[at] : c,
            });
        }
        return folded.ToString();
    }

    /// <summary>What is left of a name when "In bed", "in_bed" and "inBed" are the same.</summary>
    public static string Key(string name) => string.Concat(Fold(name).Where(char.IsLetterOrDigit));

    /// <summary>"cases (n)" becomes "cases".</summary>
    public static string WithoutUnit(string header) =>
        header.IndexOfAny(['(', '[']) is >= 0 and var at ? header[..at] : header;

    public static string[] Words(string text) => [.. Word().Matches(text).Select(word => Fold(word.Value))];

    /// <summary>Safe to quote in a message: short, and with nothing that drives a terminal.</summary>
    public static string Shown(string text) =>
        string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "…" : "");

    /// <summary>The first few of a list, for a message.</summary>
    public static string Few(IEnumerable<string> items, int most = 5)
    {
        string[] first = [.. items.Take(most + 1)];
        string between = first.Any(item => item.AsSpan().Contains(',')) ? "; " : ", ";
        return string.Join(between, first.Length > most ? [.. first[..most], "…"] : first);
    }

    /// <summary>"1 row", "2 rows".</summary>
    public static string Counted(int count, string noun) =>
        $"{Support.NumberText.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>An option's argument as it must be typed in a shell.</summary>
    public static string Argument(string text) =>
        text.All(c => char.IsLetterOrDigit(c) || c is '_' or '=' or '/' or '.' or '-') ? text : $"\"{Shown(text)}\"";

    private static bool IsInvisible(char c) => c is <= ' ' or '\uFEFF' or '\u200B' || char.IsWhiteSpace(c);

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
