using FracEpi.Language;

namespace FracEpi.Web;

/// <summary>The model that the page opens with.</summary>
/// <param name="Id">What the browser files its edits under, so that two files of one name never share them.</param>
/// <param name="Name">A file name for people.</param>
/// <param name="Read">Gives its present text.</param>
internal sealed record ServedModel(string Id, string Name, Func<string> Read)
{
    /// <summary>Where the sliders and menus start.</summary>
    public Settings? Settings { get; init; }

    /// <summary>The one file that the server reads. It is read anew each time, and never written.</summary>
    public static ServedModel OfFile(string path)
    {
        string full = Path.GetFullPath(path);
        return new($"file:{full}", Path.GetFileName(full), () => ModelReader.ReadText(full));
    }

    public static ServedModel OfExample(string name) =>
        new($"example:{name.ToLowerInvariant()}", $"{name.ToLowerInvariant()}.epi", () => Examples.Text(name));
}
