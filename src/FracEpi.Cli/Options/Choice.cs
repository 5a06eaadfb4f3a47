using System.Text.Json;
using FracEpi.Support;

namespace FracEpi.Cli;

/// <summary>An option whose values are an enumeration's names, written like <c>day-first</c>.</summary>
internal sealed class Choice<T>(string name, string helpName, string purpose)
    : Described<string>(name, helpName, $"{purpose}: {string.Join(", ", Words)}.")
    where T : struct, Enum
{
    private static readonly string[] Words =
        [.. Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];

    public T? Read(Invocation call)
    {
        if (call.Get(this) is not { } text) return null;
        int at = Array.IndexOf(Words, text.ToLowerInvariant());
        return at >= 0
            ? Enum.GetValues<T>()[at]
            : throw new InputException($"{Name} cannot be '{text}'. {Suggestion.Hint(text, Words)}");
    }
}
