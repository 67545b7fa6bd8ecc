using Akka.Actor;
using Serilog;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Hosting;

/// <summary>A thin Akka.NET actor around an <see cref="IBehaviour"/>.</summary>
internal abstract class BehaviourActor(IBehaviour? behaviour) : UntypedActor
{
    protected IBehaviour? Behaviour { get; set; } = behaviour;

    /// <summary>Props without the expression tree and the reflection of <c>Props.Create</c>, which are slow.</summary>
    protected static Props PropsOf<TActor>(Func<TActor> create, string dispatcher)
        where TActor : BehaviourActor => Props.CreateBy(new Producer<TActor>(create)).WithDispatcher(dispatcher);

    protected override void OnReceive(object message)
    {
        // A behaviour that throws and cannot recover is not put back. That frees its memory, which may be just what has
        // run out, before Akka needs some to tell the supervisor.
        var current = Behaviour!;
        Behaviour = current as IRecoverableBehaviour;
        bool isKnown = message is IMessage ours && current.Receive(ours);
        Behaviour = current;

        if (!isKnown)
        {
            Unhandled(message);
        }
    }

    protected override void PreRestart(Exception reason, object message) =>
        (Behaviour as IRecoverableBehaviour)?.Recover(reason, message as IMessage);

    /// <summary>A behaviour's way to the actor system. It may be used only while its actor handles a message.</summary>
    protected class BehaviourContext(MessageRouter router, ActorId self) : IBehaviourContext
    {
        public TimeProvider Clock => TimeProvider.System;

        public ILogger Log => LogSetup.Of(Context.System);

        public void Send(ActorId to, IMessage message) => router.Send(to, message);

        /// <summary>
        /// An actor keeps its thread while its mailbox has messages. Anything scheduled goes to the back of the queue.
        /// </summary>
        public void SendAfterOthers(ActorId to, IMessage message) =>
            Context.Dispatcher.Schedule(() => router.Send(to, message));

        /// <summary>Leaving the router first tells the supervisor that this end was meant.</summary>
        public void Stop()
        {
            router.Unregister(self);
            Context.Stop(Context.Self);
        }
    }

    private sealed class Producer<TActor>(Func<TActor> create) : IIndirectActorProducer
        where TActor : ActorBase
    {
        public Type ActorType => typeof(TActor);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor) { }
    }
}
