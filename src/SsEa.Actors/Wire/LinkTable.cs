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
    public void Connect(int peer, Action<Frame> remoting) => Use(peer, link => link.Connect(remoting));

    /// <inheritdoc cref="Link.UseDirect"/>
    public void UseDirect(int peer, Action<Frame>? direct) => Use(peer, link => link.UseDirect(direct));

    /// <inheritdoc cref="Link.Tick"/>
    public void Tick(int peer) => Use(peer, link => link.Tick());

    /// <inheritdoc cref="Link.SilentTicks"/>
    public int SilentTicksOf(int peer) => Find(peer).Link?.SilentTicks ?? 0;

    /// <summary>
    /// Whether a peer has answered within so many ticks, or null while its first answer may still come.
    /// </summary>
    public bool? Reaches(int peer, int timeout) =>
        Find(peer).Link switch
        {
            null => false,
            { SilentTicks: var ticks } when ticks > timeout => false,
            { HasHeard: true } => true,
            _ => null,
        };

    public bool IsCut(int peer) => Find(peer).Link is null;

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
    /// <remarks>Whatever throws is kept in <see cref="Breaks"/>, for the link manager to log.</remarks>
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
