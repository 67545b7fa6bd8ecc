using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SsEa.Actors.Hosting;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Clustering;

/// <summary>The actor around a process's <see cref="Switchboard"/>. Relays talk directly, worker to worker too.</summary>
internal sealed class Relay : UntypedActor, IWithTimers
{
    public const string Name = "relay";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(200);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<int, IActorRef> _peers = [];
    private readonly Switchboard _switchboard;
    private bool _isFlushDue;

    // A frame for a member that gossip has not yet told of is dropped here, and resent like any lost one.
    public Relay(PostOffice office) => _switchboard = new Switchboard(
        office.Host,
        frame => _peers.GetValueOrDefault(frame.To)?.Tell(frame, ActorRefs.NoSender),
        letter => office.Send(letter.To, letter.Message));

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
            case Frame frame:
                Guard(frame.From, () => _switchboard.Receive(frame));
                break;
            case Flush:
                _isFlushDue = false;
                _switchboard.Flush();
                break;
            case Tick:
                _switchboard.Tick();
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

    /// <summary>The flush queues behind the letters that are already in the mailbox, so they share its frames.</summary>
    private void FlushSoon()
    {
        if (!_isFlushDue)
        {
            _isFlushDue = true;
            Self.Tell(new Flush());
        }
    }

    /// <summary>After a letter that cannot be written or read, a link has a hole. Only losing its worker mends that.</summary>
    private void Guard(int peer, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            Context.GetLogger().Error(failure, "The link to process {Peer} is broken.", peer);
            _switchboard.Cut(peer);
            if (peer == Address.Main || _peers.ContainsKey(peer))
            {
                _cluster.Down(peer == Address.Main ? _cluster.SelfAddress : _peers[peer].Path.Address);
            }
        }
    }
}
