using Akka.Actor;
using Serilog;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Hosting;

/// <summary>A thin Akka.NET actor around an <see cref="IBehaviour"/>.</summary>
internal abstract class BehaviourActor : UntypedActor
{
    protected abstract IBehaviour Behaviour { get; }

    /// <summary>Props without the expression tree and the reflection of <c>Props.Create</c>, which are slow.</summary>
    protected static Props PropsOf<TActor>(Func<TActor> create, string dispatcher)
        where TActor : BehaviourActor => Props.CreateBy(new Producer<TActor>(create)).WithDispatcher(dispatcher);

    protected override void OnReceive(object message)
    {
        if (message is not IMessage known || !Behaviour.Receive(known))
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
