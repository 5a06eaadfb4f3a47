using Microsoft.Win32.SafeHandles;

namespace FracEpi.Exploration;

/// <summary>
/// Holds a job's finished pieces: in memory up to a limit, and past it in a temporary file that goes with the store.
/// So no number of runs fills the memory. Any thread may use it.
/// </summary>
internal sealed class PieceStore(int pieces, long memory = 32 << 20)
{
    private readonly (byte[]? Bytes, long Offset, int Length)[] places = new (byte[]?, long, int)[pieces];
    private readonly Lazy<SafeFileHandle> overflow = new(OpenTemporary);
    private long stored;

    public int Count => pieces;

    public void Put(int index, byte[] records)
    {
        long end = Interlocked.Add(ref stored, records.Length);
        places[index] = (end <= memory ? records : null, end - records.Length, records.Length);
        if (end > memory) RandomAccess.Write(overflow.Value, records, places[index].Offset);
    }

    public byte[] Get(int index)
    {
        (byte[]? bytes, long offset, int length) = places[index];
        if (bytes is not null) return bytes;
        bytes = new byte[length];
        return RandomAccess.Read(overflow.Value, bytes, offset) == length
            ? bytes
            : throw new IOException(
                "The temporary file of finished runs was cut short. Run the job again, with --work.");
    }

    private static SafeFileHandle OpenTemporary()
    {
        string path = Path.GetTempFileName();
        if (OperatingSystem.IsWindows())
            return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, options: FileOptions.DeleteOnClose);
        // With no name it cannot be left behind, even by a process that is killed.
        SafeFileHandle handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite);
        File.Delete(path);
        return handle;
    }
}
