using System.Collections.Concurrent;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>A user's own graph, from a file or from memory. Every run uses it as it is.</summary>
internal sealed class Network : GraphSource, IFileContents
{
    // Every run of a job asks for its memory need.
    private readonly ConcurrentDictionary<int, double> _highestDegrees = new();

    private readonly NamedGraph _named;

    public Network(NamedGraph named)
        : base(named.Graph.Nodes)
    {
        _named = named;
        Notes = named.Notes;
    }

    /// <summary>How it was read. Null for a stored copy, whose settings say that.</summary>
    public GraphReading? Reading { get; init; }

    public Graph Graph => _named.Graph;

    public string[] Names => _named.Names;

    internal override double StoredEdges => Graph.Edges;

    internal override string Identity =>
        field ??= $"network:{Attachment.HashOf(Graph.ArcStarts)}{Attachment.HashOf(Graph.Arcs)}";

    public static Network FromFile(string path, GraphReading reading = default) =>
        new(NetworkFile.Read(path, reading)) { Reading = reading };

    public override string NameOf(int node) => Names[node];

    public override string ToString() => _named.Source;

    /// <summary>The node of that name, or else the only one with that alias.</summary>
    internal override int? Find(string name)
    {
        if (Array.IndexOf(Names, name) is >= 0 and var node)
        {
            return node;
        }

        string?[] aliases = _named.Aliases ?? [];
        int first = Array.IndexOf(aliases, name);
        return first >= 0 && first == Array.LastIndexOf(aliases, name) ? first : null;
    }

    internal override double HighestDegreeAmong(int nodes) =>
        _highestDegrees.GetOrAdd(nodes, _ =>
            Enumerable.Range(0, Nodes).Chunk(nodes).Average(group => group.Max(node => Graph.Neighbours(node).Length))
        );

    internal override Graph Build(RandomSequence random) => Graph;
}
