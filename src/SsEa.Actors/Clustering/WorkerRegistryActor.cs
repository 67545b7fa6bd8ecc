using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Serilog;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Specs;

namespace SsEa.Actors.Clustering;

/// <summary>
/// The main process's side of membership. It admits workers, and alone decides that one is lost, by its own failure
/// detector. No majority is needed for that: only the side with the scheduler and the checkpoints can go on at all.
/// </summary>
internal sealed class WorkerRegistryActor(MessageRouter router) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(500);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly ILogger _log = LogSetup.Of(Context.System);
    private readonly Dictionary<int, Entry> _workers = [];
    private bool _isClosing;

    public ITimerScheduler Timers { get; set; } = null!;

    private List<Entry> Members => [.. _workers.Values.Where(entry => entry.IsMember)];

    public static Props Props(MessageRouter router) => Akka.Actor.Props.Create(() => new WorkerRegistryActor(router));

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(AssociatedEvent));
        Context.System.EventStream.Subscribe(Self, typeof(DisassociatedEvent));
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        _cluster.Join(_cluster.SelfAddress);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Hello or Heartbeat when _isClosing:
                Sender.Tell(new Goodbye(ActorId.Main));
                break;
            case Hello hello:
                Sender.Tell(Answer(hello, Sender.Path.Address));
                break;
            case Heartbeat heartbeat:
                Sender.Tell(EntryAt(Sender.Path.Address) is null ? new Dismissal() : heartbeat);
                break;
            case Tick:
                Members
                    .FindAll(member => !_cluster.FailureDetector.IsAvailable(member.Address))
                    .ForEach(member => Lose(member, "it stopped answering"));
                break;
            case AssociationEvent change:
                Note(change);
                break;
            case ClusterEvent.IMemberEvent { Member: var member } when member.Address != _cluster.SelfAddress:
                Note(member);
                break;
            case Goodbye { From: ActorId.Main } closing when Sender.Path.Address.HasLocalScope:
                Close(closing);
                break;
            case Goodbye goodbye when _workers.TryGetValue(goodbye.From, out var leaving):
                Lose(leaving, "it left");
                break;
            case ClusterEvent.IClusterDomainEvent or Goodbye:
                // It says nothing new of any worker.
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private static void Tell(Address process, IPacket packet) =>
        ClusterNode.Find(Context.System, process, ClusterNode.Membership).Tell(packet, ActorRefs.NoSender);

    private static string? ObjectionTo(Hello hello, Address sender)
    {
        if (hello.Version != ClusterNode.Version)
        {
            return $"the worker runs SsEa {Spelling.OneLine(hello.Version)} and the coordinator runs "
                + $"{ClusterNode.Version}. Install the same version on both";
        }

        return
            hello.Worker is { Id: ActorId.Main } or { Threads: < 1 or > Limits.Threads }
            || hello.Worker.Id != ProcessAddress.IdOf(sender)
            ? "its id or number of threads is not allowed"
            : null;
    }

    private Entry? EntryAt(Address address) => _workers.GetValueOrDefault(ProcessAddress.IdOf(address));

    private IPacket Answer(Hello hello, Address sender)
    {
        var worker = hello.Worker with { Name = Spelling.OneLine(hello.Worker.Name) };
        if (ObjectionTo(hello, sender) is { } objection)
        {
            _log.Warning("Refused worker {Worker:l}: {Reason:l}.", worker.Name, objection);
            return new Refusal(objection);
        }

        _workers.TryAdd(worker.Id, new Entry(worker, sender));
        return new Welcome();
    }

    private void Note(AssociationEvent change)
    {
        EntryAt(change.RemoteAddress)?.IsConnected = change is AssociatedEvent;

        // Akka drops what is sent to another of this machine's names or addresses, so callers learn the right one.
        if (change is AssociatedEvent { IsInbound: true })
        {
            Tell(change.RemoteAddress, new Invitation($"{_cluster.SelfAddress.Host}:{_cluster.SelfAddress.Port}"));
        }
    }

    private void Note(Member member)
    {
        bool isGone = member.Status is MemberStatus.Down or MemberStatus.Removed;
        switch (EntryAt(member.Address))
        {
            case { } entry when isGone:
                Lose(entry, "it dropped out of the cluster");
                break;
            case { IsMember: false } entry:
                Admit(entry);
                break;
            case null when !isGone && !_isClosing:
                // An earlier main process at this address welcomed it.
                _cluster.Down(member.Address);
                break;
        }
    }

    private void Admit(Entry newcomer)
    {
        // A worker that has hung up, and whose port or name another now has, need not be waited for.
        var replaced = Members.FindAll(old =>
            !old.IsConnected && (old.Port.Equals(newcomer.Port) || old.Worker.Name == newcomer.Worker.Name)
        );

        // Results are kept by name, so two workers at once must not share one.
        string name = newcomer.Worker.Name;
        name = IsTaken(name) ? $"{name}@{newcomer.Port}" : name;
        name = IsTaken(name) ? $"{name}#{newcomer.Worker.Id:x8}" : name;
        newcomer.Worker = newcomer.Worker with { Name = name };
        newcomer.IsMember = true;
        router.Send(ActorId.Scheduler, new WorkerJoined(newcomer.Worker, $"{newcomer.Port}"));
        replaced.ForEach(old => Lose(old, "another process has taken its place"));

        bool IsTaken(string wanted) => Members.Except(replaced).Any(member => member.Worker.Name == wanted);
    }

    private void Lose(Entry entry, string reason)
    {
        _workers.Remove(entry.Worker.Id);
        _cluster.Down(entry.Address);
        router.Send(ActorId.Scheduler, new WorkerLost(entry.Worker.Id, reason));
    }

    private void Close(Goodbye goodbye)
    {
        _isClosing = true;
        _workers.Values.ToList().ForEach(entry => Tell(entry.Address, goodbye));
        _workers.Clear();
        Sender.Tell(goodbye);
    }

    /// <summary>A worker that was welcomed.</summary>
    private sealed class Entry(Worker worker, Address address)
    {
        public Worker Worker { get; set; } = worker;

        public Address Address => address;

        public IPEndPoint Port { get; } = ProcessAddress.EndpointOf(address);

        /// <summary>Whether it has joined the cluster since.</summary>
        public bool IsMember { get; set; }

        public bool IsConnected { get; set; } = true;
    }
}
