using FracEpi.Support;

namespace FracEpi;

/// <summary>The models that come with FracEpi.</summary>
public static class Examples
{
    private const string Folder = "examples/";

    /// <summary>Their names, the shortest model first.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Examples).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => resource[Folder.Length..])
            .OrderBy(name => Read(name).Length),
    ];

    /// <summary>The text of an example's model file. The name may end in <c>.epi</c>.</summary>
    /// <exception cref="InputException">There is no such example.</exception>
    public static string Text(string name) => Read(Resolve(name));

    /// <summary>An example as a model.</summary>
    /// <exception cref="InputException">There is no such example.</exception>
    public static Model Load(string name) => Model.Parse(Text(name), Resolve(name) + ".epi");

    private static string Resolve(string name)
    {
        string bare = name.EndsWith(".epi", StringComparison.OrdinalIgnoreCase) ? name[..^4] : name;
        return Names.FirstOrDefault(known => known.Equals(bare, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no example '{name}'. {Suggestion.Hint(bare, Names)}");
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(Folder + name)!);
        return reader.ReadToEnd();
    }
}
