using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using FracEpi.Expressions;
using FracEpi.Language;

namespace FracEpi.Exploration;

/// <summary>
/// What tells one job from another. Work folders keep it, so it is made only of what the user gave, in a form that
/// must never change: nothing of the program's version, the machine, the paths or the number of threads.
/// </summary>
internal sealed class Fingerprint
{
    public Fingerprint(Batch batch)
    {
        Model model = batch.Model;
        if (model.Signals is { Count: > 0 })
            throw new InputException(
                "A work folder cannot tell one control schedule from another. Leave out the folder or the schedule.");
        Parts =
        [
            ("model", Of(Statements(model.Source))),
            ("scenario", model.Scenario ?? ""),
            ("settings", Of(Settings(model))),
            ("derivative", model.Derivative.Keyword()),
            ("horizon", model.FixedEnd is { } end ? Of([end]) : ""),
            ("variation", batch.Design.Identity),
            ("measures", Of(batch.Measures.Select(measure => measure.Text))),
            ("tolerance", Of([batch.Tolerance])),
        ];
        string lines = string.Concat(Parts.Select(part => $"{part.Name}={part.Value}\n"));
        Digest = SHA256.HashData(Encoding.UTF8.GetBytes(lines));
    }

    /// <summary>Kept apart, so that a refusal can say what differs.</summary>
    public IReadOnlyList<(string Name, string Value)> Parts { get; }

    public byte[] Digest { get; }

    public override string ToString() => Convert.ToHexStringLower(Digest);

    public static string Of(IEnumerable<double> numbers) => Hash(numbers.Chunk(4096).Select(chunk =>
    {
        byte[] bytes = new byte[sizeof(double) * chunk.Length];
        for (int i = 0; i < chunk.Length; i++)
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(sizeof(double) * i), chunk[i]);
        return bytes;
    }));

    private static string Of(IEnumerable<string> lines) =>
        Hash(lines.Select(line => Encoding.UTF8.GetBytes(line + "\n")));

    private static string Hash(IEnumerable<byte[]> blocks)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] block in blocks) hash.AppendData(block);
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }

    // Comments, blank lines and the kind of line end may change while a job is under way.
    private static IEnumerable<string> Statements(string source) =>
        source.ReplaceLineEndings("\n").Split('\n').Select(line => line.Split('#')[0].Trim())
            .Where(line => line.Length > 0);

    // A value that has been set no longer follows the names that it was derived from, even if the number is the same.
    private static IEnumerable<string> Settings(Model model) => model.Definition.Quantities.Zip(model.Formulas)
        .Where(entry => !entry.Second.Equals(entry.First.Value))
        .Select(entry => Setting(entry.First.Name, model[entry.First.Name], entry.Second))
        .Order(StringComparer.Ordinal);

    private static string Setting(string name, double value, Expr formula) =>
        $"{name} {Of([value])} {string.Join(',', formula.Names().Order(StringComparer.Ordinal))}";
}
