namespace SsEa.Actors.Protocol;

/// <summary>A process that computes.</summary>
/// <param name="Id">Its number in addresses.</param>
/// <param name="Name">What users know it by.</param>
/// <param name="Threads">How many computing threads it has.</param>
/// <param name="Memory">How many bytes it may use.</param>
internal sealed record Worker(int Id, string Name, int Threads, long Memory);

/// <summary>
/// One computing thread of one process. An actor keeps its thread slot, so its data stays in that core's cache.
/// </summary>
internal readonly record struct ThreadSlot(int Host, int Thread);

/// <summary>Where the actors of an attempt run. It never changes the result.</summary>
/// <param name="Coordinator">The coordinator's thread slot.</param>
/// <param name="Partitions">Each partition's thread slot.</param>
/// <param name="Workers">The processes that hold the partitions.</param>
internal sealed record Placement(ThreadSlot Coordinator, ThreadSlot[] Partitions, Worker[] Workers)
{
    public IEnumerable<int> Hosts => Workers.Select(worker => worker.Id).Append(Coordinator.Host).Distinct();

    public ActorId CoordinatorAt(int epoch) => new(Coordinator.Host, Role.Coordinator, epoch);

    public ActorId PartitionAt(int epoch, int partition) =>
        new(Partitions[partition].Host, Role.Partition, epoch, partition);

    public int[] PartitionsOn(Worker worker) =>
        [.. Enumerable.Range(0, Partitions.Length).Where(partition => Partitions[partition].Host == worker.Id)];

    /// <summary>"partitions 0-3 on a, partition 4 on b".</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            Workers.Select(worker =>
                PartitionsOn(worker) switch
                {
                    [var only] => $"partition {only} on {worker.Name}",
                    var several => $"partitions {several[0]}-{several[^1]} on {worker.Name}",
                }
            )
        );
}
