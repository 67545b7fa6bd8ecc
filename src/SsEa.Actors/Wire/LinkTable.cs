using System.Collections.Concurrent;

namespace SsEa.Actors.Wire;

/// <summary>
/// A process's links, one to each process that it has written to or heard from. Any thread may use it, and each link
/// has a lock of its own. So a partition sends its boundary itself, while the genomes are still in its cache.
/// </summary>
internal sealed class LinkTable(int self, Action<RemoteEnvelope> deliver, int frameBytes = Link.FrameBytes)
{
    private readonly ConcurrentDictionary<int, Peer> _peers = new();
    private readonly ConcurrentDictionary<int, Exception> _breaks = new();

    /// <summary>The peers whose links have broken, and why, until they are <see cref="Cut"/>.</summary>
    public IReadOnlyDictionary<int, Exception> Breaks => _breaks;

    public void Send(RemoteEnvelope envelope) => Use(envelope.To.Host, link => link.Send(envelope));

    public void Receive(int from, Frame frame) => Use(from, link => link.Receive(frame));

    /// <inheritdoc cref="Link.Connect"/>
    public void Connect(int peer, Action<Frame> transmit) => Use(peer, link => link.Connect(transmit));

    /// <summary>Lets time pass. A link breaks if its peer has acknowledged nothing for so many ticks.</summary>
    public void Tick(int timeout)
    {
        foreach (int peer in _peers.Keys)
        {
            Use(peer, link => link.Tick(timeout));
        }
    }

    /// <summary>
    /// Forgets what was meant for a lost process, and ignores it from now on, though it may still be alive.
    /// </summary>
    public void Cut(int peer)
    {
        var entry = Find(peer);
        lock (entry.Lock)
        {
            entry.Link?.Dispose();
            entry.Link = null;
            _breaks.TryRemove(peer, out _);
        }
    }

    /// <summary>A link that has lost an envelope has a hole, so nothing more may cross it.</summary>
    private void Use(int peer, Action<Link> work)
    {
        var entry = Find(peer);
        lock (entry.Lock)
        {
            try
            {
                if (entry.Link is { } link)
                {
                    work(link);
                }
            }
            catch (Exception failure)
            {
                Cut(peer);
                _breaks[peer] = failure;
            }
        }
    }

    private Peer Find(int peer) =>
        _peers.TryGetValue(peer, out var known) ? known : _peers.GetOrAdd(peer, new Peer(new(Deliver, frameBytes)));

    private void Deliver(RemoteEnvelope envelope) =>
        deliver(
            envelope.To.Host == self ? envelope : throw new InvalidDataException("An envelope is for another process.")
        );

    private sealed class Peer(Link link)
    {
        public Lock Lock { get; } = new();

        /// <summary>Null once it is cut.</summary>
        public Link? Link { get; set; } = link;
    }
}
