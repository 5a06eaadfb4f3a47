using System.Text;

namespace FracEpi.Support;

/// <summary>Writes a file whole or not at all: to a temporary name beside it, then renamed.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        string target = Resolve(path);
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string reason = e.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new InputException($"Cannot write {path}: {reason}");
        }
        finally
        {
            if (File.Exists(temporary)) File.Delete(temporary);
        }
    }

    /// <summary>The full path behind any link. Call it before long work, to refuse a bad path at once.</summary>
    public static string Resolve(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new InputException("The output file has no name. Give one, such as result.csv.");
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
        if (Directory.Exists(target))
            throw new InputException($"Cannot write {path}: it is a folder. Name a file inside it.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new InputException($"Cannot write {path}: its folder does not exist. Create the folder first.");
        return target;
    }
}
