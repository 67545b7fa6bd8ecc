using System.Globalization;
using System.Runtime.InteropServices;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>
/// Turns the nodes and edges that a reader finds into a <see cref="NamedGraph"/>, and notes what that changes. Nodes
/// come either one by one with their ids, or all at once from <see cref="NumberNodes"/>.
/// </summary>
internal sealed class NetworkBuilder(string path, TextFile? file = null)
{
    private readonly NameTable _ids = new();
    private readonly Dictionary<int, string> _labels = [];
    private readonly List<Edge> _edges = [];
    private readonly HashSet<int> _looped = [];
    private readonly List<string> _notes = [];
    private (int Count, int Line, Func<int, string> IdOf)? _numbered;
    private long _loops;

    public bool IsDirected { get; set; }

    public bool HasWeights { get; set; }

    /// <summary>Whether labels name the nodes, provided that each has its own.</summary>
    public bool PrefersLabels { get; set; }

    /// <summary>What a header says of the edges, to be checked once repeats are known.</summary>
    public EdgeClaim? Claim { get; set; }

    public int Nodes => _numbered?.Count ?? _ids.Names.Count;

    /// <summary>With loops and repeats.</summary>
    public long ListedEdges => _edges.Count + _loops;

    public void Note(string sentence) => _notes.Add(sentence);

    public bool Has(ReadOnlySpan<char> id) => _ids.Find(id) >= 0;

    public string IdOf(int node) => _numbered is { } numbered ? numbered.IdOf(node) : _ids.Names[node];

    /// <summary>The index of the node with that id, which is added if it is new.</summary>
    public int Node(ReadOnlySpan<char> id)
    {
        if (_ids.Find(id) is >= 0 and var node)
        {
            return node;
        }

        if (Nodes == FileLimits.Nodes)
        {
            throw Refusal($"there are more than the {Nodes} nodes that a file may have");
        }

        if (id.Length > FileLimits.NameLength)
        {
            throw Refusal($"a name has more than {FileLimits.NameLength} characters");
        }

        return _ids.Add(id.ToString());
    }

    /// <summary>Adds the nodes that a header counts, by default with ids from 1. It allocates nothing yet.</summary>
    public void NumberNodes(int count, Func<int, string>? idOf = null) =>
        _numbered = (count, file?.LineNumber ?? 0, idOf ?? (node => (node + 1).ToString(CultureInfo.InvariantCulture)));

    /// <summary>Gives a node a label, unless that is blank or too long for a name.</summary>
    public void Label(int node, string? label)
    {
        if (!string.IsNullOrWhiteSpace(label) && label.Length <= FileLimits.NameLength)
        {
            _labels[node] = label;
        }
    }

    /// <summary>Adds an edge. A loop is dropped, but its node stays.</summary>
    public void Add(ReadOnlySpan<char> from, ReadOnlySpan<char> to) => Add(Node(from), Node(to));

    public void Add(int from, int to)
    {
        if (from == to)
        {
            _loops++;
            _looped.Add(from);
        }
        else if (_edges.Count < Limits.Edges)
        {
            _edges.Add(new Edge(from, to));
        }
        else
        {
            throw Refusal($"there are more than the {Limits.Edges} edges that are allowed");
        }
    }

    public NamedGraph Build()
    {
        RequireNodes();
        var (names, aliases) = ChooseNames();
        int[] order = NameOrder.Of(names);
        Renumber(order);
        var graph = new EdgeList(names.Length, _edges).ToGraph();
        Claim?.Check(ListedEdges, graph.Edges, _looped.Count);
        NoteChanges(graph);
        return new NamedGraph(path, graph, Array.ConvertAll(order, node => names[node]))
        {
            Aliases = aliases is null ? null : Array.ConvertAll(order, node => aliases[node]),
            Notes = _notes,
        };
    }

    private InputException Refusal(string reason) =>
        file?.Refusal(reason) ?? new InputException($"In {Spelling.Quote(path)}: {reason}.");

    private void RequireNodes()
    {
        if (Nodes == 0)
        {
            throw new InputException(
                $"{Spelling.Quote(path)} holds no edges. An edge list needs two node names a line, such as '1 2'."
            );
        }

        // No line lists more than two nodes that are on no edge, so this is a lower bound.
        if (file is not null && _numbered is { } header)
        {
            if (Nodes - (2L * _edges.Count) - (2L * file.LineNumber) > FileLimits.UnlistedNodes)
            {
                throw file.Refusal(
                    $"the header counts {Nodes} nodes, of which more than the {FileLimits.UnlistedNodes} that are "
                        + "allowed appear nowhere in the file",
                    header.Line
                );
            }
        }
    }

    private (string[] Names, string?[]? Aliases) ChooseNames()
    {
        string[] ids = [.. Enumerable.Range(0, Nodes).Select(IdOf)];
        if (_labels.Count == 0)
        {
            return (ids, null);
        }

        string?[] labels = [.. Enumerable.Range(0, Nodes).Select(node => _labels.GetValueOrDefault(node))];
        if (PrefersLabels)
        {
            var seen = new HashSet<string>(StringComparer.Ordinal);
            int odd = Array.FindIndex(labels, label => label is null || !seen.Add(label));
            if (odd < 0)
            {
                return (Array.ConvertAll(labels, label => label!), ids);
            }

            Note(
                labels[odd] is { } repeated
                    ? $"Nodes go by their ids, because the label {Spelling.Quote(repeated)} repeats."
                    : $"Nodes go by their ids, because node {Spelling.Quote(ids[odd])} has no label."
            );
        }

        return (ids, labels);
    }

    private void Renumber(int[] order)
    {
        int[] numbers = new int[order.Length];
        for (int number = 0; number < order.Length; number++)
        {
            numbers[order[number]] = number;
        }

        foreach (ref var edge in CollectionsMarshal.AsSpan(_edges))
        {
            edge = new Edge(numbers[edge.From], numbers[edge.To]);
        }
    }

    private void NoteChanges(Graph graph)
    {
        if (IsDirected)
        {
            Note("Dropped the directions; every edge joins its nodes both ways.");
        }

        if (HasWeights)
        {
            Note("Dropped the weights; every edge starts with weight 1.");
        }

        if (_loops > 0)
        {
            Note($"Dropped {_loops} self-loop(s).");
        }

        if (_edges.Count > graph.Edges)
        {
            Note($"Merged {_edges.Count - graph.Edges} repeated or reversed edge(s); edges have no direction.");
        }

        _notes.AddRange(Lookalikes.In(_ids));
    }
}
