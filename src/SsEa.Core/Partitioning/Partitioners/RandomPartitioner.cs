using SsEa.Graphs;
using SsEa.Randomness;

namespace SsEa.Partitioning.Partitioners;

/// <summary>Partitions of equal size whose members are drawn at random, so that nearly every edge is cut.</summary>
internal sealed class RandomPartitioner : Partitioner
{
    public override string ToString() => "random";

    internal override int[] FindOwners(Graph graph, int partitions, RandomSequence random)
    {
        int[] owners = [.. Enumerable.Range(0, graph.Nodes).Select(new Layout(graph.Nodes, partitions).OwnerOf)];
        random.Shuffle<int>(owners);
        return owners;
    }
}
