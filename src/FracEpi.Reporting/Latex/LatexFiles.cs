using FracEpi.Support;

namespace FracEpi.Reporting;

/// <summary>Saves a document as a .tex file with its figures beside it, as NAME-figure-1.pdf and so on.</summary>
internal static class LatexFiles
{
    public static void Save(Document document, string path)
    {
        string folder = Path.GetDirectoryName(AtomicFile.Resolve(path))!;
        // \includegraphics cannot take every character that a file name can.
        string stem = string.Concat(Path.GetFileNameWithoutExtension(path).Select(c =>
            char.IsLetterOrDigit(c) || c is '-' or '_' ? c : '-'));
        int count = 0;
        AtomicFile.WriteText(path, new LatexRenderer(draw =>
        {
            string name = $"{stem}-figure-{NumberText.Exact(++count)}.pdf";
            AtomicFile.Write(Path.Combine(folder, name), draw);
            return name;
        }).Render(document));
    }
}
