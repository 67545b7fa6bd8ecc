using SsEa.Actors.Protocol;

namespace SsEa.Actors.Wire;

/// <summary>
/// Tells the scheduler which other workers this one reaches, so that no run is cut across two that a firewall or NAT
/// keeps apart. Such a pair is no reason to lose either of them.
/// </summary>
/// <param name="self">This process's id.</param>
/// <param name="links">Its links.</param>
/// <param name="timeout">After so many ticks without an answer, a peer is unreachable.</param>
internal sealed class PeerWatch(int self, LinkTable links, int timeout)
{
    private readonly Dictionary<int, bool> _reported = [];

    /// <summary>Reports a peer if what is known of it has changed.</summary>
    public void Look(int peer)
    {
        if (self == ActorId.Main || peer == ActorId.Main || links.Reaches(peer, timeout) is not { } isReachable)
        {
            return;
        }

        if (!_reported.TryGetValue(peer, out bool before) || before != isReachable)
        {
            _reported[peer] = isReachable;
            links.Send(new RemoteEnvelope(ActorId.Scheduler, new PeerStatus(self, peer, isReachable)));
        }
    }
}
