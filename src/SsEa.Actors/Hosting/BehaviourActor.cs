using Akka.Actor;
using Akka.Event;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Hosting;

/// <summary>
/// The actor around a state machine. Partitions, coordinators, hosts, the scheduler and the storage all are one.
/// </summary>
internal sealed class BehaviourActor : UntypedActor, IBehaviourContext
{
    private readonly MessageRouter _router;
    private readonly ActorId _address;
    private readonly IBehaviour _machine;
    private bool _isStopped;

    public BehaviourActor(MessageRouter router, ActorId address, Func<IBehaviourContext, IBehaviour> create)
    {
        _router = router;
        _address = address;
        _machine = create(this);
    }

    public TimeProvider Clock => TimeProvider.System;

    /// <summary>Starts an actor, and lists it at its address before anyone can hear of it.</summary>
    public static IActorRef Start(
        IActorRefFactory parent,
        MessageRouter router,
        ActorId address,
        string dispatcher,
        Func<IBehaviourContext, IBehaviour> create
    )
    {
        var actor = parent.ActorOf(
            Props.CreateBy(new Producer(router, address, create)).WithDispatcher(dispatcher),
            address.ToString()
        );
        router.Register(address, actor);
        return actor;
    }

    public void Send(ActorId to, IMessage message) => _router.Send(to, message);

    public void Start(ActorId address, int thread, Func<IBehaviourContext, IBehaviour> create) =>
        Start(Context, _router, address, Dispatchers.Computing(thread), create);

    public void Stop()
    {
        _isStopped = true;
        Context.Stop(Self);
    }

    public void StopAll(int epoch)
    {
        foreach (var actor in _router.MembersOf(epoch))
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

    protected override void PostStop() => _router.Unregister(_address);

    /// <summary>Builds the actor without the expression tree and reflection of <c>Props.Create</c>.</summary>
    private sealed class Producer(MessageRouter router, ActorId address, Func<IBehaviourContext, IBehaviour> create)
        : IIndirectActorProducer
    {
        public Type ActorType => typeof(BehaviourActor);

        public ActorBase Produce() => new BehaviourActor(router, address, create);

        public void Release(ActorBase actor) { }
    }
}
