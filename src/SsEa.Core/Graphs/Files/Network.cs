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

    private static UInt128 Hash(int[] values) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(values.AsSpan()));
}
