namespace SsEa.Partitioning;

/// <summary>Which partition owns which nodes: runs of consecutive nodes, as equal as can be, none of them empty.</summary>
internal sealed class Layout(int nodes, int partitions)
{
    public int Partitions { get; } = Math.Min(nodes, partitions);

    public int OwnerOf(int node) => (int)(((((long)node + 1) * Partitions) - 1) / nodes);

    public int SizeOf(int partition) => FirstOf(partition + 1) - FirstOf(partition);

    /// <summary>A partition's nodes in ascending order.</summary>
    public int[] NodesOf(int partition) => [.. Enumerable.Range(FirstOf(partition), SizeOf(partition))];

    private int FirstOf(int partition) => (int)((long)partition * nodes / Partitions);
}
