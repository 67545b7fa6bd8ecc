namespace SsEa.Actors.Wire;

/// <summary>
/// The two streams of envelopes between this process and one other. Akka's remoting drops large messages, loses what a
/// broken connection held, and would queue without limit. So a link cuts envelopes into small frames, keeps few in
/// flight, and resends them until they are acknowledged. Each envelope arrives once, and in order.
/// </summary>
/// <remarks>
/// Frames go by Akka's remoting. While there is a direct connection, those with bulk take that instead. The frames are
/// numbered, so it does not matter which way is faster.
/// </remarks>
/// <param name="deliver">Takes the envelopes that have arrived.</param>
/// <param name="frameBytes">The most bytes of envelopes in a frame.</param>
internal sealed class Link(Action<RemoteEnvelope> deliver, int frameBytes = Link.FrameBytes) : IDisposable
{
    /// <summary>Each frame wakes the receiving process once, on a core that may be computing.</summary>
    public const int FrameBytes = 256_000;

    /// <summary>The most frames in flight: about 8 MB.</summary>
    public const int MostFramesInFlight = 32;

    /// <summary>The same without a direct connection, when Akka's heartbeats queue behind the bulk.</summary>
    public const int MostFramesInRemoting = 8;

    /// <summary>
    /// Acknowledgements usually ride on frames that go back anyway. One goes alone after so many frames.
    /// </summary>
    private const int FramesPerAcknowledgement = MostFramesInRemoting / 2;

    /// <summary>What a segment's length and flag can take.</summary>
    private const int SegmentOverhead = 4;

    private const int TicksUntilResending = 3;

    /// <summary>After so many ticks of silence, a frame is resent only once in as many.</summary>
    private const int TicksUntilBackingOff = 8 * TicksUntilResending;

    private readonly Segments _cutter = new(frameBytes - SegmentOverhead);
    private readonly Queue<Segment> _unsent = [];
    private readonly Queue<Segment[]> _inFlight = [];
    private long _acknowledged;
    private Action<Frame>? _remoting;
    private Action<Frame>? _direct;

    // The frames before this one were in flight at the last timeout, and may all be lost.
    private long _suspectUntil;

    private readonly Dictionary<long, Segment[]> _early = [];
    private List<byte[]> _envelope = [];
    private long _received;
    private long _reported;

    /// <summary>Whether any frame has come from the peer.</summary>
    public bool HasHeard { get; private set; }

    /// <summary>For how many ticks the peer has owed an answer.</summary>
    public int SilentTicks { get; private set; }

    private int Window => _direct is null ? MostFramesInRemoting : MostFramesInFlight;

    /// <summary>Starts to send, and asks the peer for an answer.</summary>
    /// <param name="remoting">Sends a frame, which may get lost, doubled or overtaken.</param>
    public void Connect(Action<Frame> remoting)
    {
        _remoting = remoting;
        SilentTicks = 0;
        Transmit(0, [], isResent: true);
        Resend(_ => true);
    }

    /// <summary>Takes another direct connection, or none, and sends again what the last one may have lost.</summary>
    public void UseDirect(Action<Frame>? direct)
    {
        bool hadOne = _direct is not null;
        _direct = direct;
        Resend(segments => hadOne && HoldsBulk(segments));
        Flush();
    }

    /// <summary>Sends an envelope. While the window is full it waits, and may then share a frame with others.</summary>
    public void Send(RemoteEnvelope envelope)
    {
        _cutter.Cut(envelope, _unsent);
        Flush();
    }

    public void Receive(Frame frame)
    {
        SilentTicks = HasHeard ? SilentTicks : 0;
        HasHeard = true;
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
    public void Tick()
    {
        SilentTicks += _inFlight.Count > 0 || !HasHeard ? 1 : 0;
        int interval = SilentTicks < TicksUntilBackingOff ? TicksUntilResending : TicksUntilBackingOff;
        if (SilentTicks > 0 && SilentTicks % interval == 0)
        {
            _suspectUntil = _acknowledged + _inFlight.Count;
            Transmit(_acknowledged, _inFlight.FirstOrDefault([]), isResent: true);
        }
        else if (_reported < _received)
        {
            Transmit(0, [], isResent: false);
        }
    }

    public void Dispose() => _cutter.Dispose();

    private static bool HoldsBulk(Segment[] segments) => Array.Exists(segments, segment => segment.IsBulk);

    private void Flush()
    {
        while (_unsent.Count > 0 && _inFlight.Count < Window)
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

    private void Resend(Predicate<Segment[]> mayBeLost)
    {
        foreach (var (index, frame) in _inFlight.Index().Where(each => mayBeLost(each.Item)))
        {
            Transmit(_acknowledged + index, frame, isResent: true);
        }
    }

    private void Acknowledged(long count)
    {
        if (count <= _acknowledged || count > _acknowledged + _inFlight.Count)
        {
            return;
        }

        for (SilentTicks = 0; _acknowledged < count; _acknowledged++)
        {
            _inFlight.Dequeue();
        }

        // The peer answers again and still lacks this frame, so there is no need to wait for another timeout.
        if (_acknowledged < _suspectUntil)
        {
            Transmit(_acknowledged, _inFlight.Peek(), isResent: true);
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
        var way = HoldsBulk(segments) ? _direct ?? _remoting : _remoting;
        way?.Invoke(new Frame(number, _received, isResent, segments));
    }
}
