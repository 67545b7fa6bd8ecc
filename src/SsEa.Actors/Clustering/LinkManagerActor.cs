using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SsEa.Actors.Connections;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Clustering;

/// <summary>
/// Keeps a process's <see cref="LinkTable"/> in step with the cluster: it holds a <see cref="ReconnectingSocket"/> to
/// each other member, so envelopes go directly, worker to worker too. They never pass through this actor.
/// </summary>
internal sealed class LinkManagerActor(int self, LinkTable links, PortListener port) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<int, (Akka.Actor.Address Address, ReconnectingSocket Socket)> _peers = [];

    // Heartbeats do not cover every pair in a large cluster, and can get through where full frames do not.
    private readonly int _timeout = (int)(
        (Context.System.Settings.Config.GetTimeSpan("akka.cluster.failure-detector.acceptable-heartbeat-pause") * 6)
        / TickInterval
    );

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(int self, LinkTable links, PortListener port) =>
        Akka.Actor.Props.Create(() => new LinkManagerActor(self, links, port));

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
            peer.Socket.Dispose();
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
            case LinkConnection incoming
                when incoming.Ends.Callee == self && _peers.TryGetValue(incoming.Ends.Caller, out var caller):
                caller.Socket.Accept(incoming.Connection);
                break;
            case LinkConnection stranger:
                // It is for a process that had this port before, or from one that is not known to be a member yet.
                stranger.Connection.Dispose();
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member }:
                links.Cut(ClusterNode.IdOf(member));
                _peers.Remove(ClusterNode.IdOf(member), out var gone);
                gone.Socket?.Dispose();
                break;
            case ClusterEvent.IMemberEvent { Member: var member }:
                AddPeer(ClusterNode.IdOf(member), member.Address);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private async Task ForwardConnectionsAsync(IActorRef manager)
    {
        await foreach (var incoming in port.AcceptedForLinks.ConfigureAwait(false))
        {
            manager.Tell(incoming, ActorRefs.NoSender);
        }
    }

    private void AddPeer(int peer, Akka.Actor.Address address)
    {
        if (peer != self && !_peers.ContainsKey(peer))
        {
            _peers.Add(peer, (address, new ReconnectingSocket(self, peer, links)));
            _peers[peer].Socket.Open(port, PortTransport.EndpointOf(address));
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
