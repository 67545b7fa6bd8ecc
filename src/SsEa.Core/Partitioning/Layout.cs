using SsEa.Graphs;

namespace SsEa.Partitioning;

/// <summary>
/// Which partition owns which nodes: runs of consecutive nodes, as equal as can be, none of them empty.
/// </summary>
internal sealed class Layout(int nodes, int partitions)
{
    public int Partitions { get; } = Math.Min(nodes, partitions);

    public int OwnerOf(int node) => (int)(((((long)node + 1) * Partitions) - 1) / nodes);

    public int SizeOf(int partition) => FirstOf(partition + 1) - FirstOf(partition);

    /// <summary>A partition's nodes in ascending order.</summary>
    public int[] NodesOf(int partition) => [.. Enumerable.Range(FirstOf(partition), SizeOf(partition))];

    /// <summary>How many edges join nodes of different partitions.</summary>
    public long CutEdges(Graph graph)
    {
        if (graph.IsImplicit)
        {
            return graph.Edges
                - Enumerable.Range(0, Partitions).Sum(partition => Graph.Complete(SizeOf(partition)).Edges);
        }

        long cut = 0;
        for (int node = 0; node < nodes; node++)
        {
            foreach (int neighbour in graph.Neighbours(node))
            {
                cut += OwnerOf(neighbour) > OwnerOf(node) ? 1 : 0;
            }
        }

        return cut;
    }

    private int FirstOf(int partition) => (int)((long)partition * nodes / Partitions);
}
