namespace SsEa.Actors.Protocol;

/// <summary>
/// What partitions spent. Bytes are those of the messages' contents, whether or not they crossed a network.
/// </summary>
/// <param name="Computing">The time in which they bred, packed and counted.</param>
/// <param name="Messages">The boundaries and summaries that they sent.</param>
/// <param name="Bytes">The size of those.</param>
/// <param name="RemoteMessages">Those of the messages that went to another process.</param>
/// <param name="RemoteBytes">The size of those.</param>
internal readonly record struct WorkCounters(
    TimeSpan Computing,
    long Messages,
    long Bytes,
    long RemoteMessages,
    long RemoteBytes
)
{
    public static WorkCounters operator +(WorkCounters left, WorkCounters right) =>
        new(
            left.Computing + right.Computing,
            left.Messages + right.Messages,
            left.Bytes + right.Bytes,
            left.RemoteMessages + right.RemoteMessages,
            left.RemoteBytes + right.RemoteBytes
        );

    public static WorkCounters OfSending(long bytes, bool isRemote) =>
        new(TimeSpan.Zero, 1, bytes, isRemote ? 1 : 0, isRemote ? bytes : 0);
}

/// <summary>One worker's part in a run. Generations that were rolled back do not count.</summary>
/// <param name="Worker">Its name.</param>
/// <param name="Partitions">How many partitions it held last.</param>
/// <param name="Threads">On how many threads.</param>
/// <param name="Occupied">The length of its generations times those threads.</param>
/// <param name="Work">What its partitions spent.</param>
internal sealed record WorkerShare(string Worker, int Partitions, int Threads, TimeSpan Occupied, WorkCounters Work)
{
    /// <summary>The time in which its threads waited for boundaries or for the barrier.</summary>
    public TimeSpan Waiting => Occupied > Work.Computing ? Occupied - Work.Computing : TimeSpan.Zero;
}
