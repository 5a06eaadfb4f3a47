using System.Text;
using System.Text.Unicode;

namespace FracEpi.Support;

/// <summary>Opens a user's file, and tells how its text is encoded.</summary>
internal static class InputFile
{
    /// <summary>Opens the file for reading, or says in plain words why it cannot.</summary>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path)) throw new InputException($"{path} is a folder. Name a file inside it.");
        if (!File.Exists(path)) throw new InputException($"There is no file {path}. {HintFor(path)}");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}");
        }
    }

    /// <summary>
    /// The encoding of text that starts with these bytes: what a byte-order mark says, else UTF-16 if every
    /// other byte is zero, else UTF-8 if they are valid as that, else Windows-1252, which is a guess.
    /// </summary>
    public static Encoding DetectEncoding(ReadOnlySpan<byte> head, bool isWholeFile)
    {
        switch (head)
        {
            case [0xEF, 0xBB, 0xBF, ..]: return Encoding.UTF8;
            case [0xFF, 0xFE, 0, 0, ..]: return Encoding.UTF32;
            case [0, 0, 0xFE, 0xFF, ..]: return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
            case [0xFF, 0xFE, ..]: return Encoding.Unicode;
            case [0xFE, 0xFF, ..]: return Encoding.BigEndianUnicode;
        }
        int evenZeros = 0, oddZeros = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i] == 0) evenZeros++;
            if (head[i + 1] == 0) oddZeros++;
        }
        if (oddZeros > head.Length / 8 && oddZeros > 8 * evenZeros) return Encoding.Unicode;
        if (evenZeros > head.Length / 8 && evenZeros > 8 * oddZeros) return Encoding.BigEndianUnicode;

        // A sample may end in the middle of a character.
        var whole = isWholeFile ? head : head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
        return Utf8.IsValid(whole) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    private static string HintFor(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        string searched = folder.Length == 0 ? "." : folder;
        string? closest = !Directory.Exists(searched) ? null : Suggestion.Closest(
            Path.GetFileName(path),
            Directory.EnumerateFiles(searched, "*", new EnumerationOptions()).Take(1000)
                .Select(f => Path.GetFileName(f)));
        return closest is null ? "Check the name and the folder." : $"Did you mean {Path.Combine(folder, closest)}?";
    }
}
