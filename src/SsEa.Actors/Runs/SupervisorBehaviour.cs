using SsEa.Actors.Protocol;
using SsEa.Problems.External;

namespace SsEa.Actors.Runs;

/// <summary>
/// The one machine in each process that starts coordinators and partitions, as its own children. Nothing is ever
/// deployed from afar, so a peer cannot choose what code runs here.
/// </summary>
internal sealed class SupervisorBehaviour(IBehaviourContext context, UserCode code) : IBehaviour
{
    // The scheduler's Abandon can overtake a coordinator's StartPartition, whose partition would then never stop.
    private readonly HashSet<int> _abandoned = [];

    public void Receive(IMessage message)
    {
        switch (message)
        {
            case StartRun start when !_abandoned.Contains(start.Epoch):
                Start(
                    start.Placement.CoordinatorAt(start.Epoch),
                    start.Placement.Coordinator,
                    start,
                    own => new CoordinatorBehaviour(own, start)
                );
                break;
            case StartPartition start when !_abandoned.Contains(start.Epoch):
                var slot = start.Placement.Partitions[start.Graph.Partition];
                var epoch = start.Epoch;
                var number = start.Graph.Partition;
                var placement = start.Placement;
                Start(placement.PartitionAt(epoch, number), slot, start, own => new PartitionBehaviour(
                    own,
                    epoch,
                    number,
                    placement,
                    code
                ));
                break;
            case Abandon abandon:
                _abandoned.Add(abandon.Epoch);
                context.StopAll(abandon.Epoch);
                break;
        }
    }

    /// <summary>
    /// The heavy part of starting happens on the new machine's thread, when it gets its first message.
    /// </summary>
    private void Start(ActorId address, ThreadSlot slot, IMessage first, Func<IBehaviourContext, IBehaviour> create)
    {
        context.Start(address, slot.Thread, create);
        context.Send(address, first);
    }
}
