using Akka.Actor;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Hosting;

/// <summary>Writes and reads checkpoints, and writes traces. See <see cref="StorageBehaviour"/>.</summary>
internal sealed class StorageActor(StorageBehaviour behaviour) : BehaviourActor(behaviour)
{
    /// <summary>The behaviour is made outside the actor, so that a restart keeps it.</summary>
    public static Props Props(MessageRouter router)
    {
        var behaviour = new StorageBehaviour(new BehaviourContext(router, ActorId.Storage));
        return PropsOf(() => new StorageActor(behaviour), Dispatchers.Control);
    }
}
