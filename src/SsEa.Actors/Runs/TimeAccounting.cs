using SsEa.Actors.Protocol;

namespace SsEa.Actors.Runs;

/// <summary>Adds up where a run's time went, on top of what its earlier attempts left in a checkpoint.</summary>
internal sealed class TimeAccounting(
    TimeProvider clock,
    Placement placement,
    TimeSpan evolvedBefore,
    WorkerShare[] sharesBefore
)
{
    private readonly WorkCounters[] _efforts = new WorkCounters[placement.Partitions.Length];
    private TimeSpan _evolving;
    private long? _lapStart;

    public TimeSpan Evolving => evolvedBefore + _evolving;

    /// <summary>The same with the lap that is under way.</summary>
    public TimeSpan EvolvingNow =>
        Evolving + (_lapStart is { } started ? clock.GetElapsedTime(started) : TimeSpan.Zero);

    /// <summary>
    /// Ends a lap of evolving, and starts the next. Returns its length, or null if this starts the first.
    /// </summary>
    public TimeSpan? Lap()
    {
        TimeSpan? lap = _lapStart is { } started ? clock.GetElapsedTime(started) : null;
        _evolving += lap ?? TimeSpan.Zero;
        Restart();
        return lap;
    }

    /// <summary>Leaves out the time since the last lap.</summary>
    public void Restart() => _lapStart = clock.GetTimestamp();

    public void Add(int partition, WorkCounters work) => _efforts[partition] += work;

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
