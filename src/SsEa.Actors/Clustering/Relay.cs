using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SsEa.Actors.Hosting;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Clustering;

/// <summary>
/// The actor around a process's <see cref="Switchboard"/>. Relays talk directly, worker to worker too.
/// </summary>
internal sealed class Relay : UntypedActor, IWithTimers
{
    public const string Name = "relay";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(200);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<int, IActorRef> _peers = [];
    private readonly Switchboard _switchboard;
    private bool _isFlushDue;

    // Heartbeats do not cover every pair in a large cluster, and can get through where full frames do not.
    private readonly int _ticksUntilStalled = (int)(
        (Context.System.Settings.Config.GetTimeSpan("akka.cluster.failure-detector.acceptable-heartbeat-pause") * 6)
        / TickInterval
    );

    // Frames to and from a member that gossip has not yet told of are dropped, and resent like any lost ones.
    public Relay(PostOffice office) =>
        _switchboard = new Switchboard(
            office.Host,
            frame => _peers.GetValueOrDefault(frame.To)?.Tell(frame, ActorRefs.NoSender),
            letter => office.Send(letter.To, letter.Message)
        );

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Letter letter:
                Guard(letter.To.Host, () => _switchboard.Post(letter));
                FlushSoon();
                break;
            case Frame frame when _peers.ContainsKey(frame.From):
                Guard(frame.From, () => _switchboard.Receive(frame));
                break;
            case Flush:
                _isFlushDue = false;
                _switchboard.Flush();
                break;
            case Tick:
                _switchboard.Tick();
                Array.ForEach(_switchboard.Stalled(_ticksUntilStalled), peer =>
                    GiveUp(peer, new TimeoutException("Nothing that is sent arrives."))
                );
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member }:
                _switchboard.Cut(ClusterNode.IdOf(member));
                _peers.Remove(ClusterNode.IdOf(member));
                break;
            case ClusterEvent.IMemberEvent { Member: var member }:
                _peers[ClusterNode.IdOf(member)] = ClusterNode.Find(Context.System, member.Address, Name);
                break;
        }
    }

    /// <summary>
    /// The flush queues behind the letters that are already in the mailbox, so they share its frames.
    /// </summary>
    private void FlushSoon()
    {
        if (!_isFlushDue)
        {
            _isFlushDue = true;
            Self.Tell(new Flush());
        }
    }

    private void Guard(int peer, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            GiveUp(peer, failure);
        }
    }

    /// <summary>A link that has lost a letter has a hole. Only losing a worker at one of its ends mends that.</summary>
    private void GiveUp(int peer, Exception failure)
    {
        Context.GetLogger().Error(failure, "The link to process {Peer} is broken.", peer);
        _switchboard.Cut(peer);
        if (peer != Address.Main && _peers.TryGetValue(peer, out var relay))
        {
            _cluster.Down(relay.Path.Address);
        }
        else if (ClusterNode.IdOf(_cluster.SelfMember) != Address.Main)
        {
            _cluster.Down(_cluster.SelfAddress);
        }
    }
}
