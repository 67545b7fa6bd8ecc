using System.IO.Hashing;
using SsEa.Specs;

namespace SsEa.Files.Packing;

/// <summary>
/// Unpacked bytes in a temporary file, which vanishes when it is closed. They may not outgrow their origin's limit.
/// </summary>
internal sealed class Spool(UserFile source) : IDisposable
{
    private readonly Crc32 _checksum = new();
    private FileStream? _file;
    private long _length;

    public uint Checksum => _checksum.GetCurrentHashAsUInt32();

    public long Length => _length;

    private FileStream File => _file ??= Create();

    public void Write(ReadOnlySpan<byte> bytes)
    {
        _length += bytes.Length;
        if (!source.Origin.Allows(_length))
        {
            throw source.Refusal(CountedStream.TooLarge);
        }

        _checksum.Append(bytes);
        OnDisk(bytes, (file, some) => file.Write(some));
    }

    public void CopyFrom(Stream bytes)
    {
        byte[] buffer = new byte[UserFile.BufferBytes];
        while (bytes.Read(buffer) is > 0 and var read)
        {
            Write(buffer.AsSpan(0, read));
        }
    }

    /// <summary>Hands the file over, at its start.</summary>
    public Stream Take()
    {
        OnDisk([], (file, _) => file.Position = 0);
        var taken = File;
        _file = null;
        return taken;
    }

    public void Dispose() => _file?.Dispose();

    private static FileStream Create()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        System.IO.File.Delete(path);
        return file;
    }

    private void OnDisk(ReadOnlySpan<byte> bytes, Action<FileStream, ReadOnlySpan<byte>> act)
    {
        try
        {
            act(File, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw source.Refusal(
                "it cannot be unpacked into the folder for temporary files. "
                    + $"{Spelling.OneLine(error.Message).TrimEnd('.')}"
            );
        }
    }
}
