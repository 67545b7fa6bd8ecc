using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SsEa.Actors.Connections;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Clustering;

/// <summary>
/// Keeps a process's <see cref="LinkTable"/> in step with the cluster: it holds a <see cref="ReconnectingSocket"/> to each other
/// member, so envelopes go directly, worker to worker too. They never pass through this actor.
/// </summary>
internal sealed class LinkManagerActor(int self, LinkTable links, PortListener port) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<int, (Akka.Actor.Address Address, ReconnectingSocket Line)> _peers = [];

    // Heartbeats do not cover every pair in a large cluster, and can get through where full frames do not.
    private readonly int _timeout = (int)(
        (Context.System.Settings.Config.GetTimeSpan("akka.cluster.failure-detector.acceptable-heartbeat-pause") * 6)
        / TickInterval
    );

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
        _ = ForwardConnectionsAsync(Self);
    }

    protected override void PostStop()
    {
        foreach (var peer in _peers.Values)
        {
            peer.Line.Dispose();
        }
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick:
                links.Tick(_timeout);
                foreach (var (peer, cause) in links.Breaks)
                {
                    GiveUp(peer, cause);
                }

                break;
            case LinkConnection call
                when call.Ends.Callee == self && _peers.TryGetValue(call.Ends.Caller, out var caller):
                caller.Line.Accept(call.Connection);
                break;
            case LinkConnection stranger:
                // It is for a process that had this port before, or from one that is not known to be a member yet.
                stranger.Connection.Dispose();
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member }:
                links.Cut(ClusterNode.IdOf(member));
                _peers.Remove(ClusterNode.IdOf(member), out var gone);
                gone.Line?.Dispose();
                break;
            case ClusterEvent.IMemberEvent { Member: var member }:
                AddPeer(ClusterNode.IdOf(member), member.Address);
                break;
        }
    }

    private async Task ForwardConnectionsAsync(IActorRef manager)
    {
        await foreach (var call in port.AcceptedForLinks.ConfigureAwait(false))
        {
            manager.Tell(call, ActorRefs.NoSender);
        }
    }

    private void AddPeer(int peer, Akka.Actor.Address address)
    {
        if (peer != self && !_peers.ContainsKey(peer))
        {
            _peers.Add(peer, (address, new ReconnectingSocket(self, peer, links)));
            _peers[peer].Line.Open(port, PortTransport.EndpointOf(address));
        }
    }

    /// <summary>Only losing a worker at one of its ends mends a broken link.</summary>
    private void GiveUp(int peer, Exception cause)
    {
        Context.GetLogger().Error(cause, "The link to process {Peer} is broken.", peer);
        links.Cut(peer);
        if (peer != ActorId.Main && _peers.TryGetValue(peer, out var worker))
        {
            _cluster.Down(worker.Address);
        }
        else if (self != ActorId.Main)
        {
            _cluster.Down(_cluster.SelfAddress);
        }
    }
}
