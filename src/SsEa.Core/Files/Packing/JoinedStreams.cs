namespace SsEa.Files.Packing;

/// <summary>
/// Unpacks streams that were joined end to end, as parallel packers write them. The libraries would stop in silence
/// after the first, or at a damaged start of a later one.
/// </summary>
/// <param name="packed">All of them.</param>
/// <param name="unpack">Opens one. It must not read beyond its end.</param>
internal sealed class JoinedStreams(Stream packed, Func<Stream, Stream> unpack)
    : ForwardStream(new BufferedStream(packed))
{
    private Stream _current = Null;

    public override int Read(Span<byte> buffer)
    {
        int read;
        while ((read = _current.Read(buffer)) == 0 && SkipPadding() is > 0 and var first)
        {
            _current.Dispose();
            _current = unpack(new Part((byte)first, Source));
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

    /// <summary>
    /// A byte that was read too early, and the rest, which stays open. xz finds its padding by the position.
    /// </summary>
    private sealed class Part(byte first, Stream rest) : ForwardStream(Null)
    {
        private long _position;

        public override long Position => _position;

        public override int ReadByte() => _position++ == 0 ? first : rest.ReadByte();

        public override int Read(Span<byte> buffer)
        {
            if (_position == 0 && !buffer.IsEmpty)
            {
                buffer[0] = (byte)ReadByte();
                return 1 + Read(buffer[1..]);
            }

            int read = rest.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            _position += read;
            return read;
        }
    }
}
