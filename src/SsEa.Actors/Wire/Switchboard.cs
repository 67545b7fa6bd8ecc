namespace SsEa.Actors.Wire;

/// <summary>A process's links, one to each process that it has written to or heard from.</summary>
internal sealed class Switchboard(
    int self,
    Action<Frame> transmit,
    Action<Letter> deliver,
    int frameBytes = Link.FrameBytes
)
{
    private readonly Dictionary<int, Link> _links = [];
    private readonly HashSet<int> _gone = [];

    public void Post(Letter letter) => LinkTo(letter.To.Host)?.Post(letter);

    public void Receive(Frame frame) => (frame.To == self ? LinkTo(frame.From) : null)?.Receive(frame);

    public void Flush()
    {
        foreach (var link in _links.Values)
        {
            link.Flush();
        }
    }

    public void Tick()
    {
        foreach (var link in _links.Values)
        {
            link.Tick();
        }
    }

    /// <summary>The peers that have acknowledged nothing for so many ticks.</summary>
    public int[] Stalled(int ticks) =>
        [.. _links.Where(link => link.Value.TicksWithoutProgress > ticks).Select(link => link.Key)];

    /// <summary>
    /// Forgets what was meant for a lost process, and ignores it from now on, though it may still be alive.
    /// </summary>
    public void Cut(int peer)
    {
        _gone.Add(peer);
        _links.Remove(peer, out var link);
        link?.Dispose();
    }

    private Link? LinkTo(int peer)
    {
        if (!_links.TryGetValue(peer, out var link) && !_gone.Contains(peer))
        {
            _links[peer] = link = new Link(self, peer, transmit, letter => deliver(Checked(letter)), frameBytes);
        }

        return link;
    }

    private Letter Checked(Letter letter) =>
        letter.To.Host == self ? letter : throw new InvalidDataException("A letter is for another process.");
}
