using SsEa.Actors.Protocol;
using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Actors.Tests.Faults;

internal sealed class MemoryTraces : ITraceStore
{
    private readonly Dictionary<int, List<TracePiece>> _runs = [];

    public TracePiece this[int run] => Testing.Traces.Join(_runs[run]);

    public bool Reaches(int run, long[] mark) => _runs[run].Count >= mark[0];

    public ITraceWriter Open(int run, Layout layout, long[]? mark) =>
        new Writer(_runs[run] = mark is null ? [] : _runs[run][..(int)mark[0]]);

    private sealed class Writer(List<TracePiece> pieces) : ITraceWriter
    {
        public void Append(TracePiece piece) => pieces.Add(piece);

        public long[] Mark() => [pieces.Count];

        public void Finish() { }

        public void Dispose() { }
    }
}
