using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using FracEpi.Support;

namespace FracEpi.Exploration;

/// <summary>
/// The finished pieces of one job, in the format that docs/clusters.md fixes. Each file appears whole or not at all,
/// and a piece is the same whoever computes it, so any number of processes may share a folder without locks.
/// </summary>
internal sealed class WorkFolder
{
    private const int Format = 1, DigestBytes = SHA256.HashSizeInBytes, HeaderBytes = DigestBytes + (2 * sizeof(int));
    private const string Advice = "Give this job another --work folder, or delete that one.";

    private readonly string root;
    private readonly Fingerprint fingerprint;

    private WorkFolder(string root, Batch batch)
    {
        (this.root, fingerprint) = (root, new Fingerprint(batch));
        string manifest = Path.Combine(root, "fracepi-job.json");
        Directory.CreateDirectory(root);
        if (!File.Exists(manifest)) AtomicFile.WriteText(manifest, Manifest(batch));
        Pieces = Piece.Split(batch.Design.Count, ReadRunsPerPiece(manifest));
        Directory.CreateDirectory(Path.Combine(root, "pieces"));
    }

    public string Root => root;

    public Piece[] Pieces { get; }

    /// <exception cref="InputException">The folder cannot be made, or belongs to another job or a later
    /// format.</exception>
    public static WorkFolder Open(string root, Batch batch)
    {
        if (string.IsNullOrWhiteSpace(root)) throw new InputException("The work folder has no name. Give one.");
        try
        {
            return new WorkFolder(root, batch);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot use '{root}' as the work folder: {e.Message}");
        }
    }

    /// <summary>The pieces that are absent or damaged: of one share, or of the whole job.</summary>
    public List<Piece> Missing(Shard? shard = null) =>
        [.. Pieces.Where(piece => shard?.Holds(piece) != false && Read(piece) is null)];

    /// <summary>A piece's records, or null if it is absent or damaged.</summary>
    public byte[]? Read(Piece piece)
    {
        string path = PathOf(piece);
        if (!File.Exists(path)) return null;
        ReadOnlySpan<byte> file = File.ReadAllBytes(path);
        if (file.Length < HeaderBytes + DigestBytes || !file.EndsWith(SHA256.HashData(file[..^DigestBytes])))
            return null;
        if (!file.StartsWith(fingerprint.Digest))
            throw new InputException($"{path} is a piece of another job. {Advice}");
        return file.StartsWith(Header(piece)) ? file[HeaderBytes..^DigestBytes].ToArray() : null;
    }

    public void Write(Piece piece, byte[] records) => AtomicFile.Write(PathOf(piece), stream =>
    {
        byte[] content = [.. Header(piece), .. records];
        stream.Write(content);
        stream.Write(SHA256.HashData(content));
    });

    private string PathOf(Piece piece) =>
        Path.Combine(root, "pieces", piece.Index.ToString("D4", CultureInfo.InvariantCulture) + ".bin");

    private byte[] Header(Piece piece)
    {
        byte[] header = new byte[HeaderBytes];
        fingerprint.Digest.CopyTo(header, 0);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(DigestBytes), piece.FirstRun);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(DigestBytes + sizeof(int)), piece.Runs);
        return header;
    }

    private string Manifest(Batch batch) => new JsonObject
    {
        ["format"] = Format,
        ["fingerprint"] = fingerprint.ToString(),
        ["runs"] = batch.Design.Count,
        ["runsPerPiece"] = batch.RunsPerPiece,
        ["job"] =
            new JsonObject(fingerprint.Parts.Select(part => KeyValuePair.Create(part.Name, (JsonNode?)part.Value))),
    }.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n";

    private int ReadRunsPerPiece(string manifest)
    {
        try
        {
            var job = JsonElement.Parse(File.ReadAllText(manifest));
            if (job.GetProperty("format").GetInt32() is not Format and int format)
            {
                throw new InputException(
                    $"The work folder {root} has format {NumberText.Exact(format)}, and this FracEpi reads format " +
                    $"{NumberText.Exact(Format)}. Update FracEpi, or use another --work folder.");
            }
            if (job.GetProperty("fingerprint").GetString() != fingerprint.ToString())
            {
                string[] changed = [.. fingerprint.Parts
                    .Where(part => job.GetProperty("job").GetProperty(part.Name).GetString() != part.Value)
                    .Select(part => part.Name).DefaultIfEmpty("fingerprint")];
                throw new InputException($"The work folder {root} belongs to another job, " +
                    $"which differs in its {string.Join(" and ", changed)}. {Advice}");
            }
            return job.GetProperty("runsPerPiece").GetInt32() is > 0 and int size ? size : throw new FormatException();
        }
        catch (Exception e)
            when (e is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(
                $"{manifest} is damaged. Delete that file and run the job again: its pieces will still be used.");
        }
    }
}
