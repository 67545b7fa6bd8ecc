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
    private readonly List<int> _front = [];
    private readonly List<int> _nextFront = [];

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
        new Paths(graph).Search([source], (distance, front, _) => front.ForEach(node => distances[node] = distance));
        return distances;
    }

    /// <summary>
    /// Reports each distance from 1 on, with the nodes and the number of pairs that are that far apart.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void Search(int[] sources, Action<int, List<int>, long> report)
    {
        Array.Clear(_reached);
        _front.AddRange(sources);
        for (int bit = 0; bit < sources.Length; bit++)
        {
            _reached[sources[bit]] = _arrived[sources[bit]] = 1UL << bit;
        }

        for (int distance = 1; Advance() is > 0 and long pairs; distance++)
        {
            report(distance, _front, pairs);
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
        foreach (int node in _front)
        {
            for (int arc = starts[node]; arc < starts[node + 1]; arc++)
            {
                int neighbour = arcs[arc];
                if ((arrived[node] & ~reached[neighbour]) is not 0 and ulong newcomers)
                {
                    if (arriving[neighbour] == 0)
                    {
                        _nextFront.Add(neighbour);
                    }

                    arriving[neighbour] |= newcomers;
                    reached[neighbour] |= newcomers;
                }
            }
        }

        long pairs = 0;
        foreach (int node in _nextFront)
        {
            pairs += BitOperations.PopCount(arriving[node]);
            arrived[node] = arriving[node];
            arriving[node] = 0;
        }

        _front.Clear();
        _front.AddRange(_nextFront);
        _nextFront.Clear();
        return pairs;
    }
}
