using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Scheduling;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Places runs on threads and workers, and starts the lost ones again. See <see cref="SchedulerBehaviour"/>.
/// </summary>
internal sealed class SchedulerActor(SchedulerBehaviour behaviour) : BehaviourActor(behaviour)
{
    /// <summary>The behaviour is made outside the actor, so that a restart keeps it.</summary>
    public static Props Props(MessageRouter router)
    {
        var behaviour = new SchedulerBehaviour(new BehaviourContext(router, ActorId.Scheduler));
        return PropsOf(() => new SchedulerActor(behaviour), Dispatchers.Control);
    }
}
