using System.Text.Json;
using FracEpi.Language;
using FracEpi.Reporting;

namespace FracEpi.Web;

/// <summary>
/// What the page needs before it can ask anything: the models on offer, its menus' entries and the limits.
/// </summary>
internal static class Catalog
{
    private static readonly (ServedModel Model, string? Title)[] BuiltIn =
        [.. Examples.Names.Select(name => (ServedModel.OfExample(name), Examples.Load(name).Title))];

    public static void Write(Utf8JsonWriter json, ServedModel? served)
    {
        if (served is not null) json.Object("served", () => WriteModel(json, served, null));
        json.Objects("examples", BuiltIn, example => WriteModel(json, example.Model, example.Title));
        json.Strings("keywords", StatementParser.Keywords);
        json.WriteNumber("mostUploadBytes", Submission.MostUploadBytes);
        json.WriteString("tooLarge", Submission.TooLarge);
        json.WriteString("tooLong", Submission.TooLong);
        json.Object("menus", () =>
        {
            WriteMenu<DerivativeKind>(json, "derivative", kind => kind.Title());
            WriteMenu<Loss>(json, "loss");
            WriteMenu<DateStyle>(json, "dates");
            WriteMenu<DecimalMark>(json, "decimalMark");
            WriteMenu<DuplicateRule>(json, "duplicates");
        });
    }

    private static void WriteModel(Utf8JsonWriter json, ServedModel model, string? title)
    {
        json.WriteString("id", model.Id);
        json.WriteString("name", model.Name);
        json.WriteString("title", title);
        json.WritePropertyName("settings");
        JsonSerializer.Serialize(json, model.Settings!, Wire.Default.Settings);
        try
        {
            json.WriteString("text", model.Read());
        }
        catch (InputException e)
        {
            json.WriteString("error", e.Message);
        }
    }

    // By default an entry is spelled as on the command line, which is how messages name it.
    private static void WriteMenu<T>(Utf8JsonWriter json, string name, Func<T, string>? label = null)
        where T : struct, Enum => json.Objects(name, Enum.GetValues<T>(), entry =>
        {
            json.WriteString("value", entry.ToString());
            json.WriteString(
                "label", label?.Invoke(entry) ?? JsonNamingPolicy.KebabCaseLower.ConvertName(entry.ToString()));
        });
}
