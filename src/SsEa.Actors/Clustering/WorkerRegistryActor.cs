using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Serilog;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Specs;

namespace SsEa.Actors.Clustering;

/// <summary>
/// The main process's side of membership. It admits workers, and alone decides that one is lost. No majority is
/// needed for that: only the side with the scheduler and the checkpoints can go on at all.
/// </summary>
internal sealed class WorkerRegistryActor(MessageRouter router) : UntypedActor
{
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly ILogger _log = LogSetup.Of(Context.System);
    private readonly Dictionary<int, Worker> _welcomed = [];
    private readonly Dictionary<int, (Worker Worker, Akka.Actor.Address Address)> _members = [];

    public static Props Props(MessageRouter router) => Akka.Actor.Props.Create(() => new WorkerRegistryActor(router));

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(AssociatedEvent));
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.UnreachableMember)
        );
        _cluster.Join(_cluster.SelfAddress);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case AssociatedEvent { IsInbound: true } connection:
                // Akka drops what is sent to another of this machine's names or addresses, so callers learn the right
                // one.
                Tell(
                    connection.RemoteAddress,
                    new Invitation($"{_cluster.SelfAddress.Host}:{_cluster.SelfAddress.Port}")
                );
                break;
            case Hello hello:
                Sender.Tell(Answer(hello));
                break;
            case ClusterEvent.UnreachableMember { Member: var member } when ClusterNode.IdOf(member) != ActorId.Main:
                _cluster.Down(member.Address);
                Lose(ClusterNode.IdOf(member), "it stopped answering");
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } member }:
                Lose(ClusterNode.IdOf(member), "it dropped out of the cluster");
                break;
            case ClusterEvent.IMemberEvent { Member: var member }
                when _welcomed.Remove(ClusterNode.IdOf(member), out var worker):
                Admit(worker, member.Address);
                break;
            case Goodbye { From: ActorId.Main } closing when Sender.Path.Address.HasLocalScope:
                _members.Values.ToList().ForEach(member => Tell(member.Address, closing));
                _members.Clear();
                Sender.Tell(closing);
                break;
            case Goodbye goodbye when _members.TryGetValue(goodbye.From, out var member):
                _cluster.Down(member.Address);
                Lose(goodbye.From, "it left");
                break;
            case AssociatedEvent or ClusterEvent.IClusterDomainEvent or Goodbye:
                // It says nothing new of any worker.
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private static void Tell(Akka.Actor.Address process, IPacket packet) =>
        ClusterNode.Find(Context.System, process, ClusterNode.Membership).Tell(packet, ActorRefs.NoSender);

    private static string? ObjectionTo(Hello hello)
    {
        if (hello.Version != ClusterNode.Version)
        {
            return $"the worker runs SsEa {Spelling.OneLine(hello.Version)} and the coordinator runs "
                + $"{ClusterNode.Version}. Install the same version on both";
        }

        return hello.Worker is { Id: ActorId.Main } or { Threads: < 1 or > Limits.Threads }
            ? "its id or number of threads is not allowed"
            : null;
    }

    private IPacket Answer(Hello hello)
    {
        string? objection = ObjectionTo(hello);
        if (objection is not null)
        {
            _log.Warning("Refused worker {Worker:l}: {Reason:l}.", Spelling.OneLine(hello.Worker.Name), objection);
            return new Refusal(objection);
        }

        if (!_members.ContainsKey(hello.Worker.Id))
        {
            _welcomed[hello.Worker.Id] = hello.Worker with { Name = Spelling.OneLine(hello.Worker.Name) };
        }

        return new Welcome();
    }

    private void Admit(Worker worker, Akka.Actor.Address address)
    {
        // Results are kept by name, so two workers at once must not share one.
        bool isNameTaken = _members.Values.Any(member => member.Worker.Name == worker.Name);
        worker = isNameTaken ? worker with { Name = $"{worker.Name}@{address.Host}:{address.Port}" } : worker;
        _members.Add(worker.Id, (worker, address));
        router.Send(ActorId.Scheduler, new WorkerJoined(worker));
    }

    private void Lose(int id, string reason)
    {
        if (_members.Remove(id))
        {
            router.Send(ActorId.Scheduler, new WorkerLost(id, reason));
        }
    }
}
