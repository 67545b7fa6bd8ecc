using SsEa.Specs;

namespace SsEa.Files.Packing;

/// <summary>The bytes of a user's file or of one member of it, unpacked if they are compressed.</summary>
internal sealed class UserFile : IDisposable
{
    public const int BufferBytes = 1 << 15;

    private readonly UnpackedStream? _unpacked;

    /// <param name="name">What messages call it.</param>
    /// <param name="bytes">As they are stored. It owns them.</param>
    /// <param name="origin">The file that they came from.</param>
    public UserFile(string name, Stream bytes, CountedStream origin)
    {
        Name = name;
        Origin = origin;
        try
        {
            Bytes = new PeekedStream(bytes);
            if (Compression.Of(Bytes.Head) is { } compression)
            {
                _unpacked = new UnpackedStream(Bytes, compression, origin);
                Bytes = new PeekedStream(_unpacked);
            }
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>The path, and after a slash any member's name.</summary>
    public string Name { get; }

    public CountedStream Origin { get; }

    public PeekedStream Bytes { get; }

    /// <summary>What it is in an archive or workbook.</summary>
    public Member? Member { get; init; }

    /// <inheritdoc cref="UnpackedStream.Fault"/>
    public string? Fault => _unpacked?.Fault;

    public bool IsZip => Bytes.Head is [0x50, 0x4B, 3, 4, ..];

    public bool IsTar => Bytes.Head.Length > 262 && Bytes.Head[256..].StartsWith("\0ustar"u8);

    public static UserFile Open(string path) =>
        Of(path, new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes));

    public static UserFile Of(string name, Stream bytes)
    {
        var origin = new CountedStream(bytes);
        return new UserFile(name, origin, origin);
    }

    /// <summary>The same bytes for a reader that jumps about in them, if they lie on the disk as they are.</summary>
    public Stream? Rewind() => _unpacked is null && Member is null ? Origin.Rewind() : null;

    public InputException Refusal(string reason) => new($"Cannot read {Spelling.Quote(Name)}: {reason}.");

    public void Dispose() => Bytes.Dispose();
}
