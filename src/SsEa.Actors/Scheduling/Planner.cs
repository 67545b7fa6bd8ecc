using SsEa.Actors.Protocol;
using SsEa.Evolution;

namespace SsEa.Actors.Scheduling;

/// <summary>
/// Decides how many partitions a run gets and where they sit. Runs side by side need no messages at all, so a run is
/// cut across workers only if it is large and has few long edges, or if there are too few runs to go round.
/// </summary>
/// <param name="settings">The job's settings.</param>
/// <param name="runs">How many runs the job has to do.</param>
/// <param name="connectedAmong">Picks workers that all reach each other. Without it, all do.</param>
internal sealed class Planner(
    RunSettings settings,
    int runs,
    Func<IReadOnlyList<Worker>, IReadOnlyList<Worker>>? connectedAmong = null
)
{
    /// <summary>A partition with fewer nodes would spend much of its time at the barrier.</summary>
    private const int NodesWorthAThread = 16_384;

    /// <summary>From here on a generation takes several times as long as a barrier across a network.</summary>
    private const int NodesWorthANetwork = 500_000;

    /// <summary>Fetching a genome from another partition takes about as long as this many updates.</summary>
    private const double UpdatesInACrossing = 5;

    /// <summary>The share of a worker's memory that runs side by side may plan to fill.</summary>
    private const double UsableMemory = 0.6;

    private readonly int? _partitions = settings.ChosenPartitions;

    // A run whose times are results has the machines to itself.
    private readonly int _sideBySide = settings.IsTimed ? 1 : runs;
    private readonly int _nodes = settings.Graph.Nodes;
    private readonly double _genomeBytes = MemoryNeed.Of(settings, partitions: 1).Genomes;
    private readonly Dictionary<int, MemoryNeed> _needs = [];

    // What cutting adds to each update, in updates. With P threads it pays if this is less than P.
    private readonly double _costOfCutting = UpdatesInACrossing * settings.Graph.ShareOfLongEdges;

    private bool IsCheapToCut => _costOfCutting < 1;

    /// <summary>
    /// Small pools and subgraphs find room more easily, so they are better where they cost little.
    /// </summary>
    private double GenomeBytesInAPartition => IsCheapToCut ? 1L << 28 : 1L << 31;

    /// <summary>
    /// Refuses a run that the main process has no room for: all of it, or only its graph if workers compute.
    /// </summary>
    public void RequireRoomHere(int? threads)
    {
        var need = NeedIn(PartitionsFor(threads ?? 1));
        string advice = threads is null
            ? "Use a smaller graph"
            : "Use fewer nodes, edges, bits or partitions, or add workers";
        MemoryNeed.RequireHere(threads is null ? need.Graph + need.InCheckpoint : need.Total, advice);
        if (_partitions is { } asked && _genomeBytes / asked > 4L * GenomePool.MostWords)
        {
            throw new InputException(
                $"{asked} partition(s) cannot hold this run's genomes. Leave their number to the default."
            );
        }
    }

    /// <summary>
    /// Where the next run can start, or null if it must wait for one of the running ones or for more workers.
    /// </summary>
    public Placement? Place(IReadOnlyList<Worker> workers, IReadOnlyCollection<Placement> running)
    {
        if (Cut(workers) is not { } cut)
        {
            return PlaceWhole([.. workers.Where(HasRoomForAll)], running);
        }

        return running.Count == 0 ? cut : null;
    }

    /// <summary>Whether the run is better cut across these workers, provided that they reach each other.</summary>
    public bool PrefersCutting(IReadOnlyList<Worker> workers) =>
        !workers.Any(HasRoomForAll)
        || (
            workers.Count > 1
            && _partitions != 1
            && (_sideBySide < workers.Count || (_nodes >= NodesWorthANetwork && IsCheapToCut))
        );

    /// <summary>Whether a run that has all workers to itself would now be spread over more of them.</summary>
    public bool WouldWiden(Placement current, IReadOnlyList<Worker> workers) =>
        Cut(workers)?.Workers.Length > current.Workers.Length;

    /// <summary>The workers whose memory holds neither the run nor a share of it, each with the reason.</summary>
    public IEnumerable<(Worker Worker, string Reason)> TooSmallAmong(IReadOnlyList<Worker> workers)
    {
        Worker[] small = [.. workers.Where(worker => !HasRoomForAll(worker))];
        var able = small.Length > 0 && PrefersCutting(workers) ? WithRoomForShares(workers) : [];
        return small
            .Except(able)
            .Select(worker =>
                (
                    worker,
                    $"It has {MemoryNeed.Gigabytes(worker.Memory)} of memory, "
                        + $"and a run needs about {Describe(NeedOn(worker))}."
                )
            );
    }

    /// <summary>Why a run cannot start even though all workers are idle.</summary>
    public string Shortfall(IReadOnlyList<Worker> workers)
    {
        int connected = Connected(workers).Count;
        string which = connected < workers.Count ? "that reach each other, " : "";
        return $"The run needs about {Describe(NeedOn(workers[0]))} of memory, which does not fit on the "
            + $"{connected} worker(s) {which}in shares by their threads";
    }

    private static string Describe(double bytes) => MemoryNeed.Gigabytes(MemoryNeed.WithHeadroom(bytes));

    private bool HasRoomForAll(Worker worker) =>
        worker.Id == ActorId.Main || MemoryNeed.WithHeadroom(NeedOn(worker)) <= worker.Memory;

    /// <summary>The bytes that the whole run takes with all of a worker's threads.</summary>
    private double NeedOn(Worker worker) => NeedIn(PartitionsFor(worker.Threads)).Total;

    private MemoryNeed NeedIn(int partitions) =>
        _needs.TryGetValue(partitions, out var known)
            ? known
            : _needs[partitions] = MemoryNeed.Of(settings, partitions);

    private IReadOnlyList<Worker> Connected(IReadOnlyList<Worker> workers) =>
        connectedAmong?.Invoke(workers) ?? workers;

    /// <summary>The run cut across workers, or null if it should go to one whole, or cannot be cut.</summary>
    private Placement? Cut(IReadOnlyList<Worker> workers)
    {
        if (!PrefersCutting(workers))
        {
            return null;
        }

        // A small worker must not be kept in the place of a large one that it cannot reach.
        var sharing = WithRoomForShares(Connected(workers)) is [_, ..] fitting
            ? fitting
            : WithRoomForShares(Connected(WithRoomForShares(workers)));
        bool isWorthIt =
            sharing.Count > 0 && (!workers.Any(HasRoomForAll) || (sharing.Count > 1 && PrefersCutting(sharing)));
        return isWorthIt ? Spread(sharing) : null;
    }

    private Placement? PlaceWhole(IReadOnlyList<Worker> workers, IReadOnlyCollection<Placement> running)
    {
        var taken = running.SelectMany(placement => placement.Partitions).ToHashSet();
        foreach (var worker in workers.OrderBy(worker => (double)CountOn(worker) / worker.Threads))
        {
            double fitting = Math.Min(
                Math.Ceiling((double)_sideBySide / workers.Count),
                UsableMemory * worker.Memory / NeedOn(worker)
            );
            int atOnce = (int)Math.Clamp(fitting, 1, worker.Threads);
            ThreadSlot[] free = [.. SlotsOf(worker).Where(slot => !taken.Contains(slot))];
            if (CountOn(worker) < atOnce && free.Length > 0)
            {
                var slots = free[..Math.Max(1, free.Length / (atOnce - CountOn(worker)))];
                return new Placement(slots[0], Deal(PartitionsFor(slots.Length), slots), [worker]);
            }
        }

        return null;

        int CountOn(Worker worker) => running.Count(placement => placement.Workers.Contains(worker));
    }

    /// <summary>Leaves out the workers with the least memory for each thread, until every share fits.</summary>
    private IReadOnlyList<Worker> WithRoomForShares(IReadOnlyList<Worker> workers)
    {
        if (workers.Count == 0)
        {
            return workers;
        }

        var placement = Spread(workers);
        var need = NeedIn(placement.Partitions.Length);
        double each = (need.Partitions + need.InTransit) / placement.Partitions.Length;
        return placement.Workers.All(worker =>
            MemoryNeed.WithHeadroom(each * placement.PartitionsOn(worker).Length) <= worker.Memory
        )
            ? workers
            : WithRoomForShares([.. workers.Except([workers.MinBy(worker => worker.Memory / worker.Threads)!])]);
    }

    private Placement Spread(IReadOnlyList<Worker> workers)
    {
        ThreadSlot[] slots = [.. workers.SelectMany(SlotsOf)];
        int count = _partitions is null
            ? Math.Min(_nodes, Math.Max(workers.Count, PartitionsFor(slots.Length)))
            : PartitionsFor(slots.Length);

        // With few partitions, each worker gets one before any gets a second, and the rest go by threads.
        slots =
        [
            .. slots
                .OrderBy(slot => (double)slot.Thread / workers.First(worker => worker.Id == slot.Host).Threads)
                .Take(count)
                .OrderBy(slot => Array.IndexOf(slots, slot)),
        ];
        return new Placement(
            new ThreadSlot(ActorId.Main, 0),
            Deal(count, slots),
            [.. workers.Where(worker => slots.Any(slot => slot.Host == worker.Id))]
        );
    }

    /// <summary>
    /// The settings' number, or else one for each thread that is worth using, or a multiple if they would be huge.
    /// </summary>
    private int PartitionsFor(int threads)
    {
        int useful = Math.Clamp(_nodes / NodesWorthAThread, 1, threads);
        useful = useful > _costOfCutting ? useful : 1;
        double suited = useful * Math.Ceiling(_genomeBytes / GenomeBytesInAPartition / useful);
        return Math.Min(_nodes, _partitions ?? (int)Math.Min(suited, Limits.Partitions));
    }

    private static IEnumerable<ThreadSlot> SlotsOf(Worker worker) =>
        Enumerable.Range(0, worker.Threads).Select(thread => new ThreadSlot(worker.Id, thread));

    /// <summary>
    /// Consecutive partitions tend to be neighbours, so dealing them out in runs keeps those together.
    /// </summary>
    private static ThreadSlot[] Deal(int count, ThreadSlot[] slots) =>
        [.. Enumerable.Range(0, count).Select(partition => slots[partition * Math.Min(count, slots.Length) / count])];
}
