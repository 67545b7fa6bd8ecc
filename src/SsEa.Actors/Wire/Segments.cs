using SsEa.Actors.Protocol;

namespace SsEa.Actors.Wire;

/// <summary>
/// Cuts envelopes into segments and joins them again. No envelope is ever in one array, so its size has no limit.
/// </summary>
internal sealed class Segments : WriteOnlyStream
{
    /// <summary>
    /// Any envelope of this size is bulk: for example a result with its arrivals, or a summary with a trace.
    /// </summary>
    private const int BulkBytes = 1 << 16;

    private readonly byte[] _buffer;
    private readonly BinaryWriter _writer;
    private Queue<Segment> _destination = [];
    private int _filled;
    private bool _isBulk;

    public Segments(int segmentBytes)
    {
        _buffer = new byte[segmentBytes];
        _writer = new BinaryWriter(this);
    }

    public static RemoteEnvelope Join(List<byte[]> segments)
    {
        using var reader = new BinaryReader(new Joined(segments));
        var envelope = RemoteEnvelope.Read(reader);
        return reader.BaseStream.Position == reader.BaseStream.Length
            ? envelope
            : throw new InvalidDataException("An envelope has bytes to spare.");
    }

    public void Cut(RemoteEnvelope envelope, Queue<Segment> destination)
    {
        _destination = destination;
        _filled = 0;
        _isBulk = envelope.Message is IBulkMessage;
        envelope.Write(_writer);
        _isBulk |= _filled >= BulkBytes;
        destination.Enqueue(new Segment(_buffer[.._filled], EndsEnvelope: true) { IsBulk = _isBulk });
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (buffer.Length > _buffer.Length - _filled)
        {
            int room = _buffer.Length - _filled;
            byte[] full = [.. _buffer.AsSpan(0, _filled), .. buffer[..room]];
            _destination.Enqueue(new Segment(full, EndsEnvelope: false) { IsBulk = true });
            _isBulk = true;
            buffer = buffer[room..];
            _filled = 0;
        }

        buffer.CopyTo(_buffer.AsSpan(_filled));
        _filled += buffer.Length;
    }

    private sealed class Joined(List<byte[]> segments) : Stream
    {
        private long _position;
        private int _segment;
        private int _offset;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length { get; } = segments.Sum(segment => (long)segment.Length);

        public override long Position
        {
            get => _position;
            set => throw new NotSupportedException();
        }

        public override int Read(Span<byte> buffer)
        {
            for (; _segment < segments.Count && _offset == segments[_segment].Length; _offset = 0)
            {
                _segment++;
            }

            var rest = _segment < segments.Count ? segments[_segment].AsSpan(_offset) : [];
            int count = Math.Min(rest.Length, buffer.Length);
            rest[..count].CopyTo(buffer);
            _offset = _offset + count;
            _position = _position + count;
            return count;
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int ReadByte()
        {
            byte value = 0;
            return Read(new Span<byte>(ref value)) == 1 ? value : -1;
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
