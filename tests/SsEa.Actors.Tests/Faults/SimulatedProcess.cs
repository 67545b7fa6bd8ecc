using SsEa.Actors.Checkpoints;
using SsEa.Actors.Machines;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Wire;
using SsEa.Problems.Foreign;

namespace SsEa.Actors.Tests.Faults;

/// <summary>The product's real machines and links, with mailboxes that a test empties in any order it likes.</summary>
internal sealed class SimulatedProcess
{
    /// <summary>Far smaller than real frames, so that small runs too are cut into many.</summary>
    private const int FrameBytes = 300;

    private readonly List<Mailbox> _mailboxes = [];
    private readonly TimeProvider _clock;

    public SimulatedProcess(int id, TimeProvider clock, Action<IMessage> watchWire)
    {
        (Id, _clock) = (id, clock);
        Switchboard = new Switchboard(
            id,
            letter =>
            {
                watchWire(letter.Message);
                Send(letter.To, letter.Message);
            },
            FrameBytes
        );
        Start(Address.OfHost(id), post => new Host(post, UserCode.None));
        if (id == Address.Main)
        {
            Start(Address.Archive, post => new Archive(post));
            Start(Address.Scheduler, post => new Scheduler(post));
        }
    }

    public int Id { get; }

    public Switchboard Switchboard { get; }

    public int RunMembers => _mailboxes.Count(mailbox => mailbox.Address.Epoch > 0);

    public void Send(Address to, IMessage message)
    {
        if (to.Host == Id)
        {
            _mailboxes.Find(mailbox => mailbox.Address == to)?.Messages.Enqueue(message);
        }
        else
        {
            Switchboard.Post(new Letter(to, message));
        }
    }

    /// <summary>Adds each thing that this process could do next.</summary>
    public void ListSteps(List<Action> steps) =>
        steps.AddRange(_mailboxes.Where(mailbox => mailbox.Messages.Count > 0).Select(mailbox => mailbox.Step));

    private void Start(Address address, Func<IPost, IMachine> create)
    {
        Assert.DoesNotContain(_mailboxes, mailbox => mailbox.Address == address);
        _mailboxes.Add(new Mailbox(this, address, create));
    }

    private sealed class Mailbox : IPost
    {
        private readonly SimulatedProcess _process;

        public Mailbox(SimulatedProcess process, Address address, Func<IPost, IMachine> create)
        {
            (_process, Address) = (process, address);
            var machine = create(this);
            Step = () => machine.Receive(Messages.Dequeue());
        }

        public Address Address { get; }

        public Queue<IMessage> Messages { get; } = [];

        public Action Step { get; }

        public TimeProvider Clock => _process._clock;

        public void Send(Address to, IMessage message) => _process.Send(to, message);

        public void Start(Address address, int thread, Func<IPost, IMachine> create) => _process.Start(address, create);

        public void Stop() => _process._mailboxes.Remove(this);

        public void StopAll(int epoch) => _process._mailboxes.RemoveAll(mailbox => mailbox.Address.Epoch == epoch);
    }
}
