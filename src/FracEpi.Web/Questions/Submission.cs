using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using FracEpi.Support;

namespace FracEpi.Web;

/// <summary>
/// A request's body: a question as one line of JSON, then the bytes of the data file, if there is one.
/// </summary>
internal sealed record Submission(Question Question, ArraySegment<byte> Upload)
{
    public const int MostUploadBytes = 128 << 20, MostModelCharacters = 1_000_000;

    /// <summary>Leaves room for a model in which every character is escaped.</summary>
    public const long MostBytes = MostUploadBytes + (8L * MostModelCharacters);

    public static string TooLarge =>
        $"The workbench takes a data file of up to {MostUploadBytes >> 20} MB. For a larger one, use fracepi fit.";

    public static string TooLong =>
        "The workbench takes a model of up to a million characters. For a longer one, use the command line.";

    /// <summary>The same for two submissions exactly when they ask the same.</summary>
    public string Fingerprint => Convert.ToHexString(SHA256.HashData(Upload.Array!));

    public static Submission Read(byte[] body)
    {
        int end = body.AsSpan().IndexOf((byte)'\n') is >= 0 and int at ? at + 1 : body.Length;
        if (body.Length - end > MostUploadBytes) throw new InputException(TooLarge);
        Question question = Parse(body.AsSpan(0, end));
        if (question.Text.Length > MostModelCharacters) throw new InputException(TooLong);
        return new(question, new(body, end, body.Length - end));
    }

    /// <summary>The upload as a model's text, in whatever encoding it was saved.</summary>
    public string UploadAsText()
    {
        string text = InputFile.DetectEncoding(Upload, isWholeFile: true).GetString(Upload).TrimStart('\uFEFF');
        return text.Length <= MostModelCharacters ? text : throw new InputException(TooLong);
    }

    private static Question Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            return JsonSerializer.Deserialize(line, Wire.Default.Question) ?? throw new JsonException();
        }
        catch (JsonException e)
        {
            throw new InputException($"The request cannot be read at {e.Path ?? "$"}. Reload the page.");
        }
    }
}

/// <summary>How questions and settings are spelled between the page and the server.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, UseStringEnumConverter = true, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(Question))]
internal sealed partial class Wire : JsonSerializerContext;
