using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Actors.Protocol;

/// <summary>
/// Where a job's traces go. A trace only grows, and each checkpoint holds a mark of how far it had got. So a run that
/// rolls back cuts its trace at that mark, and writes nothing twice.
/// </summary>
internal interface ITraceStore
{
    /// <summary>Whether a run's trace still reaches a mark.</summary>
    bool Reaches(int run, long[] mark);

    /// <summary>Goes on with a run's trace from a mark, or else starts it anew.</summary>
    ITraceWriter Open(int run, Layout layout, long[]? mark);
}

/// <summary>One run's trace. Disposing of it may lose what came after the last mark.</summary>
internal interface ITraceWriter : IDisposable
{
    void Append(TracePiece piece);

    /// <summary>Makes all of it durable, and says how far it has got.</summary>
    long[] Mark();

    /// <summary>Makes all of it durable, and notes that it is complete.</summary>
    void Finish();
}
