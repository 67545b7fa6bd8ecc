using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Graphs.Files;

/// <summary>A graph from a file, whose nodes have names. Every run uses it as it is.</summary>
internal sealed class Network(string path, Graph graph, string[] names) : GraphSource(graph.Nodes)
{
    public Graph Graph => graph;

    public string[] Names => names;

    /// <summary>
    /// Each node's label if its name is an id, and the other way round. A stored copy of the network has none.
    /// </summary>
    public string?[]? Aliases { get; init; }

    internal override double StoredEdges => graph.Edges;

    internal override string Identity =>
        field ??= $"network:{Attachment.HashOf(graph.ArcStarts)}{Attachment.HashOf(graph.Arcs)}";

    public override string NameOf(int node) => names[node];

    public override string ToString() => path;

    /// <summary>The node of that name, or else the only one with that alias.</summary>
    internal override int? Find(string name)
    {
        if (Array.IndexOf(names, name) is >= 0 and var node)
        {
            return node;
        }

        string?[] aliases = Aliases ?? [];
        return Array.IndexOf(aliases, name) is >= 0 and var first && first == Array.LastIndexOf(aliases, name)
            ? first
            : null;
    }

    internal override Graph Build(RandomSequence random) => graph;
}
