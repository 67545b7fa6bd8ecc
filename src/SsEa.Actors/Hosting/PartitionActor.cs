using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Runs;
using SsEa.OwnCode;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Owns some nodes of a run and their genomes, and swaps boundary genomes with its neighbour partitions. See
/// <see cref="PartitionBehaviour"/>.
/// </summary>
internal sealed class PartitionActor(PartitionBehaviour behaviour) : BehaviourActor(behaviour)
{
    public static Props Props(MessageRouter router, int epoch, int partition, Placement placement, UserCode code)
    {
        var context = new BehaviourContext(router, placement.PartitionAt(epoch, partition));
        return PropsOf(
            () => new PartitionActor(new PartitionBehaviour(context, epoch, partition, placement, code)),
            Dispatchers.Computing(placement.Partitions[partition].Thread)
        );
    }
}
