using SsEa.Actors.Checkpoints;
using SsEa.Actors.Protocol;
using SsEa.Actors.Runs;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Wire;
using SsEa.OwnCode;

namespace SsEa.Actors.Tests.Faults;

/// <summary>
/// The product's real behaviours and links, with mailboxes that a test empties in any order it likes.
/// </summary>
internal sealed class SimulatedProcess
{
    /// <summary>Far smaller than real frames, so that small runs too are cut into many.</summary>
    private const int FrameBytes = 300;

    private const int TicksUntilUnreachable = 40;

    private readonly List<Mailbox> _mailboxes = [];
    private readonly TimeProvider _clock;

    public SimulatedProcess(int id, TimeProvider clock, Action<IMessage> watchWire)
    {
        (Id, _clock) = (id, clock);
        Links = new LinkTable(
            id,
            envelope =>
            {
                watchWire(envelope.Message);
                Send(envelope.To, envelope.Message);
            },
            FrameBytes
        );
        Watch = new PeerWatch(id, Links, TicksUntilUnreachable);
        Start(ActorId.SupervisorOf(id), context => new SupervisorBehaviour(context));
        if (id == ActorId.Main)
        {
            Start(ActorId.Storage, context => new StorageBehaviour(context));
            Start(ActorId.Scheduler, context => new SchedulerBehaviour(context));
        }
    }

    public int Id { get; }

    public LinkTable Links { get; }

    public PeerWatch Watch { get; }

    public int RunMembers => _mailboxes.Count(mailbox => mailbox.Address.Epoch > 0);

    public void Send(ActorId to, IMessage message)
    {
        if (to.Host == Id)
        {
            _mailboxes.Find(mailbox => mailbox.Address == to)?.Messages.Enqueue(message);
        }
        else
        {
            Links.Send(new RemoteEnvelope(to, message));
        }
    }

    /// <summary>Adds each thing that this process could do next.</summary>
    public void ListSteps(List<Action> steps) =>
        steps.AddRange(_mailboxes.Where(mailbox => mailbox.Messages.Count > 0).Select(mailbox => mailbox.Step));

    /// <summary>Gives some actors turns until none of them has a message.</summary>
    public void RunOnly(Func<ActorId, bool> mayRun)
    {
        while (_mailboxes.FindAll(mailbox => mailbox.Messages.Count > 0 && mayRun(mailbox.Address)) is [_, ..] busy)
        {
            busy.ForEach(mailbox => mailbox.Step());
        }
    }

    public IEnumerable<IMessage> MailOf(Func<ActorId, bool> isWanted) =>
        _mailboxes.Where(mailbox => isWanted(mailbox.Address)).SelectMany(mailbox => mailbox.Messages);

    private void Start(ActorId address, Func<ISupervisorContext, IBehaviour> create)
    {
        Assert.DoesNotContain(_mailboxes, mailbox => mailbox.Address == address);
        _mailboxes.Add(new Mailbox(this, address, create));
    }

    private sealed class Mailbox : ISupervisorContext
    {
        private readonly SimulatedProcess _process;

        public Mailbox(SimulatedProcess process, ActorId address, Func<ISupervisorContext, IBehaviour> create)
        {
            (_process, Address) = (process, address);
            var behaviour = create(this);
            Step = () => behaviour.ReceiveSupervised(Messages.Dequeue());
        }

        public ActorId Address { get; }

        public Queue<IMessage> Messages { get; } = [];

        public Action Step { get; }

        public Serilog.ILogger Log => Serilog.Core.Logger.None;

        public TimeProvider Clock => _process._clock;

        public void Send(ActorId to, IMessage message) => _process.Send(to, message);

        public ActorId StartCodeCheck(int epoch)
        {
            var id = ActorId.CodeCheckOf(_process.Id, epoch);
            _process.Start(id, context => new CodeCheckBehaviour(context, id.Host, UserCode.None));
            return id;
        }

        public void StartCoordinator(StartRun start) =>
            _process.Start(start.Placement.CoordinatorAt(start.Epoch), context => new CoordinatorBehaviour(
                context,
                start
            ));

        public void StartPartition(int epoch, int partition, Placement placement) =>
            _process.Start(placement.PartitionAt(epoch, partition), context => new PartitionBehaviour(
                context,
                epoch,
                partition,
                placement,
                UserCode.None
            ));

        public void Stop() => _process._mailboxes.Remove(this);

        public void StopAll(int epoch) => _process._mailboxes.RemoveAll(mailbox => mailbox.Address.Epoch == epoch);
    }
}
