namespace SsEa.Files.Packing;

/// <summary>
/// A user's file as it lies on the disk. How much of it was read limits what it may unpack to, at any depth.
/// </summary>
internal sealed class CountedStream(Stream file) : ForwardStream(file)
{
    /// <summary>How many times its own size a file may unpack to. A bomb of gzip reaches about 1000.</summary>
    private const int Inflation = 200;

    /// <summary>Up to this many unpacked bytes, any inflation is allowed.</summary>
    private const int FreelyInflated = 1 << 24;

    private long _count;

    public static string TooLarge => $"the file unpacks to over {Inflation} times its size. If you trust it, unpack it";

    public bool Allows(long unpackedBytes) => unpackedBytes <= Math.Max(FreelyInflated, Inflation * _count);

    /// <summary>The file at its start, for a reader that jumps about in it. Null for a pipe.</summary>
    public Stream? Rewind()
    {
        if (!Source.CanSeek)
        {
            return null;
        }

        _count = Source.Length;
        Source.Position = 0;
        return Source;
    }

    public override int Read(Span<byte> buffer)
    {
        int read = Source.Read(buffer);
        _count += read;
        return read;
    }
}
