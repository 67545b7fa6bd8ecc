using SsEa.Actors.Connections;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Evolution.Exchange;

namespace SsEa.Actors.Tests;

public sealed class LinkTests : IDisposable
{
    private static readonly ActorId To = ActorId.SupervisorOf(2);

    private readonly Queue<Frame> _there = [];
    private readonly Queue<Frame> _back = [];
    private readonly List<IMessage> _delivered = [];
    private readonly Link _sender;
    private readonly Link _receiver;

    public LinkTests()
    {
        (_sender, _receiver) = (new(_ => { }), new(envelope => _delivered.Add(envelope.Message)));
        _sender.Connect(_there.Enqueue);
        _receiver.Connect(_back.Enqueue);
    }

    public void Dispose()
    {
        _sender.Dispose();
        _receiver.Dispose();
    }

    [Fact]
    public void An_envelope_of_any_size_crosses_in_small_frames_with_few_in_flight()
    {
        ulong[] bits = [.. Enumerable.Range(0, 3_000_000).Select(word => (ulong)word * 0x9E3779B97F4A7C15)];
        _sender.Send(new RemoteEnvelope(To, new Boundary(1, 0, -1, new BoundaryPayload([], [1.5], bits, [3]))));

        while (_there.Count > 0)
        {
            Assert.InRange(_there.Count, 1, Link.MostFramesInFlight);
            Assert.All(_there, frame =>
                Assert.InRange(frame.Segments.Sum(segment => segment.Bytes.Length), 1, Link.FrameBytes)
            );
            Exchange();
        }

        var boundary = Assert.IsType<Boundary>(Assert.Single(_delivered));
        Assert.Equal(-1, boundary.Generation);
        Assert.True(bits.AsSpan().SequenceEqual(boundary.Payload.Bits));
    }

    [Fact]
    public void Small_envelopes_that_wait_for_the_window_share_a_frame_and_take_a_few_bytes_each()
    {
        IMessage[] messages = [.. Enumerable.Range(0, 100).Select(partition => new Ready(1, partition))];
        Array.ForEach(messages, message => _sender.Send(new RemoteEnvelope(To, message)));

        Assert.Equal(Link.MostFramesInFlight, _there.Count);
        Exchange();
        Assert.Equal(
            8 * (100 - Link.MostFramesInFlight),
            Assert.Single(_there).Segments.Sum(segment => segment.Bytes.Length)
        );
        Exchange();
        Assert.Equal(messages, _delivered);
    }

    [Fact]
    public void A_peer_that_is_only_slow_gets_one_frame_twice_and_not_the_whole_window()
    {
        _sender.Send(new RemoteEnvelope(To, new RunFailed(1, new string('x', 20 * Link.FrameBytes))));
        int frames = _there.Count;

        while (_there.Count == frames)
        {
            _sender.Tick(timeout: 10);
        }

        Assert.Equal(frames + 1, _there.Count);
        Exchange();
        Assert.Empty(_there);
        Assert.Equal(new RunFailed(1, new string('x', 20 * Link.FrameBytes)), Assert.Single(_delivered));
    }

    [Fact]
    public void A_new_connection_gets_at_once_what_the_old_one_lost()
    {
        _sender.Send(new RemoteEnvelope(To, new Finish(1)));
        _sender.Send(new RemoteEnvelope(To, new Finish(2)));
        _there.Clear();

        _sender.Connect(_there.Enqueue);

        Exchange();
        Assert.Equal([new Finish(1), new Finish(2)], _delivered);
    }

    [Fact]
    public void Only_the_link_to_a_peer_that_acknowledges_nothing_breaks_and_then_it_carries_nothing()
    {
        var links = new LinkTable(1, _ => { });
        var unheard = new List<Frame>();
        links.Connect(2, _there.Enqueue);
        links.Connect(3, unheard.Add);
        links.Send(new RemoteEnvelope(To, new Finish(1)));
        links.Send(new RemoteEnvelope(ActorId.SupervisorOf(3), new Finish(1)));

        Enumerable.Range(0, 10).ToList().ForEach(_ => links.Tick(timeout: 10));
        Assert.Empty(links.Breaks);
        Array.ForEach([.. _there], _receiver.Receive);
        links.Receive(2, _back.Dequeue());
        links.Tick(timeout: 10);

        Assert.Equal(3, Assert.Single(links.Breaks).Key);
        unheard.Clear();
        links.Connect(3, unheard.Add);
        links.Send(new RemoteEnvelope(ActorId.SupervisorOf(3), new Finish(2)));
        Assert.Empty(unheard);
        links.Cut(3);
        Assert.Empty(links.Breaks);
    }

    [Fact]
    public void An_envelope_that_cannot_be_read_breaks_its_link_and_no_later_one_is_delivered()
    {
        var links = new LinkTable(2, envelope => _delivered.Add(envelope.Message));
        _sender.Send(new RemoteEnvelope(ActorId.SupervisorOf(9), new Finish(1)));
        _sender.Send(new RemoteEnvelope(To, new Finish(2)));

        Array.ForEach([.. _there], frame => links.Receive(1, frame));

        Assert.IsType<InvalidDataException>(Assert.Single(links.Breaks).Value);
        Assert.Empty(_delivered);
    }

    [Fact]
    public void The_fullest_frames_fit_a_connections_record()
    {
        _sender.Send(
            new RemoteEnvelope(To, new RunFailed(1, new string('x', Link.MostFramesInFlight * Link.FrameBytes)))
        );
        Enumerable.Range(0, 60_000).ToList().ForEach(_ => _sender.Send(new RemoteEnvelope(To, new Finish(1))));
        var sizes = new List<long>();

        for (; _there.Count > 0; Exchange())
        {
            sizes.AddRange(_there.Select(BytesOf));
        }

        Assert.InRange(sizes.Max(), Link.FrameBytes - 100, Connection.MostBytes);

        static long BytesOf(Frame frame)
        {
            using var writer = new BinaryWriter(new MemoryStream());
            (frame with { Number = long.MaxValue, Received = long.MaxValue }).Write(writer);
            return writer.BaseStream.Length;
        }
    }

    [Theory]
    [InlineData(new byte[] { 2, 2, 0, 0, 200 })]
    [InlineData(new byte[] { 2, 2, 0, 0, 5, 1, 0, 0, 255, 255, 255, 127 })]
    [InlineData(new byte[] { 2, 2, 0, 0, 2, 1, 0, 0, 99 })]
    public void An_envelope_with_an_unknown_tag_an_absurd_length_or_spare_bytes_is_refused(byte[] bytes) =>
        Assert.Throws<InvalidDataException>(() => Segments.Join([bytes]));

    private void Exchange()
    {
        while (_there.TryDequeue(out var frame))
        {
            _receiver.Receive(frame);
        }

        while (_back.TryDequeue(out var frame))
        {
            _sender.Receive(frame);
        }
    }
}
