using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Runs;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Leads one attempt at a run: detects FHT, FCT and optima, and steers the edge weights. See
/// <see cref="CoordinatorBehaviour"/>.
/// </summary>
internal sealed class CoordinatorActor(CoordinatorBehaviour behaviour) : BehaviourActor(behaviour)
{
    public static Props Props(MessageRouter router, StartRun start)
    {
        var context = new BehaviourContext(router, start.Placement.CoordinatorAt(start.Epoch));
        return PropsOf(
            () => new CoordinatorActor(new CoordinatorBehaviour(context, start)),
            Dispatchers.Computing(start.Placement.Coordinator.Thread)
        );
    }
}
