namespace SsEa.Actors.Wire;

/// <summary>
/// The two streams of letters between this process and one other. Akka's remoting drops what is too large or meets a
/// broken connection, and queues without limit. A link cuts letters into small frames, keeps few in flight so that
/// heartbeats get through, and resends them until they are acknowledged. Each letter arrives once, and in order.
/// </summary>
/// <param name="self">This process's id.</param>
/// <param name="peer">The other's.</param>
/// <param name="transmit">Sends a frame, which may get lost, doubled or overtaken.</param>
/// <param name="deliver">Takes the letters that have arrived.</param>
/// <param name="frameBytes">The most bytes of letters in a frame.</param>
internal sealed class Link(
    int self,
    int peer,
    Action<Frame> transmit,
    Action<Letter> deliver,
    int frameBytes = Link.FrameBytes
) : IDisposable
{
    public const int FrameBytes = 60_000;

    /// <summary>What a segment's length and flag can take.</summary>
    public const int SegmentOverhead = 4;

    /// <summary>The most frames in flight: about 2 MB.</summary>
    public const int Window = 32;

    /// <summary>
    /// Acknowledgements usually ride on frames that go back anyway. One goes alone after so many frames.
    /// </summary>
    private const int FramesPerAcknowledgement = Window / 4;

    private const int TicksOfPatience = 3;

    private readonly Segments _cutter = new(frameBytes - SegmentOverhead);
    private readonly Queue<Segment> _unsent = [];
    private readonly Queue<Segment[]> _inFlight = [];
    private long _acknowledged;
    private long _suspect;

    private readonly Dictionary<long, Segment[]> _early = [];
    private List<byte[]> _letter = [];
    private long _received;
    private long _reported;

    /// <summary>How long the oldest frame in flight has waited for its acknowledgement.</summary>
    public int TicksWithoutProgress { get; private set; }

    /// <summary>Queues a letter. Waiting for <see cref="Flush"/> lets small ones share a frame.</summary>
    public void Post(Letter letter) => _cutter.Cut(letter, _unsent);

    public void Flush()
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

    public void Receive(Frame frame)
    {
        if (frame.Segments.Length > 0 && frame.Number >= _received && frame.Number < _received + Window)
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
        if (_inFlight.Count > 0 && ++TicksWithoutProgress % TicksOfPatience == 0)
        {
            _suspect = _acknowledged + _inFlight.Count;
            Transmit(_acknowledged, _inFlight.Peek(), isResent: true);
        }
        else if (_reported < _received)
        {
            Transmit(0, [], isResent: false);
        }
    }

    public void Dispose() => _cutter.Dispose();

    private void Acknowledged(long count)
    {
        if (count <= _acknowledged || count > _acknowledged + _inFlight.Count)
        {
            return;
        }

        for (TicksWithoutProgress = 0; _acknowledged < count; _acknowledged++)
        {
            _inFlight.Dequeue();
        }

        // What was in flight when patience ran out was probably lost with the oldest, so it need not wait its turn.
        if (_acknowledged < _suspect)
        {
            Transmit(_acknowledged, _inFlight.Peek(), isResent: true);
        }

        Flush();
    }

    private void Assemble(Segment segment)
    {
        _letter.Add(segment.Bytes);
        if (segment.EndsLetter)
        {
            (var complete, _letter) = (_letter, []);
            deliver(Segments.Join(complete));
        }
    }

    private void Transmit(long number, Segment[] segments, bool isResent)
    {
        _reported = _received;
        transmit(new Frame(self, peer, number, _received, isResent, segments));
    }
}
