using System.Net;
using Akka.Actor;
using Akka.Cluster;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Specs;

namespace SsEa.Actors.Clustering;

/// <summary>How a worker's time in one cluster ended.</summary>
internal abstract record MembershipEnd
{
    /// <summary>Something listens at the address, but the worker was never let in.</summary>
    public sealed record Unanswered : MembershipEnd;

    /// <summary>The coordinator goes by another of its machine's addresses.</summary>
    public sealed record Redirected(IPEndPoint To) : MembershipEnd;

    public sealed record JobOver : MembershipEnd;

    public sealed record CutOff : MembershipEnd;
}

/// <summary>
/// A worker's side of membership: it asks to be let in, and notices when its time in the cluster is over.
/// </summary>
internal sealed class WorkerJoinerActor(IPEndPoint main, Hello hello, TaskCompletionSource<MembershipEnd> ending)
    : UntypedActor,
        IWithTimers
{
    private const int TicksToJoin = 40;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Akka.Actor.Address _main = ClusterNode.AddressOf(main);
    private bool _isWelcome;
    private int _ticks;

    public ITimerScheduler Timers { get; set; } = null!;

    private IActorRef Registry => ClusterNode.Find(Context.System, _main, ClusterNode.Membership);

    public static Props Props(IPEndPoint main, Hello hello, TaskCompletionSource<MembershipEnd> ending) =>
        Akka.Actor.Props.Create(() => new WorkerJoinerActor(main, hello, ending));

    protected override void PreStart()
    {
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.UnreachableMember)
        );
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
        Registry.Tell(hello);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick when ++_ticks > TicksToJoin:
                ending.TrySetResult(new MembershipEnd.Unanswered());
                break;
            case Tick when !_isWelcome:
                Registry.Tell(hello);
                break;
            case Invitation invitation
                when !_isWelcome && IPEndPoint.TryParse(invitation.Address, out var address) && !address.Equals(main):
                ending.TrySetResult(new MembershipEnd.Redirected(address));
                break;
            case Welcome when !_isWelcome:
                _isWelcome = true;
                _cluster.Join(_main);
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
            case ClusterEvent.UnreachableMember { Member: var member } when ClusterNode.IdOf(member) == ActorId.Main:
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } gone }
                when IsSelfOrMain(gone):
                ending.TrySetResult(new MembershipEnd.CutOff());
                break;
            case ClusterEvent.IMemberEvent { Member: var member }
                when ClusterNode.IdOf(member) == ActorId.Main && Timers.IsTimerActive(nameof(Tick)):
                Timers.CancelAll();
                LogSetup
                    .Of(Context.System)
                    .Information(
                        "Joined {Coordinator:l} as {Worker:l} with {Threads} thread(s).",
                        main.ToString(),
                        hello.Worker.Name,
                        hello.Worker.Threads
                    );
                break;
            case Tick or Invitation or Welcome or Goodbye or ClusterEvent.IClusterDomainEvent:
                // It is repeated, or is of other members.
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private bool IsSelfOrMain(Member member) =>
        ClusterNode.IdOf(member) is var id && (id == ActorId.Main || id == hello.Worker.Id);
}
