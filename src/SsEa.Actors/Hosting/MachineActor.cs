using Akka.Actor;
using Akka.Event;
using SsEa.Actors.Machines;

namespace SsEa.Actors.Hosting;

/// <summary>
/// The actor around a state machine. Partitions, coordinators, hosts, the scheduler and the archive all are one.
/// </summary>
internal sealed class MachineActor : UntypedActor, IPost
{
    private readonly PostOffice _office;
    private readonly Address _address;
    private readonly IMachine _machine;
    private bool _isStopped;

    public MachineActor(PostOffice office, Address address, Func<IPost, IMachine> create) =>
        (_office, _address, _machine) = (office, address, create(this));

    public TimeProvider Clock => TimeProvider.System;

    /// <summary>Starts an actor, and lists it at its address before anyone can hear of it.</summary>
    public static IActorRef Start(
        IActorRefFactory parent,
        PostOffice office,
        Address address,
        string dispatcher,
        Func<IPost, IMachine> create
    )
    {
        var actor = parent.ActorOf(
            Props.CreateBy(new Producer(office, address, create)).WithDispatcher(dispatcher),
            address.ToString()
        );
        office.List(address, actor);
        return actor;
    }

    public void Send(Address to, IMessage message) => _office.Send(to, message);

    public void Start(Address address, int thread, Func<IPost, IMachine> create) =>
        Start(Context, _office, address, Dispatchers.Computing(thread), create);

    public void Stop()
    {
        _isStopped = true;
        Context.Stop(Self);
    }

    public void StopAll(int epoch)
    {
        foreach (var actor in _office.MembersOf(epoch))
        {
            Context.Stop(actor);
        }
    }

    protected override void OnReceive(object message)
    {
        try
        {
            if (!_isStopped && message is IMessage known)
            {
                _machine.Receive(known);
            }
        }
        catch (Exception failure)
        {
            // Machines report their own failures, so this is a bug. A restarted actor would hide it behind a hang.
            Context
                .GetLogger()
                .Error(failure, "{Address} failed, so this process stops its actors.", _address.ToString());
            _ = Context.System.Terminate();
        }
    }

    protected override void PostStop() => _office.Unlist(_address);

    /// <summary>Builds the actor without the expression tree and reflection of <c>Props.Create</c>.</summary>
    private sealed class Producer(PostOffice office, Address address, Func<IPost, IMachine> create)
        : IIndirectActorProducer
    {
        public Type ActorType => typeof(MachineActor);

        public ActorBase Produce() => new MachineActor(office, address, create);

        public void Release(ActorBase actor) { }
    }
}
