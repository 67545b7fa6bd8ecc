namespace SsEa.Files.Packing;

/// <summary>Shows a stream's first bytes and still gives them to its reader, since a pipe cannot be rewound.</summary>
internal sealed class PeekedStream : ForwardStream
{
    private readonly byte[] _head = new byte[1024];
    private readonly int _length;
    private int _given;

    public PeekedStream(Stream source)
        : base(source) => _length = source.ReadAtLeast(_head, _head.Length, throwOnEndOfStream: false);

    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _length);

    public override int Read(Span<byte> buffer)
    {
        if (_given == _length)
        {
            return Source.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _length - _given);
        Head.Slice(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }
}
