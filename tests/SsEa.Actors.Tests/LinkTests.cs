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
    private readonly List<Frame> _byRemoting = [];
    private readonly List<IMessage> _delivered = [];
    private readonly Link _sender;
    private readonly Link _receiver;

    public LinkTests()
    {
        (_sender, _receiver) = (new(_ => { }), new(envelope => _delivered.Add(envelope.Message)));
        _sender.Connect(frame =>
        {
            _byRemoting.Add(frame);
            _there.Enqueue(frame);
        });
        _sender.UseDirect(_there.Enqueue);
        _receiver.Connect(_back.Enqueue);
        Exchange();
        Exchange();
        _byRemoting.Clear();
    }

    public void Dispose()
    {
        _sender.Dispose();
        _receiver.Dispose();
    }

    [Fact]
    public void Control_messages_go_by_remoting_and_only_bulk_by_the_direct_connection()
    {
        IMessage[] control = [new Advance(1, [new(1, 0, true)]), new Summary(1, 0, 1, [], [], default), new Abandon(1)];
        IMessage[] bulk =
        [
            new Boundary(1, 0, 1, new([], [], [], null)),
            new States(1, 0, 0, new([], [], [], [], [])),
            new RunFailed(1, new string('x', 100_000)),
        ];
        IMessage[] all = [.. control.Zip(bulk, (one, other) => new[] { one, other }).SelectMany(pair => pair)];

        Array.ForEach(all, message => _sender.Send(new RemoteEnvelope(To, message)));
        // The direct connection is the faster here.
        _there.Except(_byRemoting).Concat(_byRemoting).ToList().ForEach(_receiver.Receive);

        Assert.Equal(
            control.Select(message => message.GetType()),
            _byRemoting.Select(frame => Segments.Join([frame.Segments[0].Bytes]).Message.GetType())
        );
        Assert.Equal(all.Select(message => message.GetType()), _delivered.Select(message => message.GetType()));
    }

    [Theory]
    [InlineData(true, Link.MostFramesInFlight)]
    [InlineData(false, Link.MostFramesInRemoting)]
    public void An_envelope_of_any_size_crosses_in_small_frames_with_few_in_flight(bool isDirect, int window)
    {
        _sender.UseDirect(isDirect ? _there.Enqueue : null);
        ulong[] bits = [.. Enumerable.Range(0, 3_000_000).Select(word => (ulong)word * 0x9E3779B97F4A7C15)];
        _sender.Send(new RemoteEnvelope(To, new Boundary(1, 0, -1, new BoundaryPayload([], [1.5], bits, [3]))));

        while (_there.Count > 0)
        {
            Assert.InRange(_there.Count, 1, window);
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
            _sender.Tick();
        }

        Assert.Equal(frames + 1, _there.Count);
        Exchange();
        Assert.Equal(new RunFailed(1, new string('x', 20 * Link.FrameBytes)), Assert.Single(_delivered));
    }

    [Fact]
    public void What_a_direct_connection_lost_goes_by_remoting_at_once()
    {
        _sender.Send(new RemoteEnvelope(To, new Boundary(1, 0, 7, new([], [], [], null))));
        _there.Clear();

        _sender.UseDirect(null);

        Assert.Single(_byRemoting);
        Exchange();
        Assert.Equal(7, Assert.IsType<Boundary>(Assert.Single(_delivered)).Generation);
    }

    [Fact]
    public void A_whole_window_that_was_lost_needs_only_one_timeout()
    {
        IMessage[] messages = [.. Enumerable.Range(0, 20).Select(epoch => new Finish(epoch))];
        Array.ForEach(messages, message => _sender.Send(new RemoteEnvelope(To, message)));
        _there.Clear();

        while (_there.Count == 0)
        {
            _sender.Tick();
        }

        while (_there.Count > 0)
        {
            Exchange();
        }

        Assert.Equal(messages, _delivered);
    }

    [Fact]
    public void A_peer_is_unreachable_while_it_owes_an_answer_for_too_long_and_the_scheduler_hears_each_change_once()
    {
        var links = new LinkTable(1, _ => { });
        var watch = new PeerWatch(1, links, timeout: 10);
        var reports = new List<IMessage>();
        using var main = new Link(envelope => reports.Add(envelope.Message));
        links.Connect(ActorId.Main, main.Receive);
        using var peer = new Link(_ => { });
        links.Connect(2, _there.Enqueue);
        peer.Connect(_back.Enqueue);
        _back.Clear();

        Wait(ticks: 10);
        Assert.Empty(reports);
        Wait(ticks: 5);
        Answer();
        Wait(ticks: 50);
        links.Send(new RemoteEnvelope(To, new Finish(1)));
        Wait(ticks: 50);
        Answer();

        Assert.Equal([false, true, false, true], reports.Select(report => ((PeerStatus)report).IsReachable));

        void Wait(int ticks) =>
            Enumerable
                .Range(0, ticks)
                .ToList()
                .ForEach(_ =>
                {
                    links.Tick(2);
                    watch.Look(2);
                });

        void Answer()
        {
            peer.Receive(_there.Last());
            links.Receive(2, _back.Last());
            watch.Look(2);
        }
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
