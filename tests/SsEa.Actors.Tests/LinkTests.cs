using SsEa.Actors.Wire;
using SsEa.Evolution.Exchange;

namespace SsEa.Actors.Tests;

public sealed class LinkTests : IDisposable
{
    private static readonly Address To = Address.OfHost(2);

    private readonly Queue<Frame> _there = [];
    private readonly Queue<Frame> _back = [];
    private readonly List<IMessage> _delivered = [];
    private readonly Link _sender;
    private readonly Link _receiver;

    public LinkTests() =>
        (_sender, _receiver) = (
            new(1, 2, _there.Enqueue, _ => { }),
            new(2, 1, _back.Enqueue, letter => _delivered.Add(letter.Message))
        );

    public void Dispose()
    {
        _sender.Dispose();
        _receiver.Dispose();
    }

    [Fact]
    public void A_letter_of_any_size_crosses_in_small_frames_with_few_in_flight()
    {
        ulong[] bits = [.. Enumerable.Range(0, 3_000_000).Select(word => (ulong)word * 0x9E3779B97F4A7C15)];
        _sender.Post(new Letter(To, new Boundary(1, 0, -1, new Parcel([], [1.5], bits, [3]))));
        _sender.Flush();

        while (_there.Count > 0)
        {
            Assert.InRange(_there.Count, 1, Link.Window);
            Assert.All(_there, frame =>
                Assert.InRange(frame.Segments.Sum(segment => segment.Bytes.Length), 1, Link.FrameBytes)
            );
            Exchange();
        }

        var boundary = Assert.IsType<Boundary>(Assert.Single(_delivered));
        Assert.Equal(-1, boundary.Generation);
        Assert.True(bits.AsSpan().SequenceEqual(boundary.Parcel.Bits));
    }

    [Fact]
    public void Small_letters_share_a_frame_and_take_a_few_bytes_each()
    {
        IMessage[] messages = [.. Enumerable.Range(0, 100).Select(partition => new Ready(1, partition))];
        Array.ForEach(messages, message => _sender.Post(new Letter(To, message)));
        _sender.Flush();

        Assert.Equal(800, Assert.Single(_there).Segments.Sum(segment => segment.Bytes.Length));
        Exchange();
        Assert.Equal(messages, _delivered);
    }

    [Fact]
    public void A_whole_window_that_was_lost_follows_its_oldest_frame_without_more_waiting()
    {
        _sender.Post(new Letter(To, new RunFailed(1, new string('x', 20 * Link.FrameBytes))));
        _sender.Flush();
        _there.Clear();

        while (_there.Count == 0)
        {
            _sender.Tick();
        }

        while (_there.Count > 0)
        {
            Assert.Single(_there);
            Exchange();
        }

        Assert.Equal(new RunFailed(1, new string('x', 20 * Link.FrameBytes)), Assert.Single(_delivered));
    }

    [Fact]
    public void A_peer_that_acknowledges_nothing_is_reported_as_stalled()
    {
        var switchboard = new Switchboard(1, _there.Enqueue, _ => { });
        switchboard.Post(new Letter(To, new Finish(1)));
        switchboard.Flush();

        Enumerable.Range(0, 11).ToList().ForEach(_ => switchboard.Tick());
        Assert.Equal([2], switchboard.Stalled(10));

        Array.ForEach([.. _there], _receiver.Receive);
        switchboard.Receive(_back.Dequeue());
        Assert.Empty(switchboard.Stalled(10));
    }

    [Theory]
    [InlineData(new byte[] { 2, 2, 0, 0, 200 })]
    [InlineData(new byte[] { 2, 2, 0, 0, 5, 1, 0, 0, 255, 255, 255, 127 })]
    [InlineData(new byte[] { 2, 2, 0, 0, 2, 1, 0, 0, 99 })]
    public void A_letter_with_an_unknown_tag_an_absurd_length_or_spare_bytes_is_refused(byte[] bytes) =>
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
