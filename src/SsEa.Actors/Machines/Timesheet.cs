using SsEa.Actors.Scheduling;

namespace SsEa.Actors.Machines;

/// <summary>Adds up where a run's time went, on top of what its earlier attempts left in a checkpoint.</summary>
internal sealed class Timesheet(Placement placement, TimeSpan evolvedBefore, WorkerShare[] sharesBefore)
{
    private readonly Effort[] _efforts = new Effort[placement.Partitions.Length];
    private TimeSpan _evolving;

    public TimeSpan Evolving => evolvedBefore + _evolving;

    public void Add(TimeSpan stretch, Roll<Summary> summaries)
    {
        _evolving += stretch;
        for (int partition = 0; partition < _efforts.Length; partition++)
        {
            _efforts[partition] += summaries[partition].Effort;
        }
    }

    public WorkerShare[] Shares() =>
        [
            .. sharesBefore
                .Concat(placement.Workers.Select(ShareOf))
                .GroupBy(share => share.Worker)
                .Select(shares =>
                    shares.Aggregate(
                        (earlier, later) =>
                            later with
                            {
                                Occupied = earlier.Occupied + later.Occupied,
                                Effort = earlier.Effort + later.Effort,
                            }
                    )
                ),
        ];

    private WorkerShare ShareOf(Worker worker)
    {
        int[] partitions = placement.PartitionsOn(worker);
        int threads = partitions.DistinctBy(partition => placement.Partitions[partition].Thread).Count();
        var effort = partitions.Aggregate(default(Effort), (sum, partition) => sum + _efforts[partition]);
        return new WorkerShare(worker.Name, partitions.Length, threads, _evolving * threads, effort);
    }
}
