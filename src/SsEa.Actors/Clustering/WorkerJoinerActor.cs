using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Specs;

namespace SsEa.Actors.Clustering;

/// <summary>
/// A worker's side of membership: it asks to be let in, and notices when its time in the cluster is over. It goes by
/// its own heartbeats for that, and never by what other workers think of the main process.
/// </summary>
internal sealed class WorkerJoinerActor(
    IPEndPoint main,
    Hello hello,
    NetworkSettings network,
    TaskCompletionSource<MembershipEnd> ending
) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(250);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Address _main = ProcessAddress.Of(ActorId.Main, main);
    private readonly DeadlineFailureDetector _detector = new(network.Pause, network.HeartbeatInterval);
    private bool _isWelcome;

    public ITimerScheduler Timers { get; set; } = null!;

    private IActorRef Registry => ClusterNode.Find(Context.System, _main, ClusterNode.Membership);

    public static Props Props(
        IPEndPoint main,
        Hello hello,
        NetworkSettings network,
        TaskCompletionSource<MembershipEnd> ending
    ) => Akka.Actor.Props.Create(() => new WorkerJoinerActor(main, hello, network, ending));

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), HelloInterval);
        Timers.StartSingleTimer(nameof(JoinTimeout), new JoinTimeout(), network.AnswerTimeout);
        Registry.Tell(hello);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick when _detector.IsAvailable:
                Registry.Tell(_isWelcome ? new Heartbeat() : hello);
                break;
            case Heartbeat:
                _detector.HeartBeat();
                break;
            case Invitation invitation
                when !_isWelcome && IPEndPoint.TryParse(invitation.Address, out var address) && !address.Equals(main):
                ending.TrySetResult(new MembershipEnd.Redirected(address));
                break;
            case Welcome when !_isWelcome:
                Join();
                break;
            case Refusal refusal:
                ending.TrySetException(
                    new RunFailedException($"The coordinator refused this worker: {Spelling.OneLine(refusal.Reason)}.")
                );
                break;
            case Goodbye { From: ActorId.Main }:
                ending.TrySetResult(new MembershipEnd.JobOver());
                break;
            case Goodbye leaving when leaving.From == hello.Worker.Id:
                Registry.Tell(leaving, ActorRefs.NoSender);
                Sender.Tell(leaving);
                break;
            case JoinTimeout when !_isWelcome:
                ending.TrySetResult(new MembershipEnd.Unanswered());
                break;
            case Tick or JoinTimeout or Dismissal:
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } gone }
                when gone.Address == _main || gone.Address == _cluster.SelfAddress:
                ending.TrySetResult(new MembershipEnd.CutOff());
                break;
            case ClusterEvent.IMemberEvent joined
                when joined.Member.Address == _main && Timers.IsTimerActive(nameof(JoinTimeout)):
                NoteJoined();
                break;
            case Invitation or Welcome or Goodbye or ClusterEvent.IClusterDomainEvent:
                // It is repeated, or is of other members.
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Join()
    {
        _isWelcome = true;
        _detector.HeartBeat();
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), network.HeartbeatInterval);
        Timers.StartSingleTimer(nameof(JoinTimeout), new JoinTimeout(), network.AnswerTimeout);
        _cluster.Join(_main);
    }

    private void NoteJoined()
    {
        Timers.Cancel(nameof(JoinTimeout));
        LogSetup
            .Of(Context.System)
            .Information(
                "Joined {Coordinator:l} as {Worker:l} with {Threads} thread(s).",
                main.ToString(),
                hello.Worker.Name,
                hello.Worker.Threads
            );
    }

    private sealed record JoinTimeout;
}
