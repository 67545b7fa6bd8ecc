using SsEa.Actors.Protocol;

namespace SsEa.Actors.Runs;

/// <summary>Adds up where a run's time went, on top of what its earlier attempts left in a checkpoint.</summary>
internal sealed class TimeAccounting(Placement placement, TimeSpan evolvedBefore, WorkerShare[] sharesBefore)
{
    private readonly WorkCounters[] _efforts = new WorkCounters[placement.Partitions.Length];
    private TimeSpan _evolving;

    public TimeSpan Evolving => evolvedBefore + _evolving;

    public void Add(TimeSpan batch, ReplyCollector<Summary> summaries)
    {
        _evolving += batch;
        for (int partition = 0; partition < _efforts.Length; partition++)
        {
            _efforts[partition] += summaries[partition].Work;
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
                                Work = earlier.Work + later.Work,
                            }
                    )
                ),
        ];

    private WorkerShare ShareOf(Worker worker)
    {
        int[] partitions = placement.PartitionsOn(worker);
        int threads = partitions.DistinctBy(partition => placement.Partitions[partition].Thread).Count();
        var work = partitions.Aggregate(default(WorkCounters), (sum, partition) => sum + _efforts[partition]);
        return new WorkerShare(worker.Name, partitions.Length, threads, _evolving * threads, work);
    }
}
