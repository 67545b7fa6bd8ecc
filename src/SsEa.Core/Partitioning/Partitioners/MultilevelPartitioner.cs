using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SsEa.Graphs;
using SsEa.Partitioning.Multilevel;
using SsEa.Randomness;

namespace SsEa.Partitioning.Partitioners;

/// <summary>Partitions within 3% of equal size that cut few edges. They depend on nothing but the graph.</summary>
internal sealed class MultilevelPartitioner : Partitioner
{
    // All runs on a network from a file share its one graph.
    private readonly ConditionalWeakTable<Graph, ConcurrentDictionary<int, int[]>> _known = [];

    public override string ToString() => "multilevel";

    internal override int[] FindOwners(Graph graph, int partitions, RandomSequence random) =>
        _known.GetOrCreateValue(graph).GetOrAdd(partitions, _ => new RecursiveBisection(graph, partitions).Owners);
}
