using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Graphs.Measures;

/// <summary>
/// Breadth-first search from 64 sources at once, one to a bit. Searches that reach a node at the same distance share
/// the work from there on, which in a small world is nearly all of it.
/// </summary>
internal sealed class Paths(Graph graph)
{
    private const int SourcesAtOnce = 64;

    // For each node, the sources that have reached it, that did so in the last step, and that do so in this one.
    private readonly ulong[] _reached = new ulong[graph.Nodes];
    private readonly ulong[] _arrived = new ulong[graph.Nodes];
    private readonly ulong[] _arriving = new ulong[graph.Nodes];

    // The nodes that were reached in the last step, and room for those of the next and for one more.
    private int[] _front = new int[graph.Nodes + 1];
    private int[] _nextFront = new int[graph.Nodes + 1];
    private int _frontSize;

    /// <summary>The sum and the greatest of the distances from some nodes to all that they can reach.</summary>
    public static (Int128 Total, int Longest) Measure(Graph graph, int[] sources, int threads)
    {
        int[][] batches = [.. sources.Chunk(SourcesAtOnce)];
        var results = new (Int128 Total, int Longest)[batches.Length];
        Parallel.For(
            0,
            batches.Length,
            new() { MaxDegreeOfParallelism = threads },
            () => new Paths(graph),
            (batch, _, search) =>
            {
                search.Search(batches[batch], (distance, _, count) =>
                    results[batch] = (results[batch].Total + ((long)distance * count), distance)
                );
                return search;
            },
            _ => { }
        );
        return (
            results.Aggregate(Int128.Zero, (sum, result) => sum + result.Total),
            results.Max(result => result.Longest)
        );
    }

    /// <summary>Each node's distance from one source, or -1 where there is no path.</summary>
    public static int[] From(Graph graph, int source)
    {
        int[] distances = [.. Enumerable.Range(0, graph.Nodes).Select(node => node == source ? 0 : -1)];
        new Paths(graph).Search([source], (distance, front, _) =>
        {
            foreach (int node in front)
            {
                distances[node] = distance;
            }
        });
        return distances;
    }

    /// <summary>
    /// Reports each distance from 1 on, with the nodes and the number of pairs that are that far apart.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void Search(int[] sources, Action<int, ReadOnlySpan<int>, long> report)
    {
        Array.Clear(_reached);
        sources.CopyTo(_front, 0);
        _frontSize = sources.Length;
        for (int bit = 0; bit < sources.Length; bit++)
        {
            _reached[sources[bit]] = _arrived[sources[bit]] = 1UL << bit;
        }

        for (int distance = 1; Advance() is > 0 and long pairs; distance++)
        {
            report(distance, _front.AsSpan(0, _frontSize), pairs);
        }
    }

    [MethodImpl(Compile.Stage)]
    private long Advance()
    {
        var reached = _reached;
        var arrived = _arrived;
        var arriving = _arriving;
        var starts = graph.ArcStarts;
        var arcs = graph.Arcs;
        var nextFront = _nextFront;
        int listed = 0;
        foreach (int node in _front.AsSpan(0, _frontSize))
        {
            ulong sources = arrived[node];
            foreach (int neighbour in arcs.AsSpan(starts[node], starts[node + 1] - starts[node]))
            {
                // Every neighbour is written down, and kept only for its first newcomers. A branch could not be
                // predicted.
                ulong newcomers = sources & ~reached[neighbour];
                nextFront[listed] = neighbour;
                listed += (newcomers != 0 ? 1 : 0) & (arriving[neighbour] == 0 ? 1 : 0);
                arriving[neighbour] |= newcomers;
            }
        }

        long pairs = 0;
        foreach (int node in nextFront.AsSpan(0, listed))
        {
            pairs += BitOperations.PopCount(arriving[node]);
            reached[node] |= arriving[node];
            arrived[node] = arriving[node];
            arriving[node] = 0;
        }

        (_front, _nextFront) = (_nextFront, _front);
        _frontSize = listed;
        return pairs;
    }
}
