using System.Globalization;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>
/// Turns the nodes and edges that a reader finds into a <see cref="NamedGraph"/>, and notes what that changes. Nodes
/// come either one by one with their ids, or all at once from <see cref="NumberNodes"/>.
/// </summary>
internal sealed class NetworkBuilder(string path, GraphReading reading, TextFile? file = null)
{
    private const int ShownEdges = 5;

    private readonly NameTable _ids = new();
    private readonly Dictionary<int, string> _labels = [];
    private readonly ListedEdges _edges = new(reading);
    private readonly List<(int Line, Edge Edge, bool? IsArc, double? Weight)> _firstEdges = [];
    private readonly HashSet<int> _looped = [];
    private readonly List<string> _notes = [];
    private (int Count, int Line, Func<int, string> IdOf)? _numbered;
    private long _loops;
    private bool _hasArcs;

    public GraphReading Reading => reading;

    public FileWeights Weights { get; } = new(reading.EdgeWeights, file);

    /// <summary>What the file says of the edges that do not say it themselves. If nothing, the user decides.</summary>
    public bool? AreArcs { get; set; }

    /// <summary>Whether the file has weights other than 1.</summary>
    public bool HasWeights { get; set; }

    /// <summary>Whether the edges are the entries of a matrix, which lists each twice if it is symmetric.</summary>
    public bool IsMatrix { get; set; }

    /// <summary>How the file is read, in words.</summary>
    public string? ReadAs { get; set; }

    /// <summary>Whether labels name the nodes, provided that each has its own.</summary>
    public bool PrefersLabels { get; set; }

    /// <summary>What a header says of the edges, to be checked once repeats are known.</summary>
    public EdgeClaim? Claim { get; set; }

    public int Nodes => _numbered?.Count ?? _ids.Names.Count;

    /// <summary>With loops and repeats.</summary>
    public long ListedEdges => _edges.Count + _loops;

    public void Note(string sentence) => _notes.Add(sentence);

    public bool Has(ReadOnlySpan<char> id) => _ids.Find(id) >= 0;

    /// <inheritdoc cref="NameTable.FindSmall"/>
    public int FindSmall(ReadOnlySpan<char> id, long value) => _ids.FindSmall(id, value);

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

    /// <summary>Adds a node for each row of a matrix, and then one for each column.</summary>
    public void NumberRowsAndColumns(int rows, int columns) =>
        NumberNodes(rows + columns, node => node < rows ? $"row{node + 1}" : $"column{node - rows + 1}");

    /// <summary>Gives a node a label, unless that is blank or too long for a name.</summary>
    public void Label(int node, string? label)
    {
        if (!string.IsNullOrWhiteSpace(label) && label.Length <= FileLimits.NameLength)
        {
            _labels[node] = label;
        }
    }

    /// <summary>Adds an edge. A loop is dropped, but its node stays.</summary>
    /// <param name="from">The index of the node that an arc leaves.</param>
    /// <param name="to">That of the other.</param>
    /// <param name="isArc">What the file says of this edge, if anything.</param>
    /// <param name="weight">Its weight, if it has one.</param>
    /// <param name="line">Where it stands, unless that is the line that was read last.</param>
    public void Add(int from, int to, bool? isArc = null, double? weight = null, int? line = null)
    {
        if (reading.EdgeWeights && weight is not (>= 0 and <= FileLimits.Weight))
        {
            string edge = $"the edge from {Spelling.Quote(IdOf(from))} to {Spelling.Quote(IdOf(to))}";
            throw Refusal(
                weight is null
                    ? $"{edge} has no weight, which --edge-weights needs"
                    : Values.Invariant($"{edge} has the weight {weight}, which must be from 0 to {FileLimits.Weight}"),
                line
            );
        }

        _hasArcs |= isArc is true;
        HasWeights |= weight is not (null or 1);
        if (_firstEdges.Count < ShownEdges || line < _firstEdges[0].Line)
        {
            _firstEdges.Add((line ?? file?.LineNumber ?? 0, new Edge(from, to), isArc, weight));
        }

        if (from == to)
        {
            _loops++;
            _looped.Add(from);
        }
        else if (_edges.Count < Limits.Edges)
        {
            _edges.Add(from, to, isArc, weight);
        }
        else
        {
            throw Refusal($"there are more than the {Limits.Edges} edges that are allowed");
        }
    }

    public NamedGraph Build()
    {
        RequireNodes();
        long listed = ListedEdges;
        var (names, aliases) = ChooseNames();
        int[] order = NameOrder.Of(names);
        var graph = _edges.ToGraph(order, AreArcs ?? true, IsMatrix);
        Claim?.Check(listed, graph, _looped.Count);
        NoteChanges(graph);
        _notes.AddRange(Weights.Check(graph));

        return new NamedGraph(path, graph, Array.ConvertAll(order, node => names[node]))
        {
            Aliases = aliases is null ? null : Array.ConvertAll(order, node => aliases[node]),
            Notes = _notes,
            ReadAs = ReadAs,
            FirstEdges =
            [
                .. _firstEdges
                    .OrderBy(each => each.Line)
                    .Take(ShownEdges)
                    .Select(each => new ListedEdge(
                        names[each.Edge.From],
                        names[each.Edge.To],
                        graph.IsDirected && (each.IsArc ?? AreArcs ?? true),
                        reading.EdgeWeights ? each.Weight : null
                    )),
            ],
        };
    }

    private InputException Refusal(string reason, int? line = null) =>
        file?.Refusal(reason, line ?? file.LineNumber) ?? new InputException($"In {Spelling.Quote(path)}: {reason}.");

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

    private void NoteChanges(Graph graph)
    {
        if (!reading.Directed && !_edges.AreMirrored && (_hasArcs || (AreArcs ?? IsMatrix)))
        {
            Note("Dropped the directions; every edge joins its nodes both ways. --directed keeps them.");
        }
        else if (reading.Directed && !graph.IsDirected && file is not null)
        {
            Note("The file marks its edges as undirected, so --directed changes nothing.");
        }

        if (!reading.EdgeWeights && HasWeights)
        {
            Note("Dropped the weights; every edge starts with weight 1. --edge-weights keeps them.");
        }

        if (_loops > 0)
        {
            Note($"Dropped {_loops} self-loop(s).");
        }

        if (_edges.Merged > 0)
        {
            Note(
                (
                    graph.IsDirected
                        ? $"Merged {_edges.Merged} repeated arc(s)"
                        : $"Merged {_edges.Merged} repeated or reversed edge(s); edges have no direction"
                ) + (reading.EdgeWeights ? ". Their weights add up." : ".")
            );
        }

        _notes.AddRange(Lookalikes.In(_ids));
    }
}
