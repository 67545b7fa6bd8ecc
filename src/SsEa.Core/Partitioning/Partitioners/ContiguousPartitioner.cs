using SsEa.Graphs;
using SsEa.Randomness;

namespace SsEa.Partitioning.Partitioners;

/// <summary>Runs of consecutive nodes: arcs of a ring, bands of a torus, whole islands.</summary>
internal sealed class ContiguousPartitioner : Partitioner
{
    public override string ToString() => "contiguous";

    internal override int[]? FindOwners(Graph graph, int partitions, RandomSequence random) => null;
}
