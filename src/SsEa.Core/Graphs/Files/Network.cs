using System.IO.Hashing;
using System.Runtime.InteropServices;
using SsEa.Randomness;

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

    /// <summary>What reading changed or found, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal override double StoredEdges => graph.Edges;

    internal override string Identity => field ??= $"network:{Hash(graph.ArcStarts):x32}{Hash(graph.Arcs):x32}";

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

    /// <summary>In pieces, as one span cannot cover more than 2 GiB.</summary>
    private static UInt128 Hash(int[] values)
    {
        const int AtOnce = 1 << 20;
        var hash = new XxHash128();
        for (int done = 0; done < values.Length; done += AtOnce)
        {
            hash.Append(MemoryMarshal.AsBytes(values.AsSpan(done, Math.Min(AtOnce, values.Length - done))));
        }

        return hash.GetCurrentHashAsUInt128();
    }
}
