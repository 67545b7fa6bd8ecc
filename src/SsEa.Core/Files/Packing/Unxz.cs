using SharpCompress.Compressors.Xz;

namespace SsEa.Files.Packing;

/// <summary>
/// Unpacks xz. <see cref="XZStream"/> ends with a file's first stream, and would lose those joined to it.
/// </summary>
internal sealed class Unxz(Stream packed) : ForwardStream(packed)
{
    private XZStream _current = new(packed);

    public override int Read(Span<byte> buffer)
    {
        int read;
        while ((read = _current.Read(buffer)) == 0 && SkipPadding() is > 0 and var first)
        {
            _current.Dispose();
            _current = new XZStream(new Rejoined((byte)first, Source));
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _current.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Returns the first byte of the next stream, or −1.</summary>
    private int SkipPadding()
    {
        int next;
        while ((next = Source.ReadByte()) == 0) { }

        return next;
    }

    /// <summary>A byte that was read too early, and the rest, which stays open.</summary>
    private sealed class Rejoined(byte first, Stream rest) : ForwardStream(new MemoryStream([first]))
    {
        public override int Read(Span<byte> buffer) =>
            Source.Read(buffer) is > 0 and var read ? read : rest.Read(buffer);
    }
}
