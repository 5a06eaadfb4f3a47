using System.Text.Encodings.Web;
using System.Text.Json;

namespace FracEpi.Reporting;

/// <summary>Writes JSON without reflection. JSON has no NaN or infinity, so such a number becomes null.</summary>
internal static class Json
{
    private const int MostPending = 1 << 16;

    /// <summary>Writes one object, on one line, whose members the action supplies.</summary>
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> members)
    {
        // Greek names stay readable. This output is a file of its own, never part of a page.
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.Value(value ?? double.NaN);
    }

    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<double> values) =>
        json.Array(name, values, json.Value);

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string?> values) =>
        json.Array(name, values, json.WriteStringValue);

    /// <summary>A nested object, whose members the action writes.</summary>
    public static void Object(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    /// <summary>An array with one object for each item, whose members the action writes.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members) =>
        json.Array(name, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });

    public static void Warnings(this Utf8JsonWriter json, IEnumerable<Warning> warnings) =>
        json.Objects("warnings", warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
        });

    /// <summary>An array that reaches the stream as it grows, so that its length costs no memory.</summary>
    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending > MostPending) json.Flush();
        }
        json.WriteEndArray();
    }

    public static void Value(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value)) json.WriteNumberValue(value);
        else json.WriteNullValue();
    }
}
