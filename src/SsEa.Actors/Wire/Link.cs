namespace SsEa.Actors.Wire;

/// <summary>
/// The two streams of envelopes between this process and one other. A connection can break and lose what it held, and
/// would queue without limit. A link cuts envelopes into small frames, keeps few in flight, and resends them until they
/// are acknowledged. Each envelope arrives once, and in order.
/// </summary>
/// <param name="deliver">Takes the envelopes that have arrived.</param>
/// <param name="frameBytes">The most bytes of envelopes in a frame.</param>
internal sealed class Link(Action<RemoteEnvelope> deliver, int frameBytes = Link.FrameBytes) : IDisposable
{
    /// <summary>Each frame wakes the receiving process once, on a core that may be computing.</summary>
    public const int FrameBytes = 256_000;

    /// <summary>The most frames in flight: about 8 MB.</summary>
    public const int MostFramesInFlight = 32;

    /// <summary>
    /// Acknowledgements usually ride on frames that go back anyway. One goes alone after so many frames.
    /// </summary>
    private const int FramesPerAcknowledgement = MostFramesInFlight / 4;

    /// <summary>What a segment's length and flag can take.</summary>
    private const int SegmentOverhead = 4;

    private const int TicksUntilResending = 3;

    private readonly Segments _cutter = new(frameBytes - SegmentOverhead);
    private readonly Queue<Segment> _unsent = [];
    private readonly Queue<Segment[]> _inFlight = [];
    private long _acknowledged;
    private int _ticksWithoutProgress;
    private Action<Frame>? _transmit;

    private readonly Dictionary<long, Segment[]> _early = [];
    private List<byte[]> _envelope = [];
    private long _received;
    private long _reported;

    /// <summary>Takes a new connection, and sends over it all that is in flight.</summary>
    /// <param name="transmit">Sends a frame, which may get lost, doubled or overtaken.</param>
    public void Connect(Action<Frame> transmit)
    {
        _transmit = transmit;
        foreach (var (index, frame) in _inFlight.Index())
        {
            Transmit(_acknowledged + index, frame, isResent: true);
        }
    }

    /// <summary>Sends an envelope. While the window is full it waits, and may then share a frame with others.</summary>
    public void Send(RemoteEnvelope envelope)
    {
        _cutter.Cut(envelope, _unsent);
        Flush();
    }

    public void Receive(Frame frame)
    {
        if (frame.Segments.Length > 0 && frame.Number >= _received && frame.Number < _received + MostFramesInFlight)
        {
            _early[frame.Number] = frame.Segments;
        }

        for (; _early.Remove(_received, out var segments); _received++)
        {
            Array.ForEach(segments, Assemble);
        }

        Acknowledged(frame.Received);
        if (frame.IsResent || _received - _reported >= FramesPerAcknowledgement)
        {
            Transmit(0, [], isResent: false);
        }
    }

    /// <summary>Lets time pass. Only the oldest frame is resent, so a frozen peer is not buried in copies.</summary>
    /// <param name="timeout">After so many ticks without an acknowledgement, it throws.</param>
    public void Tick(int timeout)
    {
        if (_inFlight.Count > 0 && ++_ticksWithoutProgress > timeout)
        {
            throw new TimeoutException("Nothing that is sent arrives.");
        }

        if (_inFlight.Count > 0 && _ticksWithoutProgress % TicksUntilResending == 0)
        {
            Transmit(_acknowledged, _inFlight.Peek(), isResent: true);
        }
        else if (_reported < _received)
        {
            Transmit(0, [], isResent: false);
        }
    }

    public void Dispose() => _cutter.Dispose();

    private void Flush()
    {
        while (_unsent.Count > 0 && _inFlight.Count < MostFramesInFlight)
        {
            var segments = new List<Segment>();
            int room = frameBytes;
            while (_unsent.TryPeek(out var next) && (room -= next.Bytes.Length + SegmentOverhead) >= 0)
            {
                segments.Add(_unsent.Dequeue());
            }

            Segment[] frame = [.. segments];
            Transmit(_acknowledged + _inFlight.Count, frame, isResent: false);
            _inFlight.Enqueue(frame);
        }
    }

    private void Acknowledged(long count)
    {
        if (count <= _acknowledged || count > _acknowledged + _inFlight.Count)
        {
            return;
        }

        for (_ticksWithoutProgress = 0; _acknowledged < count; _acknowledged++)
        {
            _inFlight.Dequeue();
        }

        Flush();
    }

    private void Assemble(Segment segment)
    {
        _envelope.Add(segment.Bytes);
        if (segment.EndsEnvelope)
        {
            var complete = _envelope;
            _envelope = [];
            deliver(Segments.Join(complete));
        }
    }

    private void Transmit(long number, Segment[] segments, bool isResent)
    {
        _reported = _received;
        _transmit?.Invoke(new Frame(number, _received, isResent, segments));
    }
}
