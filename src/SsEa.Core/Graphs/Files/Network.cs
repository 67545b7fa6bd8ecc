using System.IO.Hashing;
using System.Runtime.InteropServices;
using SsEa.Randomness;

namespace SsEa.Graphs.Files;

/// <summary>A graph from a file, whose nodes have names. Every run uses it as it is.</summary>
internal sealed class Network(string path, Graph graph, string[] names) : GraphSource(graph.Nodes)
{
    public Graph Graph => graph;

    public string[] Names => names;

    /// <summary>What reading changed or found, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal override double StoredEdges => graph.Edges;

    internal override string Identity => field ??= $"network:{Hash(graph.ArcStarts):x32}{Hash(graph.Arcs):x32}";

    public override string NameOf(int node) => names[node];

    public override string ToString() => path;

    internal override int? Find(string name) => Array.IndexOf(names, name) is >= 0 and var node ? node : null;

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
