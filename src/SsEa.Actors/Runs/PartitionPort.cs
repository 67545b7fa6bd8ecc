using SsEa.Actors.Protocol;
using SsEa.Evolution.Exchange;

namespace SsEa.Actors.Runs;

/// <summary>A partition's way to the other actors of its run. It counts what the partition spends.</summary>
internal sealed class PartitionPort(IBehaviourContext context, int epoch, int number, Placement placement)
{
    private static readonly Proceed Proceed = new();

    private readonly ActorId _coordinator = placement.CoordinatorAt(epoch);
    private WorkCounters _work;

    public int Epoch => epoch;

    public int Number => number;

    public long Timestamp => context.Clock.GetTimestamp();

    public void CountComputingSince(long timestamp) =>
        _work += new WorkCounters { Computing = context.Clock.GetElapsedTime(timestamp) };

    /// <summary>What was spent since the last report, with this report of so many bytes.</summary>
    public WorkCounters TakeWork(long reportBytes)
    {
        var work = _work + WorkCounters.OfSending(reportBytes, IsRemote(_coordinator));
        _work = default;
        return work;
    }

    public void TellCoordinator(IMessage message) => context.Send(_coordinator, message);

    public void TellPartition(int partition, IMessage message) =>
        context.Send(placement.PartitionAt(epoch, partition), message);

    public void SendBoundary(int partition, int generation, BoundaryPayload payload)
    {
        _work += WorkCounters.OfSending(payload.Bytes, IsRemote(placement.PartitionAt(epoch, partition)));
        TellPartition(partition, new Boundary(epoch, number, generation, payload));
    }

    public bool SharesThreadWith(int partition) => placement.Partitions[partition] == placement.Partitions[number];

    public void ProceedAtOnce() => TellPartition(number, Proceed);

    public void ProceedAfterOthers() => context.SendAfterOthers(placement.PartitionAt(epoch, number), Proceed);

    private bool IsRemote(ActorId other) => other.Host != placement.Partitions[number].Host;
}
