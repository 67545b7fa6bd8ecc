using SsEa.Actors.Scheduling;
using SsEa.Problems.Foreign;

namespace SsEa.Actors.Machines;

/// <summary>
/// The one machine in each process that starts coordinators and partitions, as its own children. Nothing is ever
/// deployed from afar, so a peer cannot choose what code runs here.
/// </summary>
internal sealed class Host(IPost post, UserCode code) : IMachine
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
                    own => new Coordinator(own, start)
                );
                break;
            case StartPartition start when !_abandoned.Contains(start.Epoch):
                var seat = start.Placement.Partitions[start.Graph.Partition];
                var (epoch, number, placement) = (start.Epoch, start.Graph.Partition, start.Placement);
                Start(placement.PartitionAt(epoch, number), seat, start, own => new Partition(
                    own,
                    epoch,
                    number,
                    placement,
                    code
                ));
                break;
            case Abandon abandon:
                _abandoned.Add(abandon.Epoch);
                post.StopAll(abandon.Epoch);
                break;
        }
    }

    /// <summary>
    /// The heavy part of starting happens on the new machine's thread, when it gets its first message.
    /// </summary>
    private void Start(Address address, Seat seat, IMessage first, Func<IPost, IMachine> create)
    {
        post.Start(address, seat.Thread, create);
        post.Send(address, first);
    }
}
