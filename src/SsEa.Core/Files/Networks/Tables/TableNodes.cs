namespace SsEa.Files.Networks.Tables;

/// <summary>
/// The nodes that a table names on its two sides. With two modes, one name on both sides is two nodes.
/// </summary>
internal sealed class TableNodes
{
    private readonly NetworkBuilder _network;
    private readonly bool _hasTwoModes;

    public TableNodes(NetworkBuilder network, bool hasTwoModes)
    {
        _network = network;
        _hasTwoModes = hasTwoModes;
        if (hasTwoModes)
        {
            network.Note("The graph is bipartite, so the first column's node 1 is left1, and the second's is right1.");
        }
    }

    public int First(ReadOnlySpan<char> name) => _network.Node(_hasTwoModes ? $"left{name}" : name);

    public int Second(ReadOnlySpan<char> name) => _network.Node(_hasTwoModes ? $"right{name}" : name);
}
