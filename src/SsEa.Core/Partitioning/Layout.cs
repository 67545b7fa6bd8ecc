using SsEa.Graphs;

namespace SsEa.Partitioning;

/// <summary>Which partition owns which nodes. No partition is empty.</summary>
/// <param name="nodes">The size of the graph.</param>
/// <param name="partitions">How many are wanted. There are never more than nodes.</param>
/// <param name="owners">Each node's partition, or null for runs of consecutive nodes, as equal as can be.</param>
internal sealed class Layout(int nodes, int partitions, int[]? owners = null)
{
    private readonly Lazy<int[][]> _members = new(() => Group(owners!, Math.Min(nodes, partitions)));

    public int Nodes => nodes;

    public int Partitions { get; } = Math.Min(nodes, partitions);

    public int[]? Owners => owners;

    public int OwnerOf(int node) => owners?[node] ?? (int)(((((long)node + 1) * Partitions) - 1) / nodes);

    public int SizeOf(int partition) =>
        owners is null ? FirstOf(partition + 1) - FirstOf(partition) : _members.Value[partition].Length;

    /// <summary>A partition's nodes in ascending order.</summary>
    public int[] NodesOf(int partition) =>
        owners is null ? [.. Enumerable.Range(FirstOf(partition), SizeOf(partition))] : _members.Value[partition];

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
            int owner = OwnerOf(node);
            foreach (int neighbour in graph.Neighbours(node))
            {
                cut += OwnerOf(neighbour) != owner ? 1 : 0;
            }
        }

        return graph.IsDirected ? cut : cut / 2;
    }

    private static int[][] Group(int[] owners, int partitions)
    {
        int[] counts = new int[partitions];
        Array.ForEach(owners, owner => counts[owner]++);
        int[][] members = Array.ConvertAll(counts, count => new int[count]);
        for (int node = owners.Length - 1; node >= 0; node--)
        {
            members[owners[node]][--counts[owners[node]]] = node;
        }

        return members;
    }

    private int FirstOf(int partition) => (int)((long)partition * nodes / Partitions);
}
