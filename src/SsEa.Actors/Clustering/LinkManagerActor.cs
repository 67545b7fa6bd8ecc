using Akka.Actor;
using Akka.Cluster;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Evolution;
using SsEa.Specs;

namespace SsEa.Actors.Clustering;

/// <summary>
/// Keeps a process's <see cref="LinkTable"/> in step with the cluster. It takes the frames that Akka's remoting brings
/// from the other members' link managers, and holds a <see cref="DirectConnection"/> to each for the bulk.
/// </summary>
internal sealed class LinkManagerActor(LinkTable links, PortListener port, NetworkSettings network)
    : UntypedActor,
        IWithTimers
{
    public const string Name = "links";

    /// <summary>
    /// Heartbeats can get through where full frames do not. But a worker may also be reading a huge graph.
    /// </summary>
    private const int PausesUntilGivingUp = 6;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<int, Peer> _peers = [];
    private readonly PeerWatch _watch = new(port.Id, links, TicksIn(network.AnswerTimeout));

    public ITimerScheduler Timers { get; set; } = null!;

    private bool IsMain => port.Id == ActorId.Main;

    public static Props Props(LinkTable links, PortListener port, NetworkSettings network) =>
        Akka.Actor.Props.Create(() => new LinkManagerActor(links, port, network));

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
        _ = ForwardCallsAsync(Self);
    }

    protected override void PostStop()
    {
        foreach (var peer in _peers.Values)
        {
            peer.Direct.Dispose();
        }
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Frame frame:
                Receive(Sender.Path.Address, frame);
                break;
            case Tick:
                _peers.Values.ToList().ForEach(LookAfter);
                break;
            case IncomingCall call
                when network.UsesDirectConnections && _peers.TryGetValue(call.Caller, out var caller):
                caller.Direct.Accept(call.Connection);
                break;
            case IncomingCall unwanted:
                // Direct connections are off here, or the caller is not known to be a member yet.
                unwanted.Connection.Dispose();
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member }:
                Remove(ProcessAddress.IdOf(member.Address));
                break;
            case ClusterEvent.IMemberEvent { Member: var member }:
                Add(member.Address);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private static int TicksIn(TimeSpan time) => (int)Math.Ceiling(time / TickInterval);

    private async Task ForwardCallsAsync(IActorRef manager)
    {
        await foreach (var call in port.AcceptedForLinks.ConfigureAwait(false))
        {
            manager.Tell(call, ActorRefs.NoSender);
        }
    }

    /// <summary>
    /// Only members know a worker's address, so it need not wait for gossip to tell it of the sender. The main process
    /// may be called by the workers of an earlier one, whose results it must never take.
    /// </summary>
    private void Receive(Address sender, Frame frame)
    {
        if (!IsMain && sender.HasGlobalScope)
        {
            Add(sender);
        }

        if (_peers.TryGetValue(ProcessAddress.IdOf(sender), out var peer))
        {
            links.Receive(peer.Id, frame);
            _watch.Look(peer.Id);
        }
    }

    private void Add(Address address)
    {
        int id = ProcessAddress.IdOf(address);
        if (id == port.Id || _peers.ContainsKey(id) || links.IsCut(id))
        {
            return;
        }

        _peers.Add(id, new Peer(id, address, new DirectConnection(id, links)));
        var self = Self;
        var other = ClusterNode.Find(Context.System, address, Name);
        links.Connect(id, frame => other.Tell(frame, self));
        if (network.UsesDirectConnections)
        {
            _peers[id].Direct.Open(port, ProcessAddress.EndpointOf(address));
        }
    }

    private void Remove(int id)
    {
        links.Cut(id);
        _peers.Remove(id, out var gone);
        gone?.Direct.Dispose();
    }

    private void LookAfter(Peer peer)
    {
        links.Tick(peer.Id);
        _watch.Look(peer.Id);
        int silence = links.SilentTicksOf(peer.Id);
        if (links.Breaks.TryGetValue(peer.Id, out var cause))
        {
            GiveUp(peer, cause);
        }
        else if ((IsMain || peer.Id == ActorId.Main) && silence > TicksIn(PausesUntilGivingUp * network.Pause))
        {
            GiveUp(peer, Silence());
        }
        else if (silence == TicksIn(network.Pause))
        {
            peer.Direct.Drop(Silence());
        }

        static TimeoutException Silence() => new("Nothing that is sent arrives.");
    }

    /// <summary>
    /// A worker is of no use without its link to the main process. Two workers without theirs only cannot share a run.
    /// </summary>
    private void GiveUp(Peer peer, Exception cause)
    {
        string reason = cause is OutOfMemoryException ? MemoryNeed.RanOut : Spelling.OneLine(cause.Message);
        var log = LogSetup.Of(Context.System);
        log.Warning(
            "The link to {Address:l} is broken: {Reason:l}",
            $"{ProcessAddress.EndpointOf(peer.Address)}",
            reason
        );
        log.Debug(cause, "This broke it.");
        Remove(peer.Id);
        _watch.Look(peer.Id);
        if (IsMain || peer.Id == ActorId.Main)
        {
            _cluster.Down(IsMain ? peer.Address : _cluster.SelfAddress);
        }
    }

    private sealed record Peer(int Id, Address Address, DirectConnection Direct);
}
